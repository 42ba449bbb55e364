import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import type { CacheName, CacheStats } from '@/engine/systems/onefs/views/statistics';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import { FLASH, HYBRID, createOnefs, startLoad, type OnefsLab } from '@/tests/support/onefs';

function hitRatio(lab: OnefsLab, cache: CacheName, group: keyof CacheStats): number {
  const counts = lab.view('cache-stats').map(({ caches }) => caches[cache][group]);
  return sumOf(counts, ({ hit }) => hit) / sumOf(counts, ({ start }) => start);
}

describe('the counters of prefetch', () => {
  it('show that a stream reads what was fetched for it, in L1 and L2', () => {
    const lab = createOnefs();
    startLoad(lab, 'streamingMedia', { iops: 100 });
    lab.advance('30m');
    for (const cache of ['l1_data', 'l1_meta', 'l2_data', 'l2_meta'] as const)
      expect(hitRatio(lab, cache, 'prefetch'), cache).toBe(1);
  });

  it('show that random reads waste most of it, unless they come back to a small set', () => {
    const [wide, small] = [2000, 10].map((workingSetGB) => {
      const lab = createOnefs([HYBRID], { accessPattern: 'streaming' });
      startLoad(lab, 'randomReads', { iops: 2000, skew: 0, workingSetGB });
      return hitRatio(lab.advance('1h'), 'l2_data', 'prefetch');
    });
    expectBetween(wide, 0.001, 0.1);
    expectBetween(small, 0.95, 1);
  });
});

describe('hits in L1', () => {
  it.each([
    ['streamingMedia', { iops: 100 }],
    ['streamingMedia', { iops: 100, workingSetGB: 10 }],
    ['framePerFile', { iops: 100 }],
    ['fileServer', { node: 5, workingSetGB: 20 }],
  ])('are the same in the counters and the metrics, for %s %o', (profile, more) => {
    const lab = createOnefs([HYBRID, { type: 'nodes.add', model: 'P100', count: 1 }]);
    startLoad(lab, profile, more);
    const { l1DataHitRatio, l1MetadataHitRatio } = lab.advance('30m').summary('30m');
    expect(l1DataHitRatio).toBeGreaterThan(0.5);
    expect(l1DataHitRatio).toBeCloseTo(hitRatio(lab, 'l1_data', 'read'), 4);
    expect(l1MetadataHitRatio).toBeCloseTo(hitRatio(lab, 'l1_meta', 'read'), 4);
  });
});

describe("a job's use of the nodes", () => {
  const withIdlePool = () =>
    createOnefs([HYBRID, { ...FLASH, poolName: 'idle' }], { nodePool: 'pool' });
  const byNode = (lab: OnefsLab) => lab.view('engine-jobs')[0].byNode;
  const lnns = (lab: OnefsLab) => byNode(lab).map(({ lnn }) => lnn);

  it("is what its workers read, and is no part of the clients' rates", () => {
    const lab = withIdlePool();
    startLoad(lab, 'randomReads', { iops: 1000, skew: 0 });
    lab.run({ type: 'job.start', jobType: 'IntegrityScan', policy: 'LOW' });
    expect(lnns(lab.advance('3m'))).toEqual([1, 2, 3, 4]);
    // Eight workers read 40 MB/s each, in blocks of 8 KB.
    expectNear(
      sumOf(byNode(lab), ({ reads }) => reads),
      8 * 40 * 128,
      0.05,
    );
    expectBetween(
      sumOf(lab.view('cache-stats'), ({ rates }) => rates.reads),
      500,
      2500,
    );
  });

  it('leaves out a node that is down, and other pools for FlexProtect', () => {
    const [scan, rebuild] = [withIdlePool(), withIdlePool()];
    scan.run({ type: 'job.start', jobType: 'IntegrityScan', policy: 'LOW' });
    scan.run({ type: 'node.reboot', node: 2 });
    rebuild.run({ type: 'drive.fail', drive: '1:3' });
    expect([lnns(scan.advance('2m')), lnns(rebuild.advance('1m'))]).toEqual([
      [1, 3, 4],
      [1, 2, 3, 4],
    ]);
  });
});
