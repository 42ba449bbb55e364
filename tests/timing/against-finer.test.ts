import { describe, expect, it } from 'vitest';
import { DEFAULT_SAMPLING } from '@/engine/workload/sampling';
import { expectNear } from '@/tests/support/matchers';
import { TRANSIENTS, demoHours } from './support/transients';

describe('response time in a sampled lab, against finer sampling,', () => {
  it.each(Object.entries(TRANSIENTS))(
    'is within 20%% in every quarter-hour while %s',
    (_, transient) => {
      const finer = transient(32);
      transient(DEFAULT_SAMPLING).forEach((ms, at) =>
        expectNear(ms, finer[at], 0.2, `quarter ${at + 1}`),
      );
      expect(Math.max(...finer)).toBeGreaterThan(1.5 * Math.min(...finer));
    },
  );

  it('is within 10% in every hour of unity-demo', () => {
    const finer = demoHours(64);
    demoHours(DEFAULT_SAMPLING).forEach((ms, at) =>
      expectNear(ms, finer[at], 0.1, `hour ${at + 1}`),
    );
  }, 300_000);
});
