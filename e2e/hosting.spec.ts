import { idleDemo } from '@/tests/support/scenarios';
import { AWKWARD, AWKWARD_OBJECTS } from './support/awkward';
import { field } from './support/find';
import { labBar } from './support/frame';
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
