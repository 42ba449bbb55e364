import type { Locator, Page } from '@playwright/test';
import { button, dialog, field, region, tab } from './support/find';
import { heading, navigate, openTool } from './support/frame';
import { EVERY_KIND, FLASH } from './support/labs';
import { fillIn } from './support/objects';
import { expectColumn, expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, finish, stepTo, tasks } from './support/wizards';

test.use({ labOptions: EVERY_KIND });

async function openRules(page: Page): Promise<Locator> {
  const faults = await openTool(page, 'Faults');
  await tab(faults, 'Rules').click();
  return faults;
}

async function addRule(
  page: Page,
  values: Record<string, string>,
  row: Record<string, string>,
): Promise<void> {
  const faults = await openRules(page);
  await button(faults, 'Add Rule').click();
  const form = dialog(page, 'Add Fault Rule');
  await fillIn(form, values);
  await button(form, 'Add').click();
  await expectRow(table(faults, 'Fault rules'), row);
  await close(faults);
}

async function removeOnlyRule(page: Page): Promise<void> {
  const faults = await openRules(page);
  await selectRow(faults, 'rule_1');
  await button(faults, 'Remove').click();
  await expect(faults).toContainText('No fault rules');
  await close(faults);
}

test('a refused command shows in its form, and passes the next time', async ({ page, paths }) => {
  await open(page, paths.hosts);
  await addRule(page, { Request: 'host.*' }, { Matches: 'host.*', Effect: 'Refuse with 503' });
  await button(page, 'Add Host').click();
  const wizard = dialog(page, 'Add Host');
  await field(wizard, 'Name').fill('web');
  await stepTo(wizard, 'Summary');
  await button(wizard, 'Finish').click();
  await expect(wizard.getByRole('alert')).toHaveText('Fault rule rule_1 refused this request.');
  await finish(wizard);
  await close(wizard);
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01', 'web']);
});

test('one job fails at its chosen task, and another stalls until its rule goes', async ({
  page,
  lab,
  paths,
}) => {
  const createCache = () => lab.command({ type: 'fastCache.create', ...FLASH, count: 2 });
  await open(page, paths.jobs);
  await addRule(page, { Effect: 'Fail a job', Job: 'Create FAST*', Task: '2' }, { Effect: 'Fail' });
  const failed = await createCache();
  await lab.until('idle');
  await expectRow(table(page, 'Jobs'), { ID: failed.jobId!, State: 'Failed' });
  await selectRow(page, failed.jobId!);
  await button(page, 'Details').click();
  const job = dialog(page, 'Job Properties');
  await expect(tasks(job).nth(0)).toContainText('Completed');
  await expect(tasks(job).nth(1)).toContainText('Failed');
  await close(job);

  await addRule(page, { Effect: 'Stall a job' }, { Effect: 'Stall until removed' });
  const stalled = await createCache();
  await lab.advance('1h');
  await selectRow(page, stalled.jobId!);
  await button(page, 'Details').click();
  await expect(job).toContainText('A fault rule is holding this job.');
  await close(job);
  const faults = await openRules(page);
  await selectRow(faults, 'rule_2');
  await button(faults, 'Remove').click();
  await expectColumn(table(faults, 'Fault rules'), 'ID', ['rule_1']);
  await close(faults);
  await lab.until('idle');
  await expectRow(table(page, 'Jobs'), { ID: stalled.jobId!, State: 'Completed' });
});

test('a refused view is explained, and Try again brings it back', async ({ page, paths }) => {
  await open(page, paths.jobs);
  await addRule(page, { Request: '/views/hosts', Count: '100' }, { Matches: '/views/hosts' });
  await navigate(page, 'Hosts', 'This page could not be shown');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('rule_1 refused');
  await removeOnlyRule(page);
  await button(page, 'Try again').click();
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01']);
});

test('a refused view in a dialog spares the page, and its rule can be reached', async ({
  page,
  lab,
  paths,
}) => {
  await lab.command({ type: 'fault.request', path: '/views/pools', status: 503, count: 9999 });
  await open(page, paths.jobs);
  await button(page, 'Search').click();
  const failure = dialog(page, 'This window could not be shown');
  await expect(failure.getByRole('alert')).toContainText('rule_1 refused');
  await close(failure);
  await expect(heading(page)).toHaveText('Jobs');

  const faults = await openTool(page, 'Faults');
  await expect(faults.getByRole('alert')).toContainText('rule_1 refused');
  await tab(faults, 'Rules').click();
  await selectRow(faults, 'rule_1');
  await button(faults, 'Remove').click();
  await expect(faults).toContainText('No fault rules');
  await tab(faults, 'Array').click();
  await expect(button(faults, 'Fill Pool')).toBeEnabled();
});

test('a rule that refuses the whole console can still be removed', async ({ page, lab, paths }) => {
  await lab.command({ type: 'fault.request', path: '/views/*', status: 503, count: 9999 });
  await open(page, paths.hosts);
  await expect(heading(page)).toHaveText('This page could not be shown');
  await removeOnlyRule(page);
  await button(page, 'Try again').click();
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01']);
});

test('refused metrics are explained rather than awaited', async ({ page, lab, paths }) => {
  await lab.command({ type: 'fault.request', path: '/metrics', status: 503, count: 9999 });
  await open(page, paths.cacheActivity);
  await expect(region(page, 'Where I/O is served').getByRole('alert')).toContainText('refused');
});

test('a refused refresh says that the page is out of date', async ({ page, lab, paths }) => {
  await open(page, paths.hosts);
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01']);
  await lab.command({ type: 'fault.request', path: '/views/hosts', status: 503, count: 9999 });
  await expect(page.getByText('This page may be out of date').first()).toBeVisible();
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01']);
});
