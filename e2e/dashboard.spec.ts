import { button, dialog, fact, figure, link, region } from './support/find';
import { heading } from './support/frame';
import { DEMO, EMPTY, crowdBulkPool } from './support/labs';
import { expectRow, table } from './support/tables';
import { expect, open, test } from './support/test';

test('the demo opens healthy and busy, with a warm cache', async ({ page, createLab }) => {
  await open(page, (await createLab(DEMO)).url);
  await expect(region(page, 'System Health')).toContainText('Operating normally.');
  await expect(region(page, 'Tier Capacity').getByRole('listitem')).toHaveText([
    /^Extreme Performance.+ of .+TB/,
    /^Performance.+ of .+TB/,
    /^Capacity.+ of .+TB/,
  ]);
  await expect
    .poll(() => figure(region(page, 'FAST Cache'), 'Hit ratio, 5 min'))
    .toBeGreaterThan(20);
  expect(await figure(region(page, 'IOPS'), 'Latest')).toBeGreaterThan(10_000);
  await expect(fact(region(page, 'Response Time'), 'Latest')).toHaveText(/^\d+\.\d\d ms$/);
});

test('health, alerts and IOPS follow changes made through the API', async ({ page, lab }) => {
  await open(page, lab.url);
  expect(await figure(region(page, 'IOPS'), 'Latest')).toBeGreaterThan(2000);

  await crowdBulkPool(lab);
  for (const { id } of await lab.view('workloads')) {
    await lab.command({ type: 'workload.stop', workload: id });
  }
  await lab.advance('1m');
  await expect(fact(region(page, 'IOPS'), 'Latest')).toHaveText('0 IO/s');
  await expect(region(page, 'System Health')).toContainText('Warning');
  await expectRow(table(page, 'Pools'), { Name: 'Bulk', Health: 'Warning' });

  await region(page, 'System Alerts')
    .getByRole('link', { name: /"Bulk" has used/ })
    .click();
  await expect(fact(dialog(page, 'Alert Details'), 'State')).toHaveText('Active');
});

test('an empty system points to the first step', async ({ page, createLab }) => {
  await open(page, (await createLab(EMPTY)).url);
  await expect(region(page, 'FAST Cache')).toContainText('Not configured');
  await expect(region(page, 'IOPS')).toContainText('No data yet');
  await button(page, 'Create Pool').click();
  await button(dialog(page, 'Create Pool'), 'Cancel').click();
  await expect(heading(page)).toHaveText('Pools');
});

test("a pool's name opens its properties", async ({ page, lab }) => {
  await open(page, lab.url);
  await link(table(page, 'Pools'), 'Gold').click();
  await expect(dialog(page, 'Gold Properties')).toBeVisible();
});
