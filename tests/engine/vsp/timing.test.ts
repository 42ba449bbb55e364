import { describe, expect, it } from 'vitest';
import { expectNear } from '@/tests/support/matchers';
import { HDDS, controller, createVsp, startLoad } from '@/tests/support/vsp';

describe('response time', () => {
  it('is longer for a hit of 2 MB than for one of 8 KB, by the time at the port', () => {
    const [small, large] = ([8, 2048] as const).map((ioSizeKB) => {
      const lab = createVsp({ sampling: 64 });
      startLoad(lab, 'uniform', { iops: 500, readShare: 1, workingSetGB: 0.25, ioSizeKB });
      return lab.advance('30m').summary('10m', 'near');
    });
    expect([small.readHitRatio, large.readHitRatio]).toEqual([1, 1]);
    expectNear(small.readResponseTimeMs, 0.07, 0.02);
    expectNear(large.readResponseTimeMs, 0.07 + 2000 / 3200, 0.1);
  });

  it('includes the wait of a stream that outruns its prefetch', () => {
    const lab = createVsp({}, { ...HDDS, layout: '14D+2P' });
    startLoad(lab, 'backup', { target: 'far', iops: 20_000 });
    const { iops, responseTimeMs } = lab.advance('20m').summary('10m', 'far');
    expect(iops).toBeLessThan(5000);
    expectNear((iops * responseTimeMs) / 1000, lab.view('workloads')[0].queueDepth, 0.02);
  });
});

describe('the previous generation', () => {
  it('spends processor time on its second directory update', () => {
    const [current, previous] = ['current', 'previous'].map((generation) => {
      const lab = createVsp({ options: { generation } });
      startLoad(lab, 'uniform', { iops: 20_000, readShare: 1 });
      return controller(lab.advance('4m'), 'CTL01').utilization;
    });
    // One more operation of 2 µs for each miss, among 20 cores.
    expectNear(previous - current, (20_000 * 2e-6) / 20, 0.1);
  });
});
