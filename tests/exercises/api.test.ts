import { describe, expect, it } from 'vitest';
import { problem, startBackend } from '@/tests/server/support/backend';

const FIRST = { scenario: undefined, exercise: 'vsp-controller-failure' };

const file = (check: string, solution = '{ type: clpr.create, name: db, sizeGB: 8 }') => `name: mine
system: vsp
model: VSP 5100
exercise:
  steps:
    - title: Partition
      text: Create a CLPR.
      explanation: There.
      checks: [${check}]
      solution: [${solution}]
`;
const HAS_TWO = '{ view: clprs, is: 2, otherwise: There is one. }';

describe('an exercise', () => {
  it('gives credit for the state of the lab, however it came about, and says what is still wrong', async () => {
    const { createLab, post } = await startBackend();
    const lab = await createLab(FIRST);
    expect(await lab.read('/exercise')).toMatchObject({
      score: 0,
      steps: [{ passed: false, solution: null, hints: [] }, { text: null }, {}],
    });
    for (const line of [
      'add ldev -parity_grp_id 1-1 -ldev_id 0 -capacity 200G',
      'modify ldev -ldev_id 0 -ldev_name orders -mp_blade_id 2',
    ])
      await post(`${lab.path}/cli`, { line: `raidcom ${line}` });
    await lab.run(
      { type: 'workload.start', target: 'orders', profile: 'oltp', iops: 20 },
      { advance: '1m' },
    );
    expect((await lab.read('/exercise')).steps[0].problems).toEqual([
      'Hardly anything is being written to orders. Over the last 1m it was 6 IOPS.',
    ]);
    await lab.run(
      { type: 'workload.modify', workload: 'workload_1', iops: 2000 },
      { advance: '1m' },
    );
    expect((await lab.read('/exercise')).score).toBe(1 / 3);
    await lab.run({ type: 'workload.stop', workload: 'workload_1' }, { advance: '1h' });
    expect((await lab.read('/exercise')).score).toBe(1 / 3);
  });

  it('keeps its progress through a restart and an export, until the lab is reset', async () => {
    const first = await startBackend();
    const { id, path } = await first.createLab(FIRST);
    await first.post(`${path}/exercise/hint`);
    expect(await first.post(`${path}/exercise/hint`)).toMatchObject(
      problem(409, 'no_more_hints', 'no more hints'),
    );
    const { body: solved } = await first.post(`${path}/exercise/solve`);
    expect(solved.steps[0]).toMatchObject({
      passed: true,
      usedSolution: true,
      hints: [expect.stringContaining('mp_blade_id')],
    });
    await first.stop();

    const { labAt, newLab, post } = await startBackend({ dataDir: first.dataDir });
    const imported = await newLab('/labs/import', await labAt(id).export());
    for (const lab of [labAt(id), imported]) expect(await lab.read('/exercise')).toEqual(solved);
    await post(`${path}/reset`);
    expect(await labAt(id).read('/exercise')).toMatchObject({
      score: 0,
      steps: [{ hints: [], usedSolution: false }, {}, {}],
    });
  });

  it('changes nothing when its solution no longer fits', async () => {
    const { createLab, post } = await startBackend();
    const lab = await createLab(FIRST);
    await lab.run({ type: 'ldev.create', parityGroup: '1-1', label: 'orders', sizeGB: 1 });
    const digest = await lab.digest();
    expect(await post(`${lab.path}/exercise/solve`)).toMatchObject(
      problem(409, 'solution_failed', 'Start over'),
    );
    expect(await lab.digest()).toBe(digest);
  });

  it("can be a user's own, which is listed apart from scenarios", async () => {
    const { get, post, createLab } = await startBackend();
    expect(
      (await post('/scenarios', file(HAS_TWO, '{ Type: CLPR.Create, name: db, sizeGB: 8 }')))
        .status,
    ).toBe(201);
    const names = async (path: string) =>
      (await get(path)).body.items.map(({ name }: { name: string }) => name);
    expect([
      (await names('/exercises')).includes('mine'),
      (await names('/scenarios')).includes('mine'),
    ]).toEqual([true, false]);
    const lab = await createLab({ scenario: undefined, exercise: 'mine' });
    expect((await post(`${lab.path}/exercise/solve`)).body.score).toBe(1);
    expect(await post(`${lab.path}/exercise/solve`)).toMatchObject(
      problem(409, 'exercise_finished', 'Every step'),
    );
    expect(await post('/labs', { exercise: 'unity-demo' })).toMatchObject(
      problem(404, 'exercise_not_found', 'mine'),
    );
    expect(await get(`${(await createLab()).path}/exercise`)).toMatchObject(
      problem(404, 'exercise_not_found', 'no exercise'),
    );
  });

  it.each([
    [
      file('{ view: clprs, otherwise: None. }'),
      'mine.yaml:9: Step 1, "Partition", is passed before',
    ],
    [
      file('{ view: nope, otherwise: None. }'),
      'mine.yaml:9: Step 1, "Partition", has a check that cannot be made. There is no view',
    ],
    [file('{ metric: nope, is: 1, otherwise: None. }'), 'There is no metric "nope"'],
    [
      file('{ view: clprs, where: { constructor.name: Object }, otherwise: Never. }'),
      'is not passed by its solution. Never.',
    ],
    [file('{ metric: iops, otherwise: None. }'), 'must say what the metric is to be'],
    [
      file(HAS_TWO, '{ type: clpr.delete, clpr: 0 }'),
      'mine.yaml:10: Step 1, "Partition", has a solution that is refused',
    ],
  ])('is refused if it is unsound (%#)', async (text, cause) => {
    const { post } = await startBackend();
    expect(await post('/scenarios?file=mine.yaml', text)).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining(cause) },
    });
  });
});
