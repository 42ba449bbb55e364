import type { Route } from '@playwright/test';
import { button, dialog, field, link, tab } from './support/find';
import { heading, navigate } from './support/frame';
import { expect, open, test } from './support/test';

test('dialogs and tabs survive a reload, Back and Forward', async ({ page, paths }) => {
  await open(page, paths.jobs);
  await navigate(page, 'Pools');
  await link(page, 'Gold').click();
  const properties = dialog(page, 'Gold Properties');
  await tab(properties, 'FAST VP').click();
  await button(properties, 'Start Relocation').click();
  const start = dialog(page, 'Start Data Relocation');
  await expect(start).toBeVisible();

  await page.goBack();
  await expect(start).toBeHidden();
  await page.goBack();
  await expect(properties).toBeHidden();
  await expect(heading(page)).toHaveText('Pools');
  await page.goForward();
  await expect(tab(properties, 'FAST VP')).toHaveAttribute('aria-selected', 'true');
  await page.goForward();
  await expect(start).toBeVisible();

  await page.reload();
  await expect(start).toBeVisible();
  await page.goBack();
  await expect(start).toBeHidden();
  await expect(tab(properties, 'FAST VP')).toHaveAttribute('aria-selected', 'true');
});

test('a second press of Back counts while the first is still being fetched, after a reload', async ({
  page,
  paths,
}) => {
  await open(page, paths.pools);
  await link(page, 'Gold').click();
  await tab(page, 'FAST VP').click();
  await button(page, 'Start Relocation').click();
  await page.reload();
  const [properties, start] = ['Gold Properties', 'Start Data Relocation'].map((name) =>
    dialog(page, name),
  );
  await expect(start).toBeVisible();

  // Left to itself, Next asks the server twice about the first press. The second answer is held back.
  let fetches = 0;
  const held = new Promise<Route>((hold) =>
    page.route(/_rsc=/, (route) => (++fetches === 2 ? hold(route) : route.continue())),
  );
  await page.goBack();
  const route = await Promise.race([
    held,
    properties
      .getByRole('tab', { name: 'FAST VP', selected: true })
      .waitFor()
      .then(() => start.waitFor({ state: 'hidden' })),
  ]);
  await page.goBack();
  await route?.continue();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page).toHaveURL(paths.pools);
  await page.goForward();
  await expect(tab(properties, 'FAST VP')).toHaveAttribute('aria-selected', 'true');
});

test("Back after a reload reaches another page's dialog, and then that page", async ({
  page,
  paths,
}) => {
  await open(page, paths.pools);
  await link(page, 'Gold').click();
  await button(dialog(page, 'Gold Properties'), 'Close').last().click();
  await navigate(page, 'Jobs');
  await page.reload();
  await expect(heading(page)).toHaveText('Jobs');
  await page.evaluate(() => history.go(-2));
  await expect(dialog(page, 'Gold Properties')).toBeVisible();
  await page.goBack();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(heading(page)).toHaveText('Pools');
});

test('a dialog says so when its object has gone', async ({ page, lab, paths }) => {
  await open(page, paths.lun('sv_2'));
  await expect(dialog(page, 'logs Properties')).toBeVisible();
  await lab.command({ type: 'lun.delete', lun: 'logs' });
  await expect(dialog(page, 'Not found')).toContainText('It may have been deleted.');
});

test('a change through the API reaches an open form, and spares what was typed', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.lun('sv_2'));
  const properties = page.getByRole('dialog');
  await field(properties, 'Description').fill('Half typed');
  await lab.command({ type: 'lun.modify', lun: 'logs', name: 'journal' });
  await expect(field(properties, 'Name')).toHaveValue('journal');
  await expect(field(properties, 'Description')).toHaveValue('Half typed');
  await expect(field(properties, 'Description')).toBeFocused();
});

test('Escape closes an untouched wizard, and asks about a changed one', async ({ page, paths }) => {
  await open(page, paths.pools);
  const wizard = dialog(page, 'Create Pool');
  await button(page, 'Create Pool').click();
  await field(wizard, 'Name').press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();

  await button(page, 'Create Pool').click();
  await field(wizard, 'Name').fill('Draft');
  await page.keyboard.press('Escape');
  const question = dialog(page, 'Discard changes?');
  await button(question, 'Keep editing').click();
  await expect(field(wizard, 'Name')).toHaveValue('Draft');
  await expect(field(wizard, 'Name')).toBeFocused();
  await button(wizard, 'Dismiss window').click();
  await button(question, 'Discard').click();
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('Close and another tab both ask before dropping unapplied properties', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.lun('sv_2'));
  const properties = dialog(page, 'logs Properties');
  const question = dialog(page, 'Discard changes?');
  await field(properties, 'Name').fill('Draft');
  await tab(properties, 'FAST VP').click();
  await expect(question).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(field(properties, 'Name')).toHaveValue('Draft');
  await tab(properties, 'FAST VP').click();
  await button(question, 'Discard').click();

  await field(properties, 'Tiering Policy').selectOption('Auto-Tier');
  await button(properties, 'Close').click();
  await button(question, 'Discard').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect((await lab.view('luns'))[1]).toMatchObject({ name: 'logs', tieringPolicy: 'lowest' });
});

test('a refusal is scrolled into view in a short window', async ({ page, paths }) => {
  await page.setViewportSize({ width: 1024, height: 560 });
  await open(page, `${paths.jobs}?tool=workloads&toolItem=new`);
  const editor = dialog(page, 'Start Workload');
  await field(editor, 'IOPS').fill('-5');
  await button(editor, 'Start').click();
  await expect(editor.getByRole('alert')).toBeInViewport();
});
