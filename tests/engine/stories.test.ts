import { describe, expect, it } from 'vitest';
import { range, temperature, tierAt } from '@/tests/support/io';
import { createLab } from '@/tests/support/lab';
import { expectBetween } from '@/tests/support/matchers';
import {
  FLASH,
  NL_SAS,
  SAS,
  addCache,
  addLun,
  addPool,
  spread,
  startLoad,
  tierOf,
} from '@/tests/support/storage';

describe('creating FAST Cache for an HDD pool under OLTP', () => {
  it.each([
    { drives: SAS, count: 5, sizeGB: 100, thin: true, iops: 200, isSaturated: false },
    { drives: SAS, count: 10, sizeGB: 500, thin: false, iops: 5000, isSaturated: true },
    { drives: SAS, count: 25, sizeGB: 2000, thin: true, iops: 2000, isSaturated: false },
    { drives: SAS, count: 25, sizeGB: 4000, thin: false, iops: 20_000, isSaturated: true },
    { drives: NL_SAS, count: 16, sizeGB: 500, thin: true, iops: 4000, isSaturated: true },
  ])(
    'warms over hours and cuts response time by 30%: $count drives, $sizeGB GB, $iops IOPS',
    ({ drives, count, sizeGB, thin, iops, isSaturated }) => {
      const lab = addLun(addPool(createLab(), [{ ...drives, count }]), sizeGB, { thin });
      startLoad(lab, { iops });
      const before = lab.advance('2h').summary('1h');
      expect(before.fastCacheHitRatio).toBe(0);
      expect(before.iops < 0.9 * iops).toBe(isSaturated);

      addCache(lab, 4, { driveSizeGB: 400 });
      const [early, middle, late] = ['1h', '2h', '3h'].map((span) =>
        lab.advance(span).summary('1h'),
      );
      expect(middle.fastCacheHitRatio).toBeGreaterThan(early.fastCacheHitRatio + 0.05);
      expect(late.fastCacheHitRatio).toBeGreaterThan(middle.fastCacheHitRatio + 0.03);
      expect(late.responseTimeMs).toBeLessThan(0.7 * before.responseTimeMs);
      expect(late.iops).toBeGreaterThanOrEqual((isSaturated ? 2 : 1) * before.iops);
    },
  );

  it('does little for a load with no hot set', () => {
    const lab = addLun(addPool(createLab(), [{ ...SAS, count: 25 }]), 8000);
    startLoad(lab, { profile: 'uniform' });
    expect(addCache(lab).advance('6h').summary('1h').fastCacheHitRatio).toBeLessThan(0.01);
  });
});

describe('a day of FAST VP', () => {
  it('moves nothing until 17:00, then sorts by policy and temperature, and frees 10% of flash', () => {
    const lab = addPool(createLab(), [
      { ...FLASH, count: 5 },
      { ...SAS, driveSizeGB: 600, count: 10 },
      { ...NL_SAS, count: 8 },
    ]);
    addLun(lab, 1000, { name: 'idle' });
    addLun(lab, 100, { name: 'pinned', tieringPolicy: 'highest' });
    addLun(lab, 200, { name: 'archive', tieringPolicy: 'lowest' });
    addLun(lab, 2000, { tieringPolicy: 'auto' });
    startLoad(lab, { iops: 1500 });
    startLoad(lab, { target: 'archive', iops: 100 });
    const placement = () => lab.view('luns').map(({ bytesByTier }) => bytesByTier);
    const atFirst = placement();

    const before = lab.until('2026-01-05T17:00:00Z').summary('1h', 'lun');
    expect(placement()).toEqual(atFirst);
    expect([spread(lab)[0], tierOf(lab, 'extremePerformance').freeBytes]).toEqual([0, 0]);

    lab.until('2026-01-06T02:00:00Z');
    const { freeBytes, totalBytes } = tierOf(lab, 'extremePerformance');
    expect(lab.pool().relocation.status).toBe('Completed');
    expectBetween(freeBytes / totalBytes, 0.1, 0.101);
    expect(spread(lab, 'pinned')).toEqual([400, 0, 0]);
    expect(spread(lab, 'archive')).toEqual([0, 0, 800]);
    expect(spread(lab, 'idle')[0]).toBe(0);
    const hottest = range(8000).sort((a, b) => temperature(lab, b) - temperature(lab, a));
    expect(hottest.slice(0, 500).filter((position) => tierAt(lab, position) !== 0)).toEqual([]);
    expect(lab.summary('1h', 'lun').responseTimeMs).toBeLessThan(0.5 * before.responseTimeMs);
  });
});
