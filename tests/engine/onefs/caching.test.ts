import { describe, expect, it } from 'vitest';
import { NO_PAGE } from '@/engine/cache/page-table';
import { sumOf } from '@/engine/core/collections';
import { GB, KB } from '@/engine/core/units';
import { Kind, ownerKey } from '@/engine/systems/onefs/caches/blocks';
import {
  appendBlock,
  createL3Log,
  findBlock,
  isInTail,
  logFor,
} from '@/engine/systems/onefs/caches/l3';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import {
  DATA,
  FLASH,
  HYBRID,
  WITHOUT_L3,
  cachedBytes,
  createOnefs,
  nodePool,
  probe,
  startLoad,
  type OnefsLab,
} from '@/tests/support/onefs';

const ACCELERATORS = { type: 'nodes.add', model: 'P100', count: 2 };
const STREAM = { pattern: 'sequential' };
const BYPASSED = expect.objectContaining({ layer: 'l2', result: 'Bypassed' });
const RANDOM = { iops: 3000, workingSetGB: 300, skew: 0.5 };

/** It has read at random for half a day. */
const warm = createOnefs();
startLoad(warm, 'randomReads', RANDOM);
warm.advance('12h');

const total = (lab: OnefsLab, read: (stats: ReturnType<typeof statsOf>[number]) => number) =>
  sumOf(statsOf(lab), read);
const statsOf = (lab: OnefsLab) => lab.view('cache-stats');

describe('the cluster', () => {
  it('stripes a file over every node of its pool, whichever one the client uses', () => {
    const lab = createOnefs();
    const results = Array.from({ length: 40 }, (_, place) =>
      probe(lab, 'read', place, { node: 2 }),
    );
    expect(new Set(results.map(({ owner }) => owner))).toEqual(
      new Set(['lab-1', 'lab-2', 'lab-3', 'lab-4']),
    );
    expect(new Set(results.map(({ node }) => node))).toEqual(new Set(['lab-2']));
  });

  it('counts data and metadata apart, in 8 KB blocks', () => {
    const lab = createOnefs();
    probe(lab, 'read', 0, { sizeBytes: 32 * KB });
    const { l1_data, l1_meta } = statsOf(lab)[0].caches;
    expect([l1_data.read.miss, l1_meta.read.miss]).toEqual([
      4 * lab.state.sampling,
      2 * lab.state.sampling,
    ]);
  });

  it('has more cache with more nodes, and hits it more', () => {
    const hits = (count: number) => {
      const lab = createOnefs([WITHOUT_L3, { ...HYBRID, count }]);
      startLoad(lab, 'randomReads', RANDOM);
      expect(sumOf(lab.view('nodes'), ({ l2 }) => l2.totalBytes)).toBe(count * 32 * GB);
      return lab.advance('6h').summary('1h', DATA).l2DataHitRatio;
    };
    expect(hits(8)).toBeGreaterThan(hits(4) + 0.08);
  });
});

describe('the order of a read', () => {
  it("has Table 1's latencies", () => {
    const lab = createOnefs([HYBRID, ACCELERATORS]);
    const disk = probe(lab, 'read');
    expect(disk.servedBy).toBe('hdd');
    expectBetween(disk.latencyMs!, 1, 10);
    expect(probe(lab, 'read', 0, { evict: true })).toMatchObject({
      servedBy: 'l2',
      latencyMs: 0.1,
    });
    const l3 = probe(lab, 'read', 0, { node: 5 });
    expect(l3.servedBy).toBe('l3');
    expectNear(l3.latencyMs!, 0.2, 0.05);
    expect(probe(lab, 'read', 0, { node: 5 })).toMatchObject({ servedBy: 'l1', latencyMs: 0.01 });
  });

  it('keeps the counters consistent: L3 sees no more than L2 missed, and never prefetches', () => {
    for (const { caches } of statsOf(warm)) {
      for (const kind of ['data', 'meta'] as const) {
        expect(caches[`l3_${kind}`].read.start).toBeLessThanOrEqual(caches[`l2_${kind}`].read.miss);
        expect(caches[`l3_${kind}`].prefetch).toEqual({ start: 0, hit: 0 });
      }
      expect(caches.l3_data.read.hit).toBeGreaterThan(0);
    }
  });
});

