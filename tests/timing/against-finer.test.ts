import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import { DEFAULT_SAMPLING } from '@/engine/workload/sampling';
import { range } from '@/tests/support/io';
import { expectNear } from '@/tests/support/matchers';
import { TRANSIENTS, demoHours, type Transient } from './support/transients';

const finerRuns = new Map<Transient, number[]>();

function finerRun(transient: Transient): number[] {
  if (!finerRuns.has(transient)) finerRuns.set(transient, transient(32));
  return finerRuns.get(transient)!;
}

describe('response time in a sampled lab, against finer sampling,', () => {
  it.each(Object.entries(TRANSIENTS))(
    'is within 20%% in every quarter-hour while %s',
    (_, transient) => {
      const finer = finerRun(transient);
      transient(DEFAULT_SAMPLING).forEach((ms, at) =>
        expectNear(ms, finer[at], 0.2, `quarter ${at + 1}`),
      );
      expect(Math.max(...finer)).toBeGreaterThan(1.5 * Math.min(...finer));
    },
  );

  // One seed can meet the aim by luck. A mean of several shows whether the estimates lag.
  it.each(Object.entries(TRANSIENTS))(
    'is so in the mean of other seeds while %s',
    (_, transient) => {
      const others = range(8, 2).map((seed) => transient(DEFAULT_SAMPLING, seed));
      finerRun(transient).forEach((ms, at) =>
        expectNear(sumOf(others, (run) => run[at]) / others.length, ms, 0.2, `quarter ${at + 1}`),
      );
    },
  );

  it('is within 10% in every hour of unity-demo', () => {
    const finer = demoHours(64);
    demoHours(DEFAULT_SAMPLING).forEach((ms, at) =>
      expectNear(ms, finer[at], 0.1, `hour ${at + 1}`),
    );
  }, 300_000);
});
