import type { Page } from '@playwright/test';
import { unityPaths } from '@/components/unity/paths';
import type { LabClient } from '@/lib/client/lab-client';
import { button, dialog, expectRefused, fact, field, figure, region, tab } from './support/find';
import { navigate, openTerminal, skip, typeLine } from './support/frame';
import { BULK_POOL, FLASH, labWith } from './support/labs';
import { expect, open, test } from './support/test';
import { VNX_CACHE, VNX_EMPTY, VNX_STORAGE, vnxWith } from './support/vnx';
import { close, jobStatus } from './support/wizards';

const LOAD = {
  type: 'workload.start',
  target: 'orders',
  profile: 'oltp',
  iops: 1500,
  workingSetGB: 100,
};

const hitRatio = async (lab: LabClient) =>
  (await lab.metrics({ last: '2m' })).summary.fastCacheHitRatio;

async function finishJob(page: Page): Promise<void> {
  await expect(jobStatus(dialog(page, 'Job Properties'))).toContainText('Running');
  await skip(page, 'Skip to end of jobs');
  await expect(jobStatus(dialog(page, 'Job Properties'))).toContainText('100% Completed');
  await close(dialog(page, 'Job Properties'));
}

async function createCache(page: Page, count: string): Promise<void> {
  await button(page, 'Create').click();
  const create = dialog(page, 'Create FAST Cache');
  await field(create, 'Number of Disks').selectOption(count);
  await expect(create.getByRole('status', { name: 'Chosen disks' })).toContainText(
    `from ${count} disks`,
  );
  await button(create, 'OK').click();
  await finishJob(page);
}

test("a larger FAST Cache costs a VNX2 its warm-up, which Unity's online expand keeps", async ({
  page,
  createLab,
}) => {
  const vnx = await createLab(vnxWith([...VNX_STORAGE, LOAD]));
  await open(page, vnx.url);
  await navigate(page, 'Properties', 'Storage System Properties');
  await tab(page, 'FAST Cache').click();
  const card = region(page, 'FAST Cache');
  await expect(fact(card, 'State')).toHaveText('Disabled');
  await expectRefused(button(card, 'Destroy'), 'This system has no FAST Cache.');
  await createCache(page, '2');
  await expect(fact(card, 'State')).toHaveText('Enabled');
  await expect(fact(card, 'RAID Type')).toHaveText('RAID 1');
  await expect(fact(card, 'Size')).toContainText('183.4 GB');

  await skip(page, 'Skip 1 day');
  const latest = () => figure(region(page, 'Hit Ratio'), 'Latest');
  await expect.poll(latest).toBeGreaterThan(80);
  await expectRefused(button(card, 'Create'), /destroy it and create it again/);
  await button(card, 'Destroy').click();
  await expect(dialog(page, 'Destroy FAST Cache')).toContainText('must warm up again');
  await button(dialog(page, 'Destroy FAST Cache'), 'Destroy').click();
  await finishJob(page);
  await createCache(page, '4');
  await expect(fact(card, 'Size')).toContainText('366.9 GB');
  await expect.poll(() => figure(card, 'Free')).toBeGreaterThan(360);
  await vnx.advance('2m');
  expect(await hitRatio(vnx)).toBeLessThan(0.4);

  const unity = await createLab(
    labWith(
      BULK_POOL,
      { type: 'lun.create', name: 'orders', pool: 'Bulk', sizeGB: 200, thin: false },
      { type: 'fastCache.create', ...FLASH, count: 2 },
      LOAD,
      { advance: '1d' },
    ),
  );
  await open(page, `${unityPaths(unity.url).fastCache}?dialog=expand`);
  await button(dialog(page, 'Expand FAST Cache'), 'OK').click();
  await finishJob(page);
  await unity.advance('2m');
  expect(await hitRatio(unity)).toBeGreaterThan(0.8);
});

test('disks are chosen by hand, and too few are an error', async ({ page, createLab }) => {
  const lab = await createLab(VNX_EMPTY);
  await open(page, `${lab.url}/properties?view=fast-cache&dialog=create`);
  const create = dialog(page, 'Create FAST Cache');
  await field(create, 'Manual').check();
  await field(create, '1_0_7').check();
  await expect(create.getByRole('status', { name: 'Chosen disks' })).toContainText(
    'mirrored pairs',
  );
  await field(create, '1_0_11').check();
  await create.getByText('Show as command').click();
  await expect(create.getByRole('code')).toHaveText(
    'naviseccli cache -fast -create -disks 1_0_7 1_0_11 -mode rw -rtype r_1 -o',
  );
  await button(create, 'OK').click();
  await finishJob(page);
  await expect(page.getByRole('row', { name: 'Bus 1 Enclosure 0 Disk 11' })).toBeVisible();

  const bare = await createLab({ scenario: { system: 'vnx2', model: 'VNX5200' } });
  await open(page, `${bare.url}/properties?view=fast-cache`);
  await button(page, 'Create').click();
  await expect(create).toContainText('There are not enough flash drives.');
});

test('encryption waits for FAST Cache to be destroyed, which the terminal asks about', async ({
  page,
  createLab,
}) => {
  const lab = await createLab(vnxWith([VNX_CACHE, { until: 'idle' }], { enablers: ['FASTCache'] }));
  await open(page, `${lab.url}/properties?view=software`);
  await button(page, 'Install Data-at-Rest Encryption').click();
  await tab(page, 'Encryption').click();
  await expectRefused(button(page, 'Enable Encryption'), /only while there is no FAST Cache/);

  const screen = await openTerminal(page);
  await typeLine(page, 'cache -fast -destroy');
  await expect(screen).toContainText('(y/n)?');
  await typeLine(page, 'y');
  await expect(page.getByRole('link', { name: '1 active job' })).toBeVisible();
  await skip(page, 'Skip to end of jobs');
  await button(page, 'Close the terminal').click();
  await button(page, 'Enable Encryption').click();
  await button(dialog(page, 'Enable Encryption'), 'Enable').click();
  await expect(fact(page, 'Encryption Mode')).toContainText('Controller Based Encryption');
});
