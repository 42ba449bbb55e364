import { button, dialog, expectRefused, fact, field, link, tab } from './support/find';
import { EMPTY } from './support/labs';
import { expectColumn, expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, finish, jobStatus, stepTo } from './support/wizards';

test('the wizard creates several LUNs, and warns of oversubscription', async ({ page, paths }) => {
  await open(page, paths.block);
  await button(page, 'Create LUNs').click();
  const wizard = dialog(page, 'Create LUNs');
  await field(wizard, 'Name').fill('vm');
  await field(wizard, 'Number of LUNs').fill('3');
  await field(wizard, 'Pool').selectOption({ label: 'Unused' });
  await field(wizard, 'Size (GB)').fill('2048');
  await field(wizard, 'Tiering Policy').selectOption('Auto-Tier');
  await stepTo(wizard, 'Summary');
  await expect(fact(wizard, 'Name')).toHaveText('vm-00 to vm-02');
  await expect(wizard.getByRole('note').filter({ hasText: 'oversubscribed' })).toBeVisible();
  await finish(wizard);
  await expect(jobStatus(wizard)).toContainText('100% Completed');
  await close(wizard);

  for (const Name of ['vm-00', 'vm-01', 'vm-02']) {
    const cells = { Size: '2.0 TB', Pool: 'Unused', Thin: 'Yes', 'Tiering Policy': 'Auto-Tier' };
    await expectRow(table(page, 'LUNs'), { Name, ...cells });
  }
});

test('refusals appear in the wizard, with the input kept', async ({ page, paths }) => {
  await open(page, paths.block);
  await button(page, 'Create LUNs').click();
  const wizard = dialog(page, 'Create LUNs');
  await button(wizard, 'Next').click();
  await expect(wizard.getByRole('alert')).toHaveText('Name must not be empty.');

  await field(wizard, 'Name').fill('huge');
  await field(wizard, 'Size (GB)').fill('');
  await button(wizard, 'Next').click();
  await expect(wizard.getByRole('alert')).toHaveText('Size (GB) must be a number.');

  await field(wizard, 'Size (GB)').fill('90000');
  await field(wizard, 'Thin').uncheck();
  await button(wizard, 'Next').click();
  await expect(wizard.getByRole('alert')).toContainText('but pool "Gold" has');
  await expect(field(wizard, 'Size (GB)')).toHaveAttribute('aria-invalid', 'true');
  await expect(field(wizard, 'Size (GB)')).toHaveValue('90000');
  await expect(field(wizard, 'Name')).toHaveValue('huge');
});

test('a LUN can be renamed and grown, but not shrunk', async ({ page, paths }) => {
  await open(page, paths.block);
  await selectRow(page, 'orders');
  await button(page, 'Properties').click();
  const properties = page.getByRole('dialog');
  await field(properties, 'Name').fill('sales');
  await field(properties, 'Size (GB)').fill('100');
  await button(properties, 'Apply').click();
  await expect(properties.getByRole('alert')).toContainText('A LUN cannot shrink.');

  await field(properties, 'Size (GB)').fill('600');
  await button(properties, 'Apply').click();
  await expect(page.getByText('Changes applied.')).toBeVisible();
  await close(dialog(page, 'sales Properties'));
  await expectRow(table(page, 'LUNs'), { Name: 'sales', Size: '600.0 GB' });
});

test('a new tiering policy moves the data in the next window', async ({ page, lab, paths }) => {
  await open(page, paths.block);
  await link(page, 'orders').click();
  const properties = dialog(page, 'orders Properties');
  await tab(properties, 'FAST VP').click();
  const distribution = table(properties, 'Data Distribution');
  await expectColumn(distribution, 'Data Distribution', ['100%', '0%']);
  await field(properties, 'Tiering Policy').selectOption('Lowest Available Tier');
  await button(properties, 'Apply').click();
  await expect(page.getByText('Changes applied.')).toBeVisible();
  await lab.advance('14h');
  await expectColumn(distribution, 'Data Distribution', ['0%', '100%']);
});

test('deleting a LUN names what is lost, and needs a tick', async ({ page, paths }) => {
  await open(page, paths.block);
  await selectRow(page, 'mail');
  await button(page, 'Delete').click();
  const question = dialog(page, 'Delete LUN');
  await expect(question).toContainText('Its 1 workload will stop.');
  await expectRefused(button(question, 'Delete'), 'Tick the box to confirm.');
  await field(question, 'I understand that its data will be lost').check();
  await button(question, 'Delete').click();
  await expect(page.getByText('mail has been deleted.')).toBeVisible();
  await expectColumn(table(page, 'LUNs'), 'Name', ['orders', 'logs']);
});

test.describe('with no pool', () => {
  test.use({ labOptions: EMPTY });

  test('Create LUNs shows why it is unavailable, and does nothing', async ({ page, paths }) => {
    await open(page, paths.block);
    const create = button(page, 'Create LUNs');
    await expectRefused(create, 'A LUN needs a pool. Create one first.');
    await create.focus();
    await expect(page.getByRole('tooltip')).toHaveText('A LUN needs a pool. Create one first.');
    await expectRefused(create, 'A LUN needs a pool. Create one first.');
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(paths.block);
  });
});
