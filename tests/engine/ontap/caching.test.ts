import { describe, expect, it } from 'vitest';
import {
  createFlashCache,
  inspectBlock,
  ownerKey,
  readBlocks,
  storeBlocks,
} from '@/engine/systems/ontap/flash-cache';
import { CACHING_POLICIES, type CachingPolicy } from '@/engine/systems/ontap/terms';
import {
  SMALL_POOL,
  aggregate,
  cacheOf,
  createOntap,
  probe,
  unitsOf,
  volume,
  type OntapLab,
} from '@/tests/support/ontap';

const flashPool = createOntap({}, cacheOf('aggr1'));

function under(cachingPolicy: CachingPolicy, start = flashPool): OntapLab {
  const lab = start.copy();
  lab.run({ type: 'volume.modify', volume: 'vol1', cachingPolicy });
  return lab;
}

/** Metadata, random reads, sequential reads, copies of random and of sequential writes, and write caching. */
const TABLE: Record<CachingPolicy, string> = {
  none: '------',
  'noread-random_write': '-----W',
  meta: 'M-----',
  'meta-random_write': 'M----W',
  random_read: 'MR----',
  auto: 'MR---W',
  random_read_write: 'MR-r--',
  'random_read_write-random_write': 'MR-r-W',
  all_read: 'MRS---',
  'all_read-random_write': 'MRS--W',
  all_read_random_write: 'MRSr--',
  'all_read_random_write-random_write': 'MRSr-W',
  all: 'MRSrs-',
  'all-random_write': 'MRSrsW',
};

describe('a caching policy', () => {
  it.each(Object.entries(TABLE))('%s caches %s', (policy, expected) => {
    const lab = under(policy as CachingPolicy);
    const sequential = { pattern: 'sequential' };
    const isThenOnSsd = (op: 'read' | 'write', place: number, more = {}) => {
      probe(lab, op, place, more);
      return probe(lab, 'read', place).servedBy === 'ssd';
    };
    const found = {
      R: isThenOnSsd('read', 0),
      M: probe(lab, 'read', 1).steps.some(
        ({ layer, result }) => layer === 'metadata' && result === 'From SSD',
      ),
      S: isThenOnSsd('read', 2, sequential),
      r: isThenOnSsd('write', 3),
      s: isThenOnSsd('write', 4, sequential),
      W: probe(lab, 'write', 3).servedBy === 'ssd',
    };
    expect([...'MRSrsW'].map((letter) => (found[letter as 'R'] ? letter : '-')).join('')).toBe(
      expected,
    );
  });

  it('of each of the 14 gives a mixed workload its own hits, disk load and latency', () => {
    const load = { type: 'workload.start', target: 'vol1', workingSetGB: 40 };
    const start = createOntap(
      {},
      cacheOf('aggr1'),
      { ...load, profile: 'oltp', iops: 1200, workingSetGB: 1500 },
      { ...load, profile: 'uniform', iops: 300, readShare: 0.5, ioSizeKB: 32 },
      { ...load, profile: 'backup', iops: 300, readShare: 0.6, ioSizeKB: 64 },
    );
    const figures = Object.fromEntries(
      CACHING_POLICIES.map((policy) => [
        policy,
        under(policy, start).advance('3h').summary('1h', 'aggr1'),
      ]),
    );
    for (const metric of ['hddUtilization', 'responseTimeMs'])
      expect(new Set(Object.values(figures).map((summary) => summary[metric])).size, metric).toBe(
        14,
      );
    const hits = (
      ['none', 'meta', 'random_read', 'random_read_write', 'all_read_random_write', 'all'] as const
    ).map((policy) => figures[policy].readHitRatio);
    expect(hits).toEqual(hits.toSorted());
    expect(hits[0]).toBe(0);
    expect(figures.auto.hddUtilization).toBeLessThan(figures.random_read.hddUtilization);
    expect(figures.auto.responseTimeMs).toBeLessThan(figures.none.responseTimeMs / 2);
  });

  it('that is narrowed drops its copies at once, and destages what lives only on SSD', () => {
    const lab = createOntap(
      {},
      cacheOf('aggr1'),
      { type: 'workload.start', target: 'vol1', profile: 'vdi', workingSetGB: 100 },
      { advance: '3h' },
    );
    const { writeCachedBytes } = volume(lab);
    lab.run({ type: 'volume.modify', volume: 'vol1', cachingPolicy: 'none' });
    expect(volume(lab)).toMatchObject({
      readCachedBytes: 0,
      writeCachedBytes,
      job: { title: 'Destage volume vol1' },
    });
    expect(lab.advance('2m').summary('1m', 'aggr1').destagedBlocksPerSecond).toBeGreaterThan(1000);
    expect(volume(lab.until('idle')).writeCachedBytes).toBe(0);
  });
});

