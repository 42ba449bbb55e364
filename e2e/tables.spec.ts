import { button, dialog, field, link } from './support/find';
import { crowdBulkPool } from './support/labs';
import { downloadCsv, expectColumn, expectRow, readRows, table } from './support/tables';
import { expect, open, test } from './support/test';

test('rows sort by value and filter by text', async ({ page, paths }) => {
  await open(page, paths.block);
  const luns = table(page, 'LUNs');
  await button(luns, 'Size').click();
  await expectColumn(luns, 'Size', ['200.0 GB', '500.0 GB', '1.0 TB']);
  await button(luns, 'Size').click();
  await expectColumn(luns, 'Name', ['mail', 'orders', 'logs']);
  const size = luns.getByRole('columnheader', { name: 'Size', exact: true });
  await expect(size).toHaveAttribute('aria-sort', 'descending');

  await field(page, 'Filter LUNs').fill('GOLD');
  await expectColumn(luns, 'Name', ['orders', 'logs']);
  await expect(page.getByText('2 of 3 items')).toBeVisible();
  await field(page, 'Filter LUNs').fill('nothing like it');
  await button(page, 'Clear filter').click();
  await expectColumn(luns, 'Name', ['mail', 'orders', 'logs']);
});

test('chosen columns survive a reload', async ({ page, paths }) => {
  await open(page, paths.block);
  await button(page, 'Choose LUNs columns').click();
  await field(dialog(page, 'Columns'), 'CLI ID').check();
  await field(dialog(page, 'Columns'), 'Pool').uncheck();
  await page.reload();
  const row = await expectRow(table(page, 'LUNs'), { Name: 'orders', 'CLI ID': 'sv_1' });
  expect(row).not.toHaveProperty('Pool');
});

test('a long table has pages', async ({ page, lab, paths }) => {
  await lab.command({ type: 'lun.create', name: 'vm', pool: 'Unused', sizeGB: 1, count: 100 });
  await open(page, paths.block);
  expect(await readRows(table(page, 'LUNs'))).toHaveLength(100);
  await button(page, 'Next page').click();
  await expectColumn(table(page, 'LUNs'), 'Name', ['vm-97', 'vm-98', 'vm-99']);
});

test('an export has the filtered rows, and no cell in it is a formula', async ({
  page,
  lab,
  paths,
}) => {
  const names = ['=1+1', '+1', '-1', '@SUM(A1)'];
  for (const name of names)
    await lab.command({ type: 'lun.create', name, pool: 'Unused', sizeGB: 1 });
  await open(page, paths.block);
  await field(page, 'Filter LUNs').fill('Unused');
  const { name, lines } = await downloadCsv(button(page, 'Export LUNs as CSV'));
  const [headers, ...rows] = lines.map((line) => line.split(','));
  expect(name).toBe('luns.csv');
  expect(rows.map((row) => row[headers.indexOf('Name')])).toEqual(names.map((each) => `'${each}`));
  expect(rows[0][headers.indexOf('Size (bytes)')]).toBe(String(2 ** 30));
});

test('markup in a name stays text', async ({ page, lab, paths }) => {
  const name = '<img src=x><b>bold</b>';
  await crowdBulkPool(lab);
  await lab.command({ type: 'pool.modify', pool: 'Bulk', name, alertThresholdPercent: 60 });
  await open(page, paths.dashboard);
  await expect(page.getByRole('link', { name: `Pool "${name}" has used` })).toBeVisible();
  await link(page, name).click();
  await expect(field(dialog(page, `${name} Properties`), 'Name')).toHaveValue(name);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});
