import { describe, expect, it } from 'vitest';
import { createLab, type Fields, type TestLab } from '@/tests/support/lab';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import {
  FLASH,
  NL_SAS,
  SAS,
  addLun,
  addPool,
  install,
  startLoad,
  type TierChoice,
} from '@/tests/support/storage';

type Load = Partial<Fields<'workload.start'>>;

const TIERS = {
  flash: { ...FLASH, driveSizeGB: 1600, count: 5 },
  '15K SAS': { ...SAS, driveSizeGB: 600, rpm: 15000, count: 10 },
  '10K SAS': { ...SAS, count: 10 },
  'NL-SAS': { ...NL_SAS, count: 8 },
} satisfies Record<string, TierChoice>;

/** Even reads over so much data that System Cache hardly helps. */
function loadedLab(tier: TierChoice, load: Load, sampling = 256): TestLab {
  const lab = addLun(addPool(createLab({ model: 'Unity 300', sampling }), [tier]), 2000);
  startLoad(lab, { profile: 'uniform', readShare: 1, ...load });
  return lab;
}

const settled = (lab: TestLab) => lab.advance('20m').summary('10m');

describe('response time (Table 2)', () => {
  it.each([
    ['flash', 0.1, 1],
    ['15K SAS', 4, 6],
    ['10K SAS', 4, 6],
    ['NL-SAS', 7, 10],
  ] as const)('of %s under a light load is %d to %d ms', (name, low, high) => {
    expectBetween(settled(loadedLab(TIERS[name], { iops: 40 })).responseTimeMs, low, high);
  });

  it.each([
    ['flash', 1, 10, 256],
    ['15K SAS', 10, 50, 64],
    ['10K SAS', 10, 50, 64],
    ['NL-SAS', 50, 100, 64],
  ] as const)('of a read on contended %s is %d to %d ms', (name, low, high, depth) => {
    const summary = settled(loadedLab(TIERS[name], { iops: 150_000, queueDepth: depth }, 1024));
    expect(summary.iops).toBeLessThan(140_000);
    expectBetween(summary.responseTimeMs, low, high);

    // Behind a full write cache, a read waits for its destaging.
    const writing = loadedLab(TIERS[name], { iops: 150_000, readShare: 0 }, 1024);
    startLoad(writing, { profile: 'uniform', iops: 10, readShare: 1 });
    expectBetween(settled(writing).readResponseTimeMs, low, high);
  });

  it('rises with the queue, as Pollaczek and Khinchine have it', () => {
    const [light, half, heavy] = [20, 935, 1400].map(
      (iops) => settled(loadedLab(TIERS['10K SAS'], { iops, queueDepth: 4096 })).responseTimeMs,
    );
    // With a service time whose squared variation is a third, the wait is ⅔ · U / (1 − U) of it.
    expectNear(half / light, 1 + 2 / 3, 0.04);
    expectNear(heavy / light, 1 + 2, 0.04);
  });

  it('is that of memory for cached reads and for writes, until write cache is disabled', () => {
    const lab = loadedLab(TIERS['NL-SAS'], { iops: 200, workingSetGB: 0.25, readShare: 0.9 });
    const cached = lab.advance('1h').summary('10m');
    expect(cached.readResponseTimeMs).toBeLessThan(0.5);
    expect(cached.writeResponseTimeMs).toBeLessThan(0.5);
    lab.run({ type: 'writeCache.set', enabled: false });
    expect(settled(lab).writeResponseTimeMs).toBeGreaterThan(17);
  });

  it('is longer on flash for writes than for reads', () => {
    const lab = loadedLab(
      { ...TIERS.flash, count: 4, raid: 'RAID 1/0', width: '2+2' },
      { readShare: 0.5 },
    );
    lab.run({ type: 'writeCache.set', enabled: false });
    const { readResponseTimeMs, writeResponseTimeMs } = settled(lab);
    expect(writeResponseTimeMs).toBeGreaterThan(1.1 * readResponseTimeMs);
  });
});

describe('a saturated tier', () => {
  const mostIops = (tier: TierChoice, load: Load = {}) =>
    settled(loadedLab(tier, { iops: 50_000, ...load })).iops;

  it('limits IOPS in proportion to its drives', () => {
    const ten = mostIops({ ...SAS, count: 10 });
    expectBetween(ten / 10, 150, 210);
    expectNear(mostIops({ ...SAS, count: 20 }), 2 * ten, 0.02);
  });

  it.each([
    ['RAID 1/0', 8, 2],
    ['RAID 5', 10, 4],
    ['RAID 6', 8, 6],
  ] as const)(
    'of %s on %i drives takes %i operations for a small write',
    (raid, count, penalty) => {
      const tier = { ...SAS, raid, count };
      const writing = loadedLab(tier, { iops: 50_000, readShare: 0 });
      writing.run({ type: 'writeCache.set', enabled: false });
      expectNear(mostIops(tier) / settled(writing).iops, penalty, 0.04);
    },
  );

  it.each([0, 1])('serves far more in sequence, with a read share of %i', (readShare) => {
    const random = mostIops(TIERS['NL-SAS'], { readShare });
    expect(mostIops(TIERS['NL-SAS'], { readShare, sequentialShare: 1 })).toBeGreaterThan(
      10 * random,
    );
  });

  it('holds back its heavy user, slows its light one, and leaves other pools alone', () => {
    const lab = addLun(loadedLab(TIERS['10K SAS'], { iops: 50_000, queueDepth: 128 }), 2000, {
      name: 'light',
    });
    addLun(addPool(lab, [TIERS['10K SAS']], { name: 'other' }), 2000, {
      name: 'apart',
      pool: 'other',
    });
    for (const target of ['light', 'apart']) {
      startLoad(lab, { target, profile: 'uniform', iops: 100, readShare: 1 });
    }
    const [heavy] = lab.advance('20m').view('workloads');
    const [light, apart] = ['light', 'apart'].map((lun) => lab.summary('10m', lun));
    expect([heavy.offeredIops, light.iops, apart.iops]).toEqual([50_000, 100, 100]);
    expect(heavy.servedIops).toBeLessThan(2000);
    expect(light.responseTimeMs).toBeGreaterThan(40);
    expect(apart.responseTimeMs).toBeLessThan(6);
  });

  it('gains from new drives as data is rebalanced onto them', () => {
    const lab = loadedLab(TIERS['10K SAS'], { iops: 50_000 });
    const before = settled(lab).iops;
    lab.run({ type: 'pool.expand', pool: 'pool', tiers: install(lab, [TIERS['10K SAS']]) });
    expect(lab.advance('5m').summary('1m').iops).toBeLessThan(1.05 * before);
    expectNear(lab.advance('6h').summary('10m').iops, 2 * before, 0.04);
  });
});