describe('L1', () => {
  const inode = ({ locks }: ReturnType<typeof probe>) =>
    Object.fromEntries(
      locks
        .filter(({ block }) => block === 'inode')
        .map(({ node, before, after }) => [node, before + after]),
    );

  it('drops data behind a read and keeps metadata, for its own node only', () => {
    const lab = createOnefs();
    const layers = (node: number) =>
      probe(lab, 'read', 0, { node }).steps.map(({ layer, result }) => `${layer} ${result}`);
    layers(1);
    expect(layers(1)).toEqual(['metadata L1', 'metadata L1', 'l1 Miss', 'l2 Hit']);
    expect(layers(2)).toEqual(['metadata L2', 'metadata L2', 'l1 Miss', 'l2 Hit']);
  });

  it('is the only cache of an accelerator', () => {
    const node = createOnefs([HYBRID, ACCELERATORS]).view('nodes')[4];
    expect([node.l1.totalBytes, node.l2.totalBytes, node.l3.totalBytes]).toEqual([288 * GB, 0, 0]);
  });

  it('goes through Exclusive, Shared, Modified and Invalid', () => {
    const lab = createOnefs();
    expect(inode(probe(lab, 'read', 0, { node: 1 }))).toEqual({ 'lab-1': 'IE' });
    expect(inode(probe(lab, 'read', 0, { node: 2 }))).toEqual({ 'lab-1': 'ES', 'lab-2': 'IS' });
    expect(inode(probe(lab, 'write', 0, { node: 2 }))).toEqual({ 'lab-1': 'SI', 'lab-2': 'SM' });
    const read = probe(lab, 'read', 0, { node: 1 });
    expect([inode(read), read.version]).toEqual([{ 'lab-1': 'IS', 'lab-2': 'MS' }, 1]);
  });
});

