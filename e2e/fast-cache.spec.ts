import type { Page } from '@playwright/test';
import { button, dialog, expectRefused, fact, field, link, region } from './support/find';
import { BULK_POOL, labWith } from './support/labs';
import { expectColumn, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, finish, jobStatus, stepTo, tasks } from './support/wizards';

async function expectLocked(page: Page, doing: string): Promise<void> {
  for (const action of ['Expand', 'Shrink', 'Delete']) {
    const reason = `FAST Cache is being ${doing}. Wait for that job to finish.`;
    await expectRefused(button(page, action), reason);
  }
}

test.describe('with no FAST Cache', () => {
  test.use({ labOptions: labWith(BULK_POOL, { until: 'idle' }) });

  test('the wizard creates it as a job with tasks', async ({ page, lab, paths }) => {
    await open(page, paths.fastCache);
    await button(page, 'Create').click();
    const wizard = dialog(page, 'Create FAST Cache');
    await expect(field(wizard, 'Enable FAST Cache for existing pools')).toBeChecked();
    await expect(fact(wizard, 'Usable size')).toHaveText('366.8 GB');
    await finish(wizard);
    await expect(tasks(wizard)).toHaveText([
      /^Create RAID group.*Running$/,
      /^Add storage to FAST Cache.*Queued$/,
      /^Change FAST Cache state/,
      /^Enable FAST Cache on storage pools/,
      /^Update FAST Cache health/,
    ]);

    await page.reload();
    await expect(jobStatus(wizard)).toContainText('Running');
    await close(wizard);
    await expectLocked(page, 'created');
    await lab.until('idle');
    await expect(fact(page, 'Status')).toHaveText('OK');
    await expect(fact(page, 'Enabled for')).toHaveText(/^Bulk/);
  });

  test('existing pools can be left out', async ({ page, lab, paths }) => {
    await open(page, paths.fastCache);
    await button(page, 'Create').click();
    const wizard = dialog(page, 'Create FAST Cache');
    await field(wizard, '400.0 GB SAS Flash 2').selectOption('4 drives');
    await field(wizard, 'Enable FAST Cache for existing pools').uncheck();
    await stepTo(wizard, 'Summary');
    await expect(fact(wizard, 'Configure Pools')).toContainText('will not be enabled');
    await finish(wizard);
    await lab.until('idle');
    await expect(jobStatus(wizard)).toContainText('100% Completed');
    await close(wizard);
    await expect(fact(page, 'Drives')).toHaveText(/^4 × 400.0 GB SAS Flash 2/);
    await expect(fact(page, 'Enabled for')).toHaveText(/^No pool/);
  });
});

test('expanding adds a pair, which FAST Cache Drives follows', async ({ page, lab, paths }) => {
  await open(page, paths.fastCache);
  await button(page, 'Expand').click();
  const expand = dialog(page, 'Expand FAST Cache');
  await expect(fact(expand, 'Afterwards')).toHaveText('6 drives, 1.1 TB');
  await button(expand, 'OK').click();
  await close(dialog(page, 'Job Properties'));
  await expectLocked(page, 'expanded');

  await link(page, 'FAST Cache Drives').click();
  const drives = table(page, 'FAST Cache Drives');
  await expectColumn(drives, 'Status', ['OK', 'OK', 'OK', 'OK', 'Being added', 'Being added']);
  await lab.until('idle');
  await expectColumn(drives, 'Status', Array(6).fill('OK'));
  await expectColumn(drives, 'Pair', ['1', '1', '2', '2', '3', '3']);
});

test('shrinking warns of the flush, and stops at the last pair', async ({ page, lab, paths }) => {
  await open(page, paths.fastCache);
  await button(page, 'Shrink').click();
  const shrink = dialog(page, 'Shrink FAST Cache');
  await expect(field(shrink, 'Drives to remove').getByRole('option')).toHaveText(['2 drives']);
  await expect(shrink.getByRole('note')).toContainText([/must first be flushed/, /is slower/]);
  await button(shrink, 'OK').click();
  const job = dialog(page, 'Job Properties');
  await expect(tasks(job).first()).toHaveText(/^Flush dirty pages.*Running$/);
  await close(job);
  await expect(fact(page, 'Status')).toHaveText('Shrinking');
  await expectLocked(page, 'shrunk');

  await lab.until('idle');
  await expect(fact(region(page, 'Configuration'), 'Size')).toHaveText('366.8 GB');
  await expectRefused(button(page, 'Shrink'), /must keep two drives/);
});

test('deleting warns, locks the actions, and ends with no cache', async ({ page, lab, paths }) => {
  await open(page, paths.fastCache);
  await button(page, 'Delete').click();
  const question = dialog(page, 'Delete FAST Cache');
  await expect(question.getByRole('note')).toContainText([/be flushed/, /longer response times/]);
  await button(question, 'Delete').click();
  await close(dialog(page, 'Job Properties'));
  await expectLocked(page, 'deleted');

  await lab.until('idle');
  await expect(page.getByText('FAST Cache is not configured')).toBeVisible();
  await expect(button(page, 'Create')).toBeEnabled();
});

test('an open dialog gives way when its action becomes unavailable', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, `${paths.fastCache}?dialog=expand`);
  const expand = dialog(page, 'Expand FAST Cache');
  await expect(button(expand, 'OK')).toBeEnabled();
  await lab.command({ type: 'fastCache.shrink', count: 2 });
  await expect(expand).toContainText('FAST Cache is being shrunk.');
  await expect(button(expand, 'OK')).toBeHidden();
});
