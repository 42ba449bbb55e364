import { gzipSync } from 'node:zlib';
import { LabClient } from '@/lib/client/lab-client';
import { hotRequests, textOf } from '@/tests/traces/support';
import { addAxe, axeViolations } from './support/axe';
import { download, upload } from './support/files';
import { button, dialog, fact, field, figure, region, tab } from './support/find';
import { labBar, openTool } from './support/frame';
import { BULK_POOL, FLASH, labWith } from './support/labs';
import { expectRow, readRows, table } from './support/tables';
import { expect, open, test } from './support/test';

test.use({
  labOptions: labWith(
    BULK_POOL,
    { type: 'lun.create', name: 'db', pool: 'Bulk', sizeGB: 200, thin: false },
    { type: 'lun.create', name: 'log', pool: 'Bulk', sizeGB: 100, thin: false },
    { type: 'workload.start', target: 'db', profile: 'oltp', iops: 900 },
  ),
});

test('a trace is uploaded, previewed, mapped and played in an exact lab', async ({ page, lab }) => {
  const text = textOf('csv', hotRequests()).replace('Time_ms', 'Time');
  await addAxe(page);
  await open(page, lab.url);
  await button(await openTool(page, 'Traces'), 'Upload Trace').click();
  const form = dialog(page, 'Upload Trace');
  await upload(button(form, 'Choose File'), { name: '<b>db.csv.gz', buffer: gzipSync(text) });
  await button(form, 'Upload').click();
  await expect(form.getByRole('alert')).toContainText('does not say what unit its times are in');
  await expect(field(form, 'Time unit')).toHaveAttribute('aria-invalid', 'true');
  await field(form, 'Time unit').selectOption('ms');
  await button(form, 'Upload').click();

  const preview = dialog(page, 'Trace <b>db.csv.gz');
  const shown = {
    Requests: '12,000',
    Span: '10 min',
    Reads: '75%',
    'Working set': '37.5 MB',
    'Up to 4 KB': '25%',
  };
  for (const [label, value] of Object.entries(shown))
    await expect(fact(preview, label)).toHaveText(value);
  await field(preview, 'Default target').selectOption('db');
  await field(preview, 'Target of volume lun2').selectOption('log');
  await expect(preview).toContainText('2 volumes on db (19.5 GB), 1 volume on log (9.8 GB)');
  expect(await axeViolations(page)).toEqual([]);
  await button(preview, 'Run').click();

  const workloads = table(dialog(page, 'Workloads'), 'Workloads');
  await expectRow(workloads, { Target: 'log', Profile: 'Trace <b>db.csv.gz (0%)' });
  const exact = new LabClient(lab.api, { id: page.url().split('/')[4], url: page.url() });
  await button(labBar(page), 'Skip to end of trace').click();
  await expectRow(workloads, { Target: 'db', Profile: 'Trace <b>db.csv.gz (ended)' });
  expect((await exact.metrics({ last: '10m' })).summary.iops).toBe(20);
  await exact.delete();
});

test('a changed fork is compared side by side, and FAST Cache is sized', async ({ page, lab }) => {
  await open(page, lab.url);
  await button(await openTool(page, 'Compare'), 'Fork This Lab').click();
  await expect(page).not.toHaveURL(new RegExp(lab.id));
  const fork = new LabClient(lab.api, { id: page.url().split('/')[4], url: page.url() });
  await fork.command({ type: 'fastCache.create', ...FLASH, count: 2 });

  const form = await openTool(page, 'Compare');
  await field(form, 'Compare with').selectOption(lab.id);
  await field(form, 'Warm-up').fill('3h');
  await button(form, 'Run Both').click();
  const result = dialog(page, 'Side by Side');
  const [changed, original] = [region(result, 'inline (fork)'), region(result, 'inline')];
  await expect(fact(original, 'Flash cache hits')).toHaveText('–');
  expect(await figure(changed, 'Flash cache hits')).toBeGreaterThan(30);
  for (const label of ['Response time', 'Bulk: Performance'])
    expect(await figure(changed, label)).toBeLessThan(await figure(original, label));
  await button(result, 'Close').click();

  await tab(form, 'Sizing Curve').click();
  await field(form, 'Warm-up').fill('2h');
  await field(form, 'Measure for').fill('1h');
  await button(form, 'Draw Curve').click();
  const curve = dialog(page, 'FAST Cache Sizing');
  await expect(curve).toContainText('The knee is at 183.4 GB', { timeout: 60_000 });
  await expectRow(table(curve, 'Sizes'), { Size: '366.8 GB', Note: 'Now' });
  expect(await readRows(table(curve, 'Sizes'))).toHaveLength(17);
  await expect(field(curve, 'Response time by the size of FAST Cache')).toBeVisible();
  expect((await download(button(curve, 'CSV'))).buffer.toString().split('\r\n')).toHaveLength(19);
  await fork.delete();
});
