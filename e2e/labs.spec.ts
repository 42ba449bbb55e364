import { button, dialog, field, link } from './support/find';
import { heading, labBar, simulatedTime } from './support/frame';
import { expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';

test("the front page opens the default lab's console", async ({ page, tierlab }) => {
  await open(page, tierlab.origin);
  await expect(page).toHaveURL(/\/labs\/default\/unity$/);
  await expect(heading(page)).toHaveText('Dashboard');
});

test('a lab is created from the gallery, listed and deleted', async ({ page, tierlab }) => {
  await open(page, `${tierlab.origin}/labs`);
  await expect(page.getByRole('list', { name: 'Scenarios' })).toContainText('Busy Unity');
  await button(page, 'Create lab from Empty Unity').click();
  const create = dialog(page, 'Create Lab');
  await field(create, 'Name').fill('Classroom');
  await field(create, 'Model').selectOption('Unity XT 380');
  await field(create, 'Seed').fill('-1');
  await field(create, 'Start with the clock paused').check();
  await button(create, 'Create').click();
  await expect(create.getByRole('alert')).toHaveText('Seed must be at least 0.');
  await field(create, 'Seed').fill('2026');
  await button(create, 'Create').click();
  await expect(page.getByRole('banner')).toContainText('Unity XT 380');
  await expect(simulatedTime(page)).toHaveText('Mon 5 Jan 2026 09:00:00');

  await link(labBar(page), 'TierLab').click();
  await expectRow(table(page, 'Labs'), { Name: 'Classroom', Speed: 'Paused', Seed: '2026' });
  await selectRow(page, 'Classroom');
  await button(page, 'Delete').click();
  await button(dialog(page, 'Delete Lab'), 'Delete').click();
  await expect(table(page, 'Labs')).not.toContainText('Classroom');
});

test('an open console says so when its lab is deleted', async ({ page, lab, paths }) => {
  await open(page, paths.pools);
  await lab.advance('1m');
  await expect(simulatedTime(page)).toContainText('12:01:00');
  await lab.delete();
  await expect(heading(page)).toHaveText('This lab has been deleted');
  await link(page, 'Go to the list of labs').click();
  await expect(heading(page)).toHaveText('Labs');
});

test('a console learns that its lab was deleted while it was hidden', async ({
  page,
  lab,
  paths,
}) => {
  // A headless browser never hides a tab by itself.
  const setHidden = (value: boolean) =>
    page.evaluate((hidden) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await open(page, paths.pools);
  await setHidden(true);
  await lab.delete();
  await setHidden(false);
  await expect(heading(page)).toHaveText('This lab has been deleted');
});
