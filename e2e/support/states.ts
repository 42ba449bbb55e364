import { expect, type Page } from '@playwright/test';
import type { LabClient } from '@/lib/client/lab-client';
import { button, dialog, field } from './find';
import { stepTo } from './wizards';

// Ways to give a screen something to show before it is checked.

export async function sendTwoProbes(page: Page): Promise<void> {
  await button(page, 'Send').click();
  await expect(page.getByRole('list', { name: 'Steps' })).toBeVisible();
  await button(page, 'Send').click();
  await expect(page.getByRole('table', { name: 'Recent probes' })).toBeVisible();
}

export async function chooseHottestSlice(page: Page): Promise<void> {
  await button(page, 'Hottest').click();
  await expect(page.getByText('Why it is here')).toBeVisible();
}

export async function openVirtualDrivesStep(page: Page): Promise<void> {
  await field(page, 'Name').fill('New');
  await stepTo(dialog(page, 'Create Pool'), 'Tier Assignment');
  await field(page, 'Storage Tier of Virtual Disk 1').selectOption('Capacity');
  await stepTo(dialog(page, 'Create Pool'), 'Drives');
}

export async function fillTimeline(lab: LabClient): Promise<void> {
  await lab.command({ type: 'event.schedule', after: '2h', command: { type: 'power.fail' } });
  await lab.checkpoint('Before the outage');
}

export const failDrive = (lab: LabClient) =>
  lab.command({ type: 'drive.fail', drive: 'dpe_disk_5' });
export const refusePools = (lab: LabClient) =>
  lab.command({ type: 'fault.request', path: '/views/pools', status: 503, count: 9999 });
export const addRule = (lab: LabClient) => lab.command({ type: 'fault.failJob', job: 'Expand *' });
export const addScenario = (lab: LabClient) =>
  lab.api.addScenario(new Blob(['name: spare\nsystem: unity\nmodel: Unity 300']), 'spare.yaml');

export async function sendLines(lab: LabClient): Promise<void> {
  for (const line of [
    '/env/sp show',
    '/prot/rep/session show',
    `/stor/config/pool set -descr ${'long'.repeat(40)}`,
  ])
    await lab.cli(line);
}
