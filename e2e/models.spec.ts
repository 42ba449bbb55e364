import { unityPaths } from '@/components/unity/paths';
import { button, dialog, expectRefused, fact, field, figure, link } from './support/find';
import { logIn, navigate } from './support/frame';
import { VSA } from './support/labs';
import { fillIn } from './support/objects';
import { expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, finish, jobStatus, stepTo } from './support/wizards';

test("a UnityVSA's drives are given tiers as its pool is made", async ({ page, createLab }) => {
  const lab = await createLab(VSA);
  await open(page, unityPaths(lab.url).createPool);
  const wizard = dialog(page, 'Create Pool');
  await field(wizard, 'Name').fill('Virtual');
  await stepTo(wizard, 'Tier Assignment');
  await expectRefused(button(wizard, 'Next'), 'Assign a tier to at least one drive.');
  await fillIn(wizard, {
    'Storage Tier of Virtual Disk 1': 'Extreme Performance',
    'Storage Tier of Virtual Disk 5': 'Capacity',
  });
  await finish(wizard);
  await lab.until('idle');

  await open(page, unityPaths(lab.url).drives);
  const drives = table(page, 'Virtual drives');
  await expectRow(drives, { Name: 'Virtual Disk 5', Tier: 'Capacity', Use: 'Pool Virtual' });
  await selectRow(page, 'Virtual Disk 1');
  await expectRefused(button(page, 'Assign Tier'), /pool/);
  await selectRow(page, 'Virtual Disk 3');
  await button(page, 'Assign Tier').click();
  await button(page.getByRole('dialog'), 'OK').click();
  await expectRow(drives, { Name: 'Virtual Disk 3', Tier: 'Performance', Use: 'Free' });
});

test('an All Flash model offers no FAST feature, and says why', async ({ page, createLab }) => {
  const paths = unityPaths((await createLab({ scenario: 'unity-all-flash' })).url);
  await open(page, paths.lun('sv_1'));
  await expect(page.getByRole('tab')).toHaveText(['General', 'Access', 'Snapshots', 'Performance']);
  await open(page, paths.licenses);
  await expect(fact(page, 'FAST VP')).toContainText('Not available on a Unity 550F');
  await link(page, 'FAST Cache').click();
  await expectRefused(button(page, 'Create'), /550F|All Flash/);
  await navigate(page, 'Cache Activity');
  await expect(fact(page, 'FAST Cache')).toHaveText('0.0% 0 IO/s');
  expect(await figure(page, 'Extreme Performance tier')).toBeGreaterThan(0);
});

test('a license unlocks FAST Cache, and an upgrade runs as a job', async ({ page, createLab }) => {
  const lab = await createLab({ scenario: 'unity-unlicensed' });
  await open(page, unityPaths(lab.url).fastCache);
  await logIn(page, 'admin');
  await expectRefused(button(page, 'Create'), /license/);
  await link(page, 'License Information').click();
  await expect(fact(page, 'FAST VP')).toContainText('Not licensed');
  await button(page, 'Install License').click();
  await expect(fact(page, 'FAST VP')).toHaveText(/^Licensed/);
  await link(page, 'FAST Cache').click();
  await expect(button(page, 'Create')).toBeEnabled();

  await link(page, 'Software Upgrades').click();
  await expect(fact(page, 'Current version')).toHaveText(/^OE 4\.0/);
  await button(page, 'Start Upgrade').click();
  await field(page, 'New version').selectOption('4.1');
  await button(dialog(page, 'Upgrade Software'), 'Upgrade').click();
  const job = dialog(page, 'Job Properties');
  await expect(jobStatus(job)).toContainText('Running');
  await close(job);
  await expectRefused(button(page, 'Start Upgrade'), /An upgrade is running/);
  await lab.until('idle');
  await expect(fact(page, 'Current version')).toHaveText(/^OE 4\.1/);
});
