import type { Locator, Page } from '@playwright/test';
import { button, dialog, expectRefused, fact, field, link, region, tab } from './support/find';
import { expectHealth, navigate, openTool } from './support/frame';
import { deleteWithData, fillIn } from './support/objects';
import { expectColumn, expectRow, readRows, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close } from './support/wizards';

async function inject(
  page: Page,
  action: string,
  choices: Record<string, string> = {},
): Promise<void> {
  const faults = await openTool(page, 'Faults');
  await fillIn(faults, choices);
  await button(faults, action).click();
  await close(faults);
}

async function expectAlert(page: Page, Message: RegExp, State: string): Promise<void> {
  await expectRow(table(page, 'Alerts'), { Message, State });
}

async function expectLogged(page: Page, Message: RegExp): Promise<void> {
  await navigate(page, 'Logs');
  await expectRow(table(page, 'Events'), { Message });
}

test('a FAST Cache drive fails, is spared and is replaced', async ({ page, lab, paths }) => {
  await open(page, paths.cacheActivity);
  await inject(page, 'Fail Drive', { 'Drive to fail': 'DPE Disk 5 (FAST Cache)' });
  await expectHealth(page, 'Major');
  await expectColumn(table(page, 'Mirrored pairs'), 'Status', ['Degraded', 'OK']);
  await lab.until('idle');
  await expectColumn(table(page, 'Mirrored pairs'), 'Status', ['OK', 'OK']);

  await navigate(page, 'Alerts');
  await expectAlert(page, /pair is degraded/, 'Inactive');
  await expectAlert(page, /^DPE Disk 5 has failed/, 'Active');
  await inject(page, 'Replace Drive');
  await expectAlert(page, /^DPE Disk 5 has failed/, 'Inactive');
  await expectHealth(page, 'OK');
  await expectLogged(page, /completed: Rebuild DPE Disk 9 in FAST Cache/);
});

test('System View follows a pool drive through failure, rebuild and replacement', async ({
  page,
  lab,
  paths,
}) => {
  const slot = (number: number): Locator => page.getByRole('link', { name: `DPE Disk ${number},` });
  await open(page, paths.systemView);
  await expect(slot(9)).toHaveAccessibleName(/Free, OK$/);
  await slot(0).click();
  const drive = dialog(page, 'DPE Disk 0');
  await expect(fact(drive, 'Use')).toHaveText('Pool Gold');
  await expectRefused(button(drive, 'Replace Drive'), 'DPE Disk 0 has not failed.');
  await button(drive, 'Fail Drive').click();
  await expect(fact(drive, 'Status')).toHaveText('Failed');
  await close(drive);
  await expectHealth(page, 'Major');

  await slot(1).click();
  await expectRefused(button(page, 'Fail Drive'), /without losing data/);
  await close(dialog(page, 'DPE Disk 1'));
  await lab.advance('5m');
  await expect(slot(9)).toHaveAccessibleName(/Pool Gold, Rebuilding, [1-9]\d*%$/);
  await lab.until('idle');
  await expect(slot(9)).toHaveAccessibleName(/Pool Gold, OK$/);

  await tab(page, 'Drives').click();
  await link(page, 'DPE Disk 0').click();
  await button(drive, 'Replace Drive').click();
  await close(drive);
  await expectRow(table(page, 'Drives'), { Name: 'DPE Disk 0', Status: 'OK', Use: 'Free' });
  await expectHealth(page, 'OK');
  await expectLogged(page, /A RAID group in pool "Gold" is degraded/);
});

test('a disabled write cache and a power loss raise alerts and mark the charts', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.alerts);
  await inject(page, 'Disable Write Cache');
  await expectAlert(page, /^Write cache is disabled/, 'Active');
  await expectHealth(page, 'Major');
  await lab.advance('5m');
  await inject(page, 'Enable Write Cache');
  await expectAlert(page, /^Write cache is disabled/, 'Inactive');

  await inject(page, 'Cut Power');
  await expectHealth(page, 'Critical');
  await expectAlert(page, /has lost power/, 'Active');
  await lab.until('idle');
  await expectHealth(page, 'OK');
  await expectLogged(page, /^Power is back/);

  await navigate(page, 'Performance');
  const markers = table(page, 'Markers');
  await expectRow(markers, {
    Marker: 'Fault',
    Description: 'Write cache disabled',
    From: /12:00/,
    To: /12:05/,
  });
  await expectRow(markers, { Marker: 'Job', Description: 'Recover from power loss' });
  const lines = region(page, 'System: IOPS').locator('.recharts-reference-line');
  await expect(lines).toHaveCount((await readRows(markers)).length);
  await lab.advance('20m');
  await field(page, 'Time range').selectOption('Last 15 minutes');
  await expect(markers).toBeHidden();
  await expect(lines).toHaveCount(0);
});

test('a full pool recovers when its filler goes, and a relocation fails', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.alerts);
  await inject(page, 'Fill Pool', { 'Pool to fill': 'Bulk' });
  await expectAlert(page, /"Bulk" is full/, 'Active');
  await expectHealth(page, 'Critical');
  await navigate(page, 'Block');
  await deleteWithData(page, 'filler-1', 'will return to pool Bulk');
  await expectHealth(page, 'OK');

  await inject(page, 'Fail Relocation', { 'Pool whose relocation fails': 'Gold' });
  await lab.until('relocationWindow');
  await lab.advance('5m');
  await navigate(page, 'Alerts');
  await expectRow(table(page, 'Alerts'), { Message: /^Relocation in pool "Gold" failed/ });
  await expectLogged(page, /Status: Failed/);
  await open(page, paths.pool('pool_1', 'fast-vp'));
  await expect(fact(dialog(page, 'Gold Properties'), 'Status')).toHaveText('Failed');
});
