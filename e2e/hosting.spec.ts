import { TierLab } from '@/lib/client';
import { startServer } from '@/lib/testing/server-process';
import { idleDemo } from '@/tests/support/scenarios';
import { AWKWARD, AWKWARD_OBJECTS } from './support/awkward';
import { addAxe, axeViolations } from './support/axe';
import { button, field } from './support/find';
import { heading, labBar, simulatedTime } from './support/frame';
import { BULK_POOL, EMPTY, labWith } from './support/labs';
import { expect, open, test } from './support/test';

test.use({ labOptions: EMPTY });

test('markup in a name stays text in all five consoles', async ({ page, createLab }) => {
  test.slow();
  for (const [system, object] of Object.entries(AWKWARD_OBJECTS)) {
    const scenario = idleDemo(system);
    scenario.setup.push({ ...object.command, [object.field]: AWKWARD }, { until: 'idle' });
    const lab = await createLab({ scenario, name: `Lab ${AWKWARD}` });
    await open(page, `${lab.url}/${object.page}`);
    const shown =
      object.field === 'comment' || object.field === 'description'
        ? page.getByRole('dialog').getByLabel(object.field)
        : null;
    if (shown) await expect(shown).toHaveValue(AWKWARD);
    else await expect(page.getByRole('cell', { name: AWKWARD, exact: true })).toBeVisible();
    await expect(labBar(page)).toContainText(`Lab ${AWKWARD}`);
    await expect(page.locator('img')).toHaveCount(0);
  }
});

test('the lab bar says when the server cannot keep up with the clock', async ({
  page,
  createLab,
}) => {
  const lab = await createLab({
    ...labWith(
      BULK_POOL,
      { type: 'lun.create', name: 'db', pool: 'Bulk', sizeGB: 1, thin: false },
      { type: 'workload.start', target: 'db', profile: 'oltp', iops: 5000, readShare: 1 },
    ),
    sampling: 1,
  });
  await open(page, `${lab.url}/jobs`);
  await lab.setSpeed(86_400);
  const notice = labBar(page).getByRole('status');
  await expect(notice).toContainText(/Slowed to [\d,]+×: the server cannot keep up/);
  await field(labBar(page), 'Speed').selectOption('1×');
  await expect(notice).toBeHidden();
});

test('twenty pages in one browser all follow their labs', async ({ page, context, createLab }) => {
  test.slow();
  const labs = [await createLab(), await createLab()];
  const pages = [page];
  while (pages.length < 20) pages.push(await context.newPage());
  for (const [index, each] of pages.entries()) await open(each, `${labs[index % 2].url}/jobs`);
  await button(labBar(pages[19]), 'Skip 1 hour').click();
  await labs[0].advance('2h');
  for (const [index, each] of pages.entries())
    await expect(simulatedTime(each)).toContainText(index % 2 === 0 ? '11:00:00' : '10:00:00');
  await labs[1].delete();
  for (const each of [pages[1], pages[19]])
    await expect(heading(each)).toHaveText('This lab has been deleted');
});

test("a kiosk gives a lab to a person who opens it or presses Start, and says when a visitor's is too large", async ({
  page,
  browser,
}) => {
  const token = 'a-token-for-these-tests';
  const server = await startServer({
    token,
    flags: ['--kiosk', 'unity-empty', '--learner-memory', '2'],
  });
  try {
    const api = new TierLab(server.url, { token }).api;
    const visits = async () => (await api.labs()).filter(({ id }) => id !== 'default');
    const welcome = await fetch(server.url);
    await addAxe(page);
    await page.goto(welcome.url);
    await expect(heading(page)).toHaveText('Try a storage array');
    expect([welcome.status, await axeViolations(page), await visits()]).toEqual([200, [], []]);
    await button(page, 'Start').click();
    await expect(heading(page)).toHaveText('Dashboard');

    const [{ id }] = await visits();
    const tiers = [
      { driveType: 'NL-SAS', driveSizeGB: 4000, count: 16, raid: 'RAID 6', width: '6+2' },
    ];
    const command = { type: 'lun.create', name: 'vast', pool: 'Bulk', sizeGB: 40_000, thin: false };
    for (const each of [
      { type: 'pool.create', name: 'Bulk', tiers },
      { type: 'event.schedule', after: '1m', command },
    ])
      await api.command(id, each);
    await field(labBar(page), 'Speed').selectOption('600×');
    await expect(page.getByRole('alert').filter({ hasText: 'clock' })).toContainText(
      /The clock is paused.* may take 2.0 MB/,
    );

    const other = await (await browser.newContext()).newPage();
    await other.goto(server.url);
    await expect(heading(other)).toHaveText('Dashboard');
    expect(await visits()).toHaveLength(2);
    await other.context().close();
  } finally {
    await server.stop();
  }
});
