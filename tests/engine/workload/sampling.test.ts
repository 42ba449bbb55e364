import { describe, expect, it } from 'vitest';
import { MB } from '@/engine/core/units';
import { createSystemCache } from '@/engine/fast/system-cache';
import { createLab, type Fields, type TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import { SAS, addCache, addLun, addPool, startLoad } from '@/tests/support/storage';

/** Caches of a few hundred megabytes, so that an exact run fills them and stays quick. */
function smallLab(sampling: number, load: Partial<Fields<'workload.start'>>): TestLab {
  const lab = addCache(addLun(addPool(createLab({ sampling }), [{ ...SAS, count: 10 }]), 16));
  const { state } = lab;
  state.systemCache = createSystemCache(
    { ...state.parameters.systemCache, bytes: 128 * MB },
    sampling,
  );
  state.fastCache.pairs[0].totalPages = 16_384 / sampling;
  startLoad(lab, load);
  return lab.advance('12m');
}

describe('a sampled lab agrees with an exact one', () => {
  it.each([
    { profile: 'oltp', iops: 600 },
    { profile: 'vdi', iops: 500 },
    { profile: 'fileServer', iops: 500 },
    { profile: 'uniform', iops: 5000 },
    { profile: 'oltp', iops: 150, ioSizeKB: 256 },
  ] as const)('under %j', (load) => {
    const labs = [1, 16].map((sampling) => smallLab(sampling, load));
    const [exact, sampled] = labs.map((lab) => lab.summary('6m'));
    expect(exact.fastCacheHitRatio).toBeGreaterThan(0.02);
    expect(Math.abs(sampled.fastCacheHitRatio - exact.fastCacheHitRatio)).toBeLessThan(0.03);
    expect(Math.abs(sampled.systemCacheHitRatio - exact.systemCacheHitRatio)).toBeLessThan(0.03);
    expectNear(sampled.iops, exact.iops, 0.05);
    expectNear(sampled.responseTimeMs, exact.responseTimeMs, 0.1);

    const [exactTier, sampledTier] = labs.map((lab) => lab.summary('6m', 'pool_1.performance'));
    expectNear(sampledTier.iops, exactTier.iops, 0.08);
    expectNear(labs[1].view('fast-cache').usedPages, labs[0].view('fast-cache').usedPages, 0.1);
  });

  it.each([
    { profile: 'oltp', iops: 4000, readShare: 0, skew: 0, prefill: false },
    { profile: 'backup', iops: 200, readShare: 0, prefill: false },
  ] as const)('on how fast a thin LUN fills under %j', (load) => {
    const [exact, sampled] = [1, 1024].map((sampling) => {
      const lab = addPool(createLab({ sampling }), [{ ...SAS, count: 10 }]);
      startLoad(addLun(lab, 2000, { thin: true }), load);
      return lab.advance('3m').lun().allocatedBytes;
    });
    expectNear(sampled, exact, 0.06);
  });
});