describe('L2 and L3 under load', () => {
  it('give repeated random reads a gain from L3, and a stream none', () => {
    const measure = (profile: string, l3ByDefault: boolean, more: object) => {
      const lab = createOnefs([{ ...WITHOUT_L3, l3ByDefault }, HYBRID], {
        accessPattern: profile === 'randomReads' ? 'concurrency' : 'streaming',
      });
      startLoad(lab, profile, more);
      return { ...lab.advance('12h').summary('1h', DATA), inL3: nodePool(lab).l3Bytes.data };
    };
    const random = warm.summary('1h', DATA);
    expect(random.l3DataHitRatio).toBeGreaterThan(0.5);
    expect(random.readResponseTimeMs).toBeLessThan(
      measure('randomReads', false, RANDOM).readResponseTimeMs / 2,
    );
    const [on, off] = [true, false].map((l3) =>
      measure('streamingMedia', l3, { iops: 100, workingSetGB: 400 }),
    );
    expect(on.inL3).toBe(0);
    expect(on.readResponseTimeMs).toBeGreaterThanOrEqual(0.99 * off.readResponseTimeMs);
  });

  it('lose L2 to a scan, while L3 keeps the working set', () => {
    const lab = warm.copy();
    const [before, cached] = [lab.summary('1h', DATA), nodePool(lab).l3Bytes.data];
    lab.run({ type: 'workload.stop', workload: lab.view('workloads')[0].id });
    lab.run({ type: 'dataset.create', path: '/ifs/backup', sizeGB: 4096 });
    const scan = startLoad(lab, 'backupScan', { target: '/ifs/backup' });
    lab.advance('1h').run({ type: 'workload.stop', workload: scan.id! });
    expect(nodePool(lab).l3Bytes.data).toBeGreaterThanOrEqual(cached);
    startLoad(lab, 'randomReads', RANDOM);
    const after = lab.advance('2m').summary('2m', DATA);
    expect(after.l2DataHitRatio).toBeLessThan(before.l2DataHitRatio / 2);
    expect(after.l3DataHitRatio).toBeGreaterThan(before.l3DataHitRatio);
  });

  it("share memory: L3's index takes 16 bytes of L2 for each block, and at most half", () => {
    const l2 = (lab: OnefsLab) => lab.view('nodes')[0].l2;
    const lab = warm.copy();
    expectNear(32 * GB - l2(lab).totalBytes, (800e9 / 8192) * 16, 0.01);
    lab.run({ type: 'nodePool.modify', nodePool: 'pool', l3: false });
    expectNear(l2(lab.advance('2h')).usedBytes, 32 * GB, 0.001);
    lab.run({ type: 'nodePool.modify', nodePool: 'pool', l3: true });
    expect(l2(lab.until('idle')).usedBytes).toBeLessThanOrEqual(l2(warm).totalBytes);
    expect(l2(createOnefs([{ ...HYBRID, model: 'A200', ssdSizeGB: 7680 }])).totalBytes).toBe(
      4 * GB,
    );
  });

  it('fill L3 only as L2 evicts', () => {
    const lab = createOnefs();
    startLoad(lab, 'randomReads', { iops: 2000, workingSetGB: 20 });
    expect(nodePool(lab.advance('2h')).l3Bytes).toEqual({ data: 0, metadata: 0 });
  });

  it.each([
    ['a lone block, read once', 8, 1, true],
    ['a short run, read once', 32, 1, false],
    ['a short run, read twice', 32, 2, true],
    ['a run of 16 blocks, however often', 128, 3, false],
  ])('filter %s', (_, sizeKB, reads, enters) => {
    const lab = createOnefs();
    const results = Array.from({ length: reads }, (__, read) =>
      probe(lab, 'read', 0, { sizeBytes: sizeKB * KB, evict: read === reads - 1 }),
    );
    expect(results.at(-1)!.promoted).toBe(enters);
  });

  it('keep out what was prefetched and never read', () => {
    const lab = createOnefs([HYBRID], { compressed: true });
    probe(lab, 'read', 0, { evict: true });
    expect(total(lab, ({ caches }) => caches.l2_data.prefetch.start)).toBeGreaterThan(0);
    expect(sumOf(Object.values(cachedBytes(lab)), Number)).toBe(8 * KB * lab.state.sampling);
  });

  it("keep a job's metadata reads out of L3, and let clients' in", () => {
    const small = () => createOnefs([HYBRID], { fileSizeKB: 64, sizeGB: 4096 });
    const [scanned, built] = [small(), small()];
    scanned.run({ type: 'job.start', jobType: 'AutoBalanceLin', policy: 'HIGH' });
    scanned.until('idle').advance('1m');
    expect(total(scanned, ({ caches }) => caches.l2_meta.read.miss) * 8 * KB).toBeGreaterThan(
      256 * GB,
    );
    expect(nodePool(scanned).l3Bytes.metadata).toBe(0);
    startLoad(built, 'build', { iops: 4000, skew: 0 });
    expect(nodePool(built.advance('6h')).l3Bytes.metadata).toBeGreaterThan(GB);
  });
});