describe('a request', () => {
  it('is served by memory when it can be, and without a cache goes to HDD', () => {
    const lab = createOntap();
    expect([0, 1].map(() => probe(lab, 'read', 0, { skipSystemCache: false }).servedBy)).toEqual([
      'hdd',
      'memory',
    ]);
    expect([0, 1].map(() => probe(lab, 'write').servedBy)).toEqual(['hdd', 'hdd']);
  });

  it('warms a copy a step with each hit, up to hot', () => {
    const lab = flashPool.copy();
    expect([0, 1, 2, 3].map(() => probe(lab, 'read').cached)).toEqual(
      ['neutral', 'warm', 'hot', 'hot'].map((heat) => ({ heat, residence: 'copy' })),
    );
  });

  it('is write-cached only as a random overwrite of at most 16 KB, and can then be read from SSD', () => {
    const lab = flashPool.copy();
    const twice = (place: number, first: object, second = first) =>
      [first, second].map((more) => probe(lab, 'write', place, more).servedBy).join();
    expect(twice(0, { sizeBytes: 16_384 })).toBe('hdd,ssd');
    expect(twice(1, { sizeBytes: 20_480 })).toBe('hdd,hdd');
    expect(twice(2, { pattern: 'sequential' }, {})).toBe('hdd,hdd');
    expect(twice(3, {}, { pattern: 'sequential' })).toBe('hdd,hdd');
    expect(probe(lab, 'read', 0)).toMatchObject({
      servedBy: 'ssd',
      cached: { residence: 'onlyHere', heat: 'neutral' },
    });
  });

  it('that writes to HDD takes away the stale block, unless its policy writes through', () => {
    for (const [policy, cached] of [
      ['random_read', null],
      ['random_read_write', { residence: 'copy', heat: 'neutral' }],
    ] as const) {
      const lab = under(policy);
      probe(lab, 'read');
      expect(probe(lab, 'write')).toMatchObject({ servedBy: 'hdd', cached });
    }
  });

  it('is never write-cached for a volume that is not eligible', () => {
    const lab = createOntap(
      {},
      {
        type: 'volume.create',
        name: 'old',
        aggregate: 'aggr1',
        sizeGB: 1,
        writeCacheEligible: false,
      },
      { type: 'aggregate.modify', aggregate: 'aggr1', hybridEnabled: true, force: true },
      cacheOf('aggr1'),
    );
    const served = (['write', 'write', 'read', 'read'] as const).map(
      (op) => probe(lab, op, 0, { target: 'old' }).servedBy,
    );
    expect(served).toEqual(['hdd', 'hdd', 'hdd', 'ssd']);
  });

  it('that writes is acknowledged no sooner for write caching, which only spares the HDDs', () => {
    const start = createOntap({}, cacheOf('aggr1'), {
      type: 'workload.start',
      target: 'vol1',
      profile: 'vdi',
      readShare: 0,
      workingSetGB: 20,
    });
    const [cached, plain] = (['auto', 'none'] as const).map((policy) =>
      under(policy, start).advance('4h').summary('30m', 'aggr1'),
    );
    expect(cached.writeResponseTimeMs).toBeCloseTo(plain.writeResponseTimeMs, 4);
    expect(cached.hddUtilization).toBeLessThan(plain.hddUtilization / 5);
  });
});

describe('the scanner', () => {
  /** Stores new blocks until the first has gone, and gives their number. */
  function lifetime(extraPasses: number, { isOnlyHere = false, hits = 0 } = {}) {
    const cache = createFlashCache(1000);
    cache.extraPasses[0] = extraPasses;
    storeBlocks(cache, ownerKey(0, false), 0, 1, isOnlyHere);
    for (let hit = 0; hit < hits; hit++) readBlocks(cache, 0, 0, 1);
    let stored = 0;
    while (inspectBlock(cache, 0, 0, 1)) {
      storeBlocks(cache, ownerKey(1, false), ++stored, 1, false);
      expect(cache.usedBlocks).toBeLessThanOrEqual(1000);
    }
    return { stored, destaged: cache.destagedBlocks };
  }

  it('starts at three quarters full, and keeps a block longer for each step of retention or heat', () => {
    const [low, normal, high] = [0, 1, 2].map((passes) => lifetime(passes).stored);
    expect([750 < low, low < normal, normal < high]).toEqual([true, true, true]);
    expect(lifetime(1, { hits: 2 }).stored).toBeGreaterThan(high);
  });

  it('writes a block that lives only on SSD to HDD as it ages out, and only drops a copy', () => {
    expect([lifetime(1, { isOnlyHere: true }).destaged, lifetime(1).destaged]).toEqual([1, 0]);
  });

  it('gives a volume of high retention more of a full cache than an equal one of low', () => {
    const load = { type: 'workload.start', profile: 'uniform', iops: 700, workingSetGB: 100 };
    const start = createOntap(
      {},
      ...SMALL_POOL,
      unitsOf('aggr1'),
      { ...load, target: 'vol1' },
      { ...load, target: 'vol2' },
    );
    const gaps = (['low', 'normal', 'high'] as const).map((retention) => {
      const lab = start.copy();
      lab.run({ type: 'volume.modify', volume: 'vol1', retention });
      lab.advance('16h');
      const [own, other] = ['vol1', 'vol2'].map((name) => lab.summary('6h', name).readHitRatio);
      expect(lab.summary('6h', 'aggr1').destagedBlocksPerSecond).toBeGreaterThan(0);
      expect(aggregate(lab).cache!.readCachedBytes).toBeLessThan(aggregate(lab).cache!.sizeBytes);
      return own - other;
    });
    expect(gaps[0]).toBeLessThan(-0.05);
    expect(Math.abs(gaps[1])).toBeLessThan(0.03);
    expect(gaps[2]).toBeGreaterThan(0.05);
  });
});
