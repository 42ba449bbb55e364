import { button, dialog, expectRefused, field } from './support/find';
import { labBar, simulatedTime, skip } from './support/frame';
import { expectColumn, expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';

test('the clock runs, changes speed, pauses, and resumes at that speed', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.jobs);
  await expect(simulatedTime(page)).toHaveText('Mon 5 Jan 2026 12:00:00');
  await button(page, 'Run the clock').click();
  await expect(simulatedTime(page)).not.toContainText('12:00:00');
  await field(page, 'Speed').selectOption('3,600×');
  await expect(simulatedTime(page)).not.toContainText(' 12:');

  await button(page, 'Pause the clock').click();
  await expect(field(page, 'Speed')).toHaveValue('0');
  const { clock } = await lab.describe();
  expect(clock.speed).toBe(0);
  await expect(simulatedTime(page)).toHaveAttribute('datetime', clock.now);
  await button(page, 'Run the clock').click();
  await expect(field(page, 'Speed')).toHaveValue('3600');
});

test('each skip lands where it says', async ({ page, lab, paths }) => {
  await open(page, paths.jobs);
  await skip(page, 'Skip 1 hour');
  await expect(simulatedTime(page)).toHaveText('Mon 5 Jan 2026 13:00:00');
  await skip(page, 'Skip 1 day');
  await expect(simulatedTime(page)).toHaveText('Tue 6 Jan 2026 13:00:00');
  await skip(page, 'Skip to next relocation window');
  await expect(simulatedTime(page)).toHaveText('Tue 6 Jan 2026 17:00:00');

  await expectRefused(button(page, 'Skip to end of jobs'), 'No job is running.');
  await lab.command({ type: 'fastCache.expand', count: 2 });
  await skip(page, 'Skip to end of jobs');
  await expectRow(table(page, 'Jobs'), { Description: 'Expand FAST Cache', State: 'Completed' });
});

test('a long skip shows its progress, and Stop ends it there', async ({ page, lab, paths }) => {
  await open(page, paths.jobs);
  const skipping = lab.advance('300d');
  const progress = page.getByRole('progressbar', { name: 'Skip progress' });
  await expect(progress).toHaveAttribute('aria-valuenow', /^[1-9]/);
  await expect(labBar(page)).toContainText('Skipping to Sun 1 Nov 12:00');
  await expectRefused(button(page, 'Skip 1 hour'), 'A skip is running.');

  await button(page, 'Stop skipping').click();
  const { clock } = await skipping;
  expect(Date.parse(clock.now)).toBeLessThan(Date.parse('2026-11-01'));
  await expect(progress).toBeHidden();
  await expect(simulatedTime(page)).toHaveAttribute('datetime', clock.now);
});

test('a workload is started, edited and stopped', async ({ page, lab, paths }) => {
  await open(page, paths.jobs);
  await button(labBar(page), 'Workloads').click();
  const workloads = dialog(page, 'Workloads');
  await button(workloads, 'Start Workload').click();
  const editor = page.getByRole('dialog', { name: /^(Start|Edit) Workload$/ });
  await field(editor, 'Target').selectOption({ label: 'logs' });
  await field(editor, 'IOPS').fill('300');
  await field(editor, 'Reads (%)').fill('25');
  await field(editor, 'Working set (GB)').fill('900');
  await button(editor, 'Start').click();
  await expect(editor.getByRole('alert')).toContainText('200.0 GB');
  await field(editor, 'Working set (GB)').fill('50');
  await button(editor, 'Start').click();
  const list = table(workloads, 'Workloads');
  await expectRow(list, { Target: 'logs', 'Mean IOPS': '300', Reads: '25%' });

  await selectRow(workloads, 'workload on logs');
  await button(workloads, 'Edit').click();
  await expect(field(editor, 'Working set (GB)')).toHaveValue('50');
  await field(editor, 'IOPS').fill('450');
  await button(editor, 'Apply').click();
  await expect(editor).toBeHidden();
  await lab.advance('1m');
  await expectRow(list, { Target: 'logs', 'IOPS Now': '450', Reads: '25%' });

  await button(workloads, 'Stop').click();
  await expectColumn(list, 'Target', ['orders', 'mail']);
});

test('dark mode survives a reload', async ({ page, paths }) => {
  await page.emulateMedia({ colorScheme: 'light' });
  await open(page, paths.jobs);
  const body = page.locator('body');
  const light = await body.evaluate((element) => getComputedStyle(element).backgroundColor);
  await button(page, 'Switch between light and dark').click();
  await expect(body).not.toHaveCSS('background-color', light);
  await open(page, paths.jobs);
  await expect(body).not.toHaveCSS('background-color', light);
  await button(page, 'Switch between light and dark').click();
  await expect(body).toHaveCSS('background-color', light);
});
