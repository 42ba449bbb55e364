import { button, dialog, expectRefused, fact, link } from './support/find';
import { crowdBulkPool } from './support/labs';
import { expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, jobStatus, tasks } from './support/wizards';

test("a job's tasks advance with the clock, and it can be deleted once done", async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.jobs);
  const { jobId } = await lab.command({ type: 'fastCache.expand', count: 2 });
  await expectRow(table(page, 'Jobs'), { ID: jobId!, State: 'Running', '% Complete': '0%' });
  await expect(link(page, '1 active job')).toBeVisible();
  await selectRow(page, jobId!);
  await expectRefused(button(page, 'Delete'), `Job ${jobId} is still running.`);

  await button(page, 'Details').click();
  const job = dialog(page, 'Job Properties');
  await expect(job).toContainText("The lab's clock is paused");
  await lab.advance('20s');
  await expect(tasks(job)).toHaveText([/[1-9]\d*% Running$/, /Queued$/, /Queued$/]);
  await lab.until('idle');
  await expect(tasks(job)).toHaveText([/Completed$/, /Completed$/, /Completed$/]);
  await expect(jobStatus(job)).toContainText('100% Completed');
  await close(job);

  await button(page, 'Delete').click();
  await button(dialog(page, 'Delete Job'), 'Delete').click();
  await expect(link(page, '0 active jobs')).toBeVisible();
  await expect(link(page, 'Expand FAST Cache')).toBeHidden();
});

test('an alert is read and acknowledged, and deleted once its cause is gone', async ({
  page,
  lab,
  paths,
}) => {
  await crowdBulkPool(lab);
  const [{ message }] = await lab.view('alerts');
  await open(page, paths.alerts);
  const alerts = table(page, 'Alerts');
  await expectRow(alerts, { Message: message, Severity: 'Warning', State: 'Active' });
  await expect(link(page, '2 unacknowledged alerts')).toBeVisible();

  await selectRow(page, message);
  await button(page, 'Details').click();
  await expect(fact(dialog(page, 'Alert Details'), 'What to do')).toContainText('Expand the pool');
  await close(dialog(page, 'Alert Details'));
  await button(page, 'Acknowledge').click();
  await expectRow(alerts, { Message: message, Acknowledged: 'Yes' });
  await expect(link(page, '1 unacknowledged alert')).toBeVisible();
  await expectRefused(button(page, 'Delete'), /Resolve its cause first/);

  await lab.command({ type: 'lun.delete', lun: 'hog' });
  await expectRow(alerts, { Message: message, State: 'Inactive' });
  await button(page, 'Delete').click();
  await button(dialog(page, 'Delete Alert'), 'Delete').click();
  await expect(alerts).toBeVisible();
  await expect(link(page, message)).toBeHidden();
});