describe('the log of an L3 SSD', () => {
  const [data, metadata] = [ownerKey(1, Kind.Data), ownerKey(1, Kind.Inode)];
  const range = (count: number) => [...Array(count).keys()];

  it('is first in, first out, and evicts data before metadata', () => {
    const log = createL3Log(4);
    appendBlock(log, metadata, 0, 0, 0);
    for (const chunk of range(5)) appendBlock(log, data, chunk, 0, 0);
    expect(range(5).filter((chunk) => findBlock(log, data, chunk, 0) !== NO_PAGE)).toEqual([
      2, 3, 4,
    ]);
    expect(findBlock(log, metadata, 0, 0)).not.toBe(NO_PAGE);
  });

  it('flags a hit in its oldest tenth, which then enters again', () => {
    const log = createL3Log(100);
    for (const chunk of range(100)) appendBlock(log, data, chunk, 0, 0);
    expect(range(100).filter((chunk) => isInTail(log, findBlock(log, data, chunk, 0)))).toEqual(
      range(10),
    );

    const lab = createOnefs();
    for (const place of range(200)) probe(lab, 'read', place, { evict: true });
    expect(probe(lab, 'read', 0, { evict: true })).toMatchObject({
      servedBy: 'l3',
      promoted: true,
    });
    expect(probe(lab, 'read', 199, { evict: true })).toMatchObject({
      servedBy: 'l3',
      promoted: false,
    });
  });

  it('forgets a block that is written', () => {
    const lab = createOnefs();
    probe(lab, 'read', 0, { evict: true });
    probe(lab, 'write');
    expect(sumOf(Object.values(cachedBytes(lab.advance('10s'))), Number)).toBe(0);
  });

  it('is chosen by a consistent hash, so a new SSD takes only its share', () => {
    const drives = range(4).map((bay) => ({ bay, isSsd: true, l3: createL3Log(1) }));
    const moved = range(4000).filter(
      (chunk) => logFor(drives.slice(0, 3), data, chunk) !== logFor(drives, data, chunk),
    );
    expectNear(moved.length, 1000, 0.1);
    expect(moved.every((chunk) => logFor(drives, data, chunk) === drives[3].l3)).toBe(true);
  });

  it('is all that is lost with its SSD, which needs no FlexProtect', () => {
    const lab = warm.copy();
    const { '2:1': lost, ...others } = cachedBytes(lab);
    expectNear(lost, sumOf(Object.values(others), Number) / 7, 0.2);
    lab.run({ type: 'drive.fail', drive: '2:1' });
    expect([lab.drive('2:1').state, lab.view('engine-jobs'), cachedBytes(lab)]).toEqual([
      'REPLACE',
      [],
      others,
    ]);

    const { '2:2': alone, ...rest } = cachedBytes(lab.advance('1h'));
    lab.run({ type: 'drive.replace', drive: '2:1' });
    const { '2:2': shared, ...after } = cachedBytes(lab);
    expect([after, lab.view('engine-jobs')]).toEqual([{ ...rest, '2:1': 0 }, []]);
    expectBetween(shared, others['2:2'] * 0.9, alone - 1);
  });
});

describe('a reboot', () => {
  it('leaves L3 as it was, and L1 and L2 cold', () => {
    const lab = warm.copy();
    lab.run({ type: 'workload.stop', workload: lab.view('workloads')[0].id });
    const before = lab.view('nodes')[1];
    expect(Math.min(before.l1.usedBytes, before.l2.usedBytes, before.l3.usedBytes)).toBeGreaterThan(
      0,
    );
    lab.run({ type: 'node.reboot', node: 2 });
    expect(lab.until('idle').view('nodes')[1]).toMatchObject({
      state: 'up',
      l1: { usedBytes: 0 },
      l2: { usedBytes: 0 },
      l3: before.l3,
    });
  });
});

