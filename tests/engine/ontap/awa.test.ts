import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { pointAt } from '@/engine/systems/ontap/awa/projection';
import { SMALL_POOL, cacheOf, createOntap, unitsOf } from '@/tests/support/ontap';

const START = { type: 'awa.start', aggregate: 'aggr1' } as const;
const load = (more: object) =>
  ({
    type: 'workload.start',
    target: 'vol1',
    profile: 'oltp',
    iops: 2500,
    workingSetGB: 400,
    ...more,
  }) as const;

describe('AWA', () => {
  it.each([
    ['a database', {}, 1],
    ['a larger database', { workingSetGB: 1500 }, 2],
    ['desktops', { profile: 'vdi', iops: 3000 }, 1],
    ['a file server', { profile: 'fileServer', iops: 1000 }, 1],
    ['an even load', { profile: 'uniform', iops: 1500, workingSetGB: 300 }, 2],
  ])(
    'projects the read hits within 5 points, and the write hits within 7, for %s',
    (_, workload, units) => {
      const lab = createOntap({}, ...SMALL_POOL, load(workload), START).advance('36h');
      const { projection } = lab.dryRun(unitsOf('aggr1', units)).preview!;
      lab.run({ type: 'awa.stop', aggregate: 'aggr1' });
      lab.run(unitsOf('aggr1', units));
      const achieved = lab.advance('36h').summary('6h', 'aggr1');
      expect(projection!.isLowerBound).toBe(false);
      expect(Math.abs(achieved.readHitRatio - projection!.readHitRatio)).toBeLessThan(0.05);
      expect(Math.abs(achieved.writeHitRatio - projection!.writeHitRatio)).toBeLessThan(0.07);
    },
  );

  it('gives the share of reads that is random as cacheable, and no cache to a stream', () => {
    const mixed = load({
      profile: 'uniform',
      iops: 1000,
      readShare: 1,
      ioSizeKB: 64,
      workingSetGB: 30,
      sequentialShare: 0.5,
    });
    const lab = createOntap(
      {},
      mixed,
      load({ target: 'vol2', profile: 'backup', iops: 100 }),
      START,
    ).advance('2h');
    const [first, second] = lab.view('awa')[0].volumes;
    // Memory takes a quarter of the random reads, and metadata adds a few.
    expect(first.cacheableReadRatio).toBeCloseTo(0.5, 1);
    expect(second).toMatchObject({
      cacheableReadRatio: 0,
      projectedBytes: 0,
      readMBps: expect.closeTo(25, 0),
    });
  });

  it.each([
    ['collecting', {}, '9m'],
    ['candidate', {}, '3h'],
    ['notBusy', { iops: 600, workingSetGB: 100 }, '12h'],
    ['notCacheable', { profile: 'backup', iops: 1000 }, '3h'],
  ])('comes to the verdict %s', (verdict, workload, span) => {
    expect(createOntap({}, load(workload), START).advance(span).view('awa')[0].verdict).toBe(
      verdict,
    );
  });

  it('ignores the present cache and policy, and says whether that cache is large enough', () => {
    const busy = [
      load({ iops: 1200, workingSetGB: 1500 }),
      { type: 'volume.modify', volume: 'vol1', cachingPolicy: 'meta' },
      START,
    ];
    const [small, large] = [
      [...SMALL_POOL, unitsOf('aggr1')],
      [cacheOf('aggr1'), { advance: '10s' }],
    ].map(
      (cache) =>
        createOntap({}, ...cache, ...busy)
          .advance('24h')
          .view('awa')[0],
    );
    expect([small.verdict, large.verdict]).toEqual(['tooSmall', 'enough']);
    expect(small.projected.readHitRatio).toBeGreaterThan(0.6);
    expect(small.projected.readHitRatio).toBeCloseTo(large.projected.readHitRatio, 1);
  });

  it('sizes for the peak, for a week, and then forgets it', () => {
    const lab = createOntap(
      { sampling: 4096 },
      load({ profile: 'uniform', iops: 1200, workingSetGB: 60 }),
      START,
    ).advance('12h');
    lab.run({ type: 'workload.modify', workload: 'workload_1', iops: 60, workingSetGB: 10 });
    const during = lab.advance('6d').view('awa')[0];
    const after = lab.advance('2d').view('awa')[0];
    expect(during.projected.sizeBytes / GB).toBeGreaterThan(50);
    expect(after.projected.sizeBytes / GB).toBeLessThan(20);
    expect(after.readMBps).toBeLessThan(during.readMBps / 10);
    expect([after.totalIntervals, after.keptIntervals]).toEqual([8.5 * 144, 7 * 144]);
  });

  it('changes nothing that hosts see, and loses its data when it stops', () => {
    const [watched, plain] = [
      createOntap({}, load({}), START).advance('1h'),
      createOntap({}, load({})).advance('1h'),
    ];
    expect(watched.summary('1h')).toEqual(plain.summary('1h'));
    expect(watched.view('awa')[0].isWarming).toBe(true);
    expect(watched.refusal(START).code).toBe('awa_running');
    watched.run({ ...START, type: 'awa.stop' });
    watched.run(START);
    expect(watched.view('awa')).toMatchObject([{ totalIntervals: 0, projected: { sizeBytes: 0 } }]);
  });

  it('agrees with itself, as the cache does, whether the lab samples finely or not', () => {
    const [coarse, fine] = [1024, 32].map((sampling) => {
      const lab = createOntap(
        { sampling },
        cacheOf('aggr1'),
        load({ workingSetGB: 200 }),
        START,
      ).advance('6h');
      return [
        pointAt(lab.view('awa')[0].curve, 16 * GB).readHitRatio,
        lab.summary('1h', 'aggr1').readHitRatio,
      ];
    });
    expect(Math.abs(coarse[0] - fine[0])).toBeLessThan(0.04);
    expect(Math.abs(coarse[1] - fine[1])).toBeLessThan(0.03);
  });
});
