import type { Page } from '@playwright/test';
import { button, dialog, fact, field, figure, link, region, tab } from './support/find';
import { navigate, simulatedTime, skip, startWorkload } from './support/frame';
import { EMPTY } from './support/labs';
import { expectRow, readRows, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, createThickLun, finish, stepTo } from './support/wizards';

test.use({ labOptions: EMPTY });

/** Ten SAS drives, and the fewest drives of any other tier named. */
async function createPool(page: Page, otherTiers: string[] = []): Promise<void> {
  await button(page, 'Create Pool').click();
  const wizard = dialog(page, 'Create Pool');
  await field(wizard, 'Name').fill('Main');
  await stepTo(wizard, 'Tiers');
  for (const tier of ['Performance', ...otherTiers]) await field(wizard, `${tier} Tier`).check();
  await stepTo(wizard, 'Drives');
  await wizard.getByLabel('1.2 TB SAS').selectOption('10 drives');
  await finish(wizard);
  await skip(page, 'Skip to end of jobs');
  await close(wizard);
}

test('FAST Cache warms over hours and cuts response time by 30%', async ({ page, paths }) => {
  await open(page, paths.pools);
  await createPool(page);
  await navigate(page, 'Block');
  await createThickLun(page, 'db', 500);
  await startWorkload(page, 'db', 1500);
  await navigate(page, 'Dashboard');
  await skip(page, 'Skip 1 hour');
  const before = await figure(region(page, 'Response Time'), 'Average');

  await link(region(page, 'FAST Cache'), 'Manage').click();
  await button(page, 'Create').click();
  const wizard = dialog(page, 'Create FAST Cache');
  await field(wizard, '400.0 GB SAS Flash 2').selectOption('4 drives');
  await finish(wizard);
  await skip(page, 'Skip to end of jobs');
  await close(wizard);

  await navigate(page, 'Dashboard');
  const hitRatios: number[] = [];
  for (let hour = 0; hour < 4; hour++) {
    await skip(page, 'Skip 1 hour');
    hitRatios.push(await figure(region(page, 'FAST Cache'), 'Hit ratio, 5 min'));
  }
  expect(hitRatios[1]).toBeGreaterThan(hitRatios[0]);
  expect(hitRatios[3]).toBeGreaterThan(hitRatios[1]);
  expect(await figure(region(page, 'Response Time'), 'Average')).toBeLessThan(0.7 * before);
});

test('slices stay put until 17:00, then move by policy and temperature', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.pools);
  await createPool(page, ['Extreme Performance', 'Capacity']);
  await navigate(page, 'Block');
  await createThickLun(page, 'idle', 1500);
  await createThickLun(page, 'pinned', 100, 'Highest Available Tier');
  await createThickLun(page, 'archive', 200, 'Lowest Available Tier');
  await createThickLun(page, 'hot', 500, 'Auto-Tier');
  await startWorkload(page, 'hot', 1000);
  await startWorkload(page, 'archive', 100);
  const luns = table(page, 'LUNs');
  const expectPlaced = (Name: string, text: string | RegExp) =>
    expectRow(luns, { Name, 'Data Distribution': text });
  await expectPlaced('idle', /^9\d% Extreme Performance/);
  await expectPlaced('pinned', '100% Performance');
  await expectPlaced('hot', /^\d+% Performance/);
  const atFirst = await readRows(luns);

  await skip(page, 'Skip to next relocation window');
  await expect(simulatedTime(page)).toHaveText('Mon 5 Jan 2026 17:00:00');
  expect(await readRows(luns)).toEqual(atFirst);

  await skip(page, 'Skip 1 day');
  await expectPlaced('pinned', '100% Extreme Performance');
  await expectPlaced('archive', '100% Capacity');
  await expectPlaced('hot', /^[5-9]\d% Extreme Performance/);
  await expectPlaced('idle', /^[1-6]\d% Extreme Performance/);

  await navigate(page, 'Pools');
  await link(page, 'Main').click();
  const properties = dialog(page, 'Main Properties');
  await tab(properties, 'FAST VP').click();
  await expect(fact(properties, 'Last start time')).toContainText('17:00');
  await expectRow(table(properties, 'Tiers'), { Tier: /^Extreme/, 'Free Size (TB)': '0.1' });
  // The table rounds to a tenth of a terabyte, which is too coarse to show the share.
  const [flash] = (await lab.view('pools'))[0].tiers;
  expect(flash.freeBytes / flash.totalBytes).toBeCloseTo(0.1, 2);
});