describe('prefetch', () => {
  const stream = (profile: string, settings: object) => {
    const lab = createOnefs([HYBRID], settings);
    startLoad(lab, profile, { iops: 100 });
    return Object.assign(lab.advance('1h').summary('1h', DATA), {
      l3Reads: total(lab, ({ caches }) => caches.l3_data.read.start),
      reads: total(lab, ({ caches }) => caches.l1_data.read.start),
    });
  };

  it('follows the access pattern, and a stream goes past L3', () => {
    const [streaming, concurrency, random] = ['streaming', 'concurrency', 'random'].map(
      (accessPattern) => stream('streamingMedia', { accessPattern }),
    );
    expect(streaming.readResponseTimeMs).toBeLessThan(concurrency.readResponseTimeMs);
    expect(concurrency.readResponseTimeMs).toBeLessThan(random.readResponseTimeMs);
    expect([random.prefetchedShare, streaming.prefetchedShare]).toEqual([0, expect.closeTo(1, 1)]);
    expect(streaming.l3Reads).toBeLessThan(streaming.reads / 100);
  });

  it('crosses into the next file only with file name prefetch, which starts off', () => {
    const [usual, ahead] = [{}, { filenamePrefetch: true }].map((more) =>
      stream('framePerFile', { fileSizeKB: 2048, ...more }),
    );
    expect(createOnefs().view('datasets')[0]).toMatchObject({
      filenamePrefetch: false,
      accessPattern: 'concurrency',
    });
    expect(ahead.readResponseTimeMs).toBeLessThan(usual.readResponseTimeMs / 1.5);
  });

  it.each([
    ['9.4.0.0', false, false],
    ['9.5.0.0', true, false],
    ['9.7.0.0', true, true],
  ])('on flash nodes of %s: Direct Read %s, Direct Write %s', (version, reads, writes) => {
    const lab = createOnefs([FLASH], {}, { options: { version } });
    probe(lab, 'read', 0, { pattern: 'sequential' });
    expect(
      total(lab, ({ caches }) => caches.l2_data.read.start + caches.l2_data.prefetch.start) === 0,
    ).toBe(reads);
    expect(probe(lab, 'write', 0, { pattern: 'sequential' }).servedBy).toBe(
      writes ? 'ssd' : 'journal',
    );
  });

  it.each([
    ['F200', 'journal'],
    ['F800', 'journal'],
    ['F710', 'ssd'],
    ['F910', 'ssd'],
  ])('on %s nodes has Direct Read, and a new stream is acknowledged by the %s', (model, by) => {
    const lab = createOnefs([{ type: 'nodes.add', model, count: 4 }]);
    expect(probe(lab, 'read', 1, STREAM).steps).toContainEqual(BYPASSED);
    expect(probe(lab, 'write', 0, STREAM).servedBy).toBe(by);
  });

  it('has Direct Read for what a hybrid node keeps on SSD, and uses L2 for what spills over', () => {
    const lab = createOnefs([WITHOUT_L3, HYBRID], { ssdStrategy: 'data', sizeGB: 4096 });
    const layers = (place: number) =>
      probe(lab, 'read', place, STREAM)
        .steps.flatMap(({ layer, result }) => (layer === 'metadata' ? [] : `${layer} ${result}`))
        .join(', ');
    expect(new Set(Array.from({ length: 20 }, (_, place) => layers(9 + place)))).toEqual(
      new Set(['l2 Bypassed, prefetch Ahead, l1 Hit', 'prefetch Ahead, l1 Hit']),
    );
  });

  it('still fills L1 under Direct Read, so a stream is faster from SSD than from HDD', () => {
    const [ssd, hdd] = ['data', 'metadata'].map((ssdStrategy) => {
      const settings = { ssdStrategy, sizeGB: 1024, accessPattern: 'streaming' };
      const lab = createOnefs([WITHOUT_L3, HYBRID], settings);
      startLoad(lab, 'streamingMedia');
      const summary = lab.advance('20m').summary('10m', DATA);
      return Object.assign(summary, {
        inL2: total(lab, ({ caches }) => caches.l2_data.prefetch.start),
      });
    });
    expect([ssd.inL2, ssd.l1DataHitRatio]).toEqual([0, expect.closeTo(1, 1)]);
    expect(ssd.readResponseTimeMs).toBeLessThan(hdd.readResponseTimeMs);
  });

  it('keeps overwrites from Direct Write, however many, and also of what is still in the journal', () => {
    const lab = createOnefs([FLASH]);
    const write = (place: number) => probe(lab, 'write', place, STREAM).servedBy;
    expect(write(0)).toBe('ssd');
    for (let count = 0; count < 20; count++, lab.advance('10s')) expect(write(0)).toBe('journal');
    probe(lab, 'write', 1);
    expect([write(1), write(2)]).toEqual(['journal', 'ssd']);
  });

  it('rounds a compressed read up to its 128 KB chunk', () => {
    const inL2 = (compressed: boolean) => {
      const lab = createOnefs([HYBRID], { compressed, accessPattern: 'random' });
      probe(lab, 'read');
      return (
        total(lab, ({ caches }) => caches.l2_data.read.start + caches.l2_data.prefetch.start) /
        lab.state.sampling
      );
    };
    expect([inL2(false), inL2(true)]).toEqual([1, 16]);
  });
});

