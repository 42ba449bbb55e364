import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scenarioSchema } from '@/engine/scenario';
import { resumeSimulation } from '@/engine/systems/registry';
import { newStory } from '@/lib/worker/timeline';
import { packLab, unpackLab } from '@/tests/support/lab-files';
import { CREATE_CACHE, CREATE_POOL, SMALL, createLun } from '../server/support/scenarios';
import { TestLab, attempt } from '../support/lab';
import { runs } from '../support/random-runs';
import { busyLab } from './support/jobs';

const one = fc.constantFrom;
const start = busyLab();

const ordinary = fc.oneof(
  one<object>(
    CREATE_CACHE,
    { type: 'fastCache.expand', count: 2 },
    { type: 'fastCache.shrink', count: 2 },
    { type: 'fastCache.delete' },
    { ...CREATE_POOL, name: 'Other' },
    { type: 'pool.expand', pool: 'Other', tiers: CREATE_POOL.tiers },
    { type: 'pool.delete', pool: 'Other' },
    { type: 'pool.modify', pool: 'Main', useFastCache: false },
    { type: 'pool.modify', pool: 'Main', useFastCache: true },
    { ...createLun('a'), pool: 'Other' },
    { type: 'lun.delete', lun: 'a' },
    { type: 'power.fail' },
  ),
  fc.record({
    type: one('drive.fail', 'drive.fail', 'drive.replace'),
    drive: one(...start.view('drives').map(({ id }) => id)),
  }),
);

const jobRule = {
  job: one('*', '*Cache*', '*pool*', 'Re*'),
  task: one(undefined, 1, 2, 3, 4),
  skip: one(0, 0, 1),
  count: one(1, 3),
};
const fault = fc.oneof(
  fc.record({ type: one('fault.failJob'), ...jobRule }),
  fc.record({ type: one('fault.stallJob'), ...jobRule, for: one(undefined, '25s', '5m') }),
  one<object>(
    { type: 'fault.remove', rule: 'rule_1' },
    { type: 'fault.request', path: '*', status: 503, skip: 1 },
    { type: 'fault.countRequest', method: 'GET', path: '/metrics' },
    { type: 'fault.expireLogins' },
  ),
);
const timed = fc.record({
  type: one('event.schedule'),
  after: one('0s', '15s', '2m'),
  command: fc.oneof(ordinary, fault),
});
const moves = fc.array(
  fc.record({
    command: fc.oneof(ordinary, ordinary, fault, timed),
    seconds: one(0, 7, 30, 200),
    saves: one(false, false, false, true),
  }),
  { minLength: 5, maxLength: 25, size: 'max' },
);

async function savedAndLoaded({ state }: TestLab): Promise<TestLab> {
  const { bytes } = await packLab({ story: newStory(scenarioSchema.parse(SMALL), 0), state });
  return new TestLab(resumeSimulation((await unpackLab(bytes)).state));
}

describe('a lab with fault rules and timed events', () => {
  it('runs the same whether or not it is saved and loaded on the way', async () => {
    let failedJobs = 0;
    const property = fc.asyncProperty(moves, async (list) => {
      const steady = start.copy();
      let interrupted = start.copy();
      for (const { command, seconds, saves } of list) {
        const [expected, actual] = [steady, interrupted].map((lab) =>
          attempt(() => lab.simulation.execute(command)),
        );
        expect(actual).toEqual(expected);
        steady.advance(`${seconds}s`);
        interrupted.advance(`${seconds / 2}s`);
        if (saves) interrupted = await savedAndLoaded(interrupted);
        interrupted.advance(`${seconds / 2}s`);
      }
      expect(interrupted.advance('10m').digest()).toBe(steady.advance('10m').digest());
      failedJobs += steady.view('jobs').filter(({ state }) => state === 'failed').length;
    });
    await fc.assert(property, runs(40));
    expect(failedJobs).toBeGreaterThan(5);
  });
});
