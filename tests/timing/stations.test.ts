import { describe, expect, it } from 'vitest';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import { addLun } from '@/tests/support/storage';
import { poolWithLun, sas, withLoad } from './support/pools';
import { PUBLISHED } from './support/published';
import { FAMILIES, buildArray } from './support/arrays';

describe('load lands where the I/O does', () => {
  it('on one RAID group for a LUN of one slice, whatever else the pool stores', () => {
    const lab = poolWithLun(sas(100), 0.25);
    lab.run({ type: 'writeCache.set', enabled: false });
    const before = withLoad(lab, { iops: 20_000, readShare: 0 }).advance('5m').summary('5m').iops;
    expectNear(before, 5000 / 5.35 / 4, 0.02);
    expectNear(addLun(lab, 1024, { name: 'idle' }).advance('5m').summary('5m').iops, before, 0.002);
  });

  it.each(['unity', 'vnx2'])(
    'on the SP that owns the LUN, and follows it to the other, on %s',
    (system) => {
      const lab = buildArray(system, { units: 1, isSlow: false, hasCache: false, sampling: 4096 });
      // Reads of unwritten space reach no drive.
      withLoad(lab, { target: FAMILIES[system].targets[2], iops: 500_000, readShare: 1 });
      for (const [owner, other] of [
        ['SP A', 'SP B'],
        ['SP B', 'SP A'],
      ] as const) {
        lab.run({ type: 'lun.modify', lun: 'c', sp: owner });
        lab.advance('1m');
        expect(lab.summary('1m', owner).processorUtilization).toBeGreaterThan(0.99);
        expect(lab.summary('1m', other)).toMatchObject({ iops: 0, processorUtilization: 0 });
        expect(lab.view('bottlenecks')[0].message).toBe(`Waiting for ${owner}, 100% busy.`);
      }
    },
  );
});

describe('a saturated system', () => {
  it.each(PUBLISHED)('$name is near the published $published', ({ measure, published, within }) => {
    expectBetween(measure() / published, ...within);
  });
});