describe('sizing', () => {
  it('takes the working set from the misses of L2 in one pass, and advises 150% of it', () => {
    const lab = warm.copy();
    lab.run({ type: 'workload.stop', workload: lab.view('workloads')[0].id });
    lab.run({ type: 'dataset.create', path: '/ifs/pass', sizeGB: 1024, accessPattern: 'random' });
    lab.run({ type: 'cacheStats.reset' });
    startLoad(lab, 'backupScan', { target: '/ifs/pass', iops: 100 });
    const [sizing] = lab.advance('3h').view('l3-sizing');
    const { caches } = statsOf(lab).find(({ name }) => name === sizing.node)!;
    const bytes = (caches.l2_data.read.miss + caches.l2_meta.read.miss) * 8192;
    expectNear(bytes, (3 * 3600 * 100 * 512 * KB) / 4, 0.1);
    expect(sizing).toMatchObject({
      workingSetBytes: bytes,
      advisedBytes: 1.5 * bytes,
      l2Bytes: lab.view('nodes')[0].l2.totalBytes,
      l3Bytes: 800e9,
      isEnough: true,
    });
    expect(sizing.options[0]).toEqual({ driveSizeGB: 400, count: 1, isTooMany: false });
  });

  it.each([true, false])(
    'counts a block once however often it misses, with L3 %s, and forgets it in two days',
    (l3ByDefault) => {
      const lab = createOnefs([{ ...WITHOUT_L3, l3ByDefault }, HYBRID]);
      const { id } = startLoad(lab, 'randomReads', { iops: 4000, workingSetGB: 400, skew: 0 });
      const [sizing] = lab.advance('3d').view('l3-sizing');
      expect(sizing.dataMissBlocks * 8192).toBeGreaterThan(1000 * GB);
      expectNear(sizing.workingSetBytes, 100 * GB, 0.12);
      expect(sizing.isEnough).toBe(l3ByDefault);
      lab.run({ type: 'workload.stop', workload: id! });
      expect(lab.advance('2d').view('l3-sizing')[0].workingSetBytes).toBe(0);
    },
  );

  it('finds an L3 too small for a working set that has outgrown it', () => {
    const lab = createOnefs([{ ...HYBRID, ssdCount: 1 }]);
    startLoad(lab, 'randomReads', { iops: 4000, workingSetGB: 2000, skew: 0 });
    const [{ isEnough, options }] = lab.advance('36h').view('l3-sizing');
    expect([isEnough, options[0].count, options[1].count]).toEqual([false, 2, 1]);
  });

  it('starts again at a reset, and warns past three SSDs', () => {
    const lab = warm.copy();
    lab.run({ type: 'cacheStats.reset' });
    expect(lab.view('l3-sizing')[0]).toMatchObject({ workingSetBytes: 0, warnings: [] });
    const many = (ssdCount: number) =>
      createOnefs([{ ...HYBRID, model: 'X410', ssdCount }]).view('l3-sizing')[0].warnings;
    expect([many(3), many(4)]).toEqual([[], [expect.stringContaining('at most 3')]]);
  });
});
