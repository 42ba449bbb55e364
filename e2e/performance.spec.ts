import { button, dialog, expectRefused, fact, field, figure, region } from './support/find';
import { downloadCsv } from './support/tables';
import { expect, open, test } from './support/test';

test('charts are added and removed, and stay across a reload', async ({ page, paths }) => {
  await open(page, paths.performance);
  await button(page, 'Remove System: IOPS').click();
  await button(page, 'Add Charts').click();
  const add = dialog(page, 'Add Charts');
  await expectRefused(button(add, 'Add'), 'Choose at least one metric.');
  await field(add, 'Type').selectOption('LUN');
  await field(add, 'Object').selectOption({ label: 'orders' });
  await field(add, 'IOPS').check();
  await button(add, 'Add').click();
  await expect(region(page, 'orders: IOPS')).toBeVisible();

  await page.reload();
  expect(await figure(region(page, 'orders: IOPS'), 'Latest')).toBeCloseTo(2000, -3);
  await expect(region(page, 'System: Response Time')).toBeVisible();
  await expect(region(page, 'System: IOPS')).toBeHidden();
});

test('the range decides what is averaged and exported', async ({ page, lab, paths }) => {
  await lab.command({ type: 'workload.stop', workload: 'workload_1' });
  await lab.advance('20m');
  await open(page, `${paths.performance}?charts=sv_1~iops`);
  const chart = region(page, 'orders: IOPS');
  expect(await figure(chart, 'Average')).toBeGreaterThan(1000);
  await field(page, 'Time range').selectOption('Last 15 minutes');
  await expect(fact(chart, 'Average')).toHaveText('0 IO/s');

  const { name, lines } = await downloadCsv(button(page, 'Export CSV'));
  expect(name).toBe('performance.csv');
  expect(lines[0]).toBe('Time,orders: IOPS (IO/s)');
  expect(lines).toHaveLength(1 + 15 * 6);
  expect(lines.at(-1)).toBe('2026-01-05T12:20:00.000Z,0');
});

test('a chart goes when its object is deleted', async ({ page, lab, paths }) => {
  await open(page, `${paths.performance}?charts=sv_1~iops`);
  await expect(region(page, 'orders: IOPS')).toBeVisible();
  await lab.command({ type: 'lun.delete', lun: 'orders' });
  await expect(page.getByText('No charts')).toBeVisible();
  await expectRefused(button(page, 'Export CSV'), 'Add a chart first.');
});
