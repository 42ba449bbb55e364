import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import { GB, KB } from '@/engine/core/units';
import { classOfHits, isWorthCaching } from '@/engine/systems/vsp/classifier';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import {
  HDDS,
  SSDS,
  controller,
  createVsp,
  ldev,
  probe,
  startLoad,
  type VspLab,
} from '@/tests/support/vsp';

const STREAM = { pattern: 'sequential' };
const FAR = { target: 'far' };
const segments = (lab: VspLab) =>
  Object.fromEntries(
    lab.state.controllers.flatMap(({ name, memory }) =>
      memory.table.size > 0 ? [[name, memory.table.size]] : [],
    ),
  );

/** Reads so many new segments into the owner of "near". A controller has 3,840. */
function fill(lab: VspLab, owner: string, count: number) {
  const label = `in-${owner}`;
  lab.run({ type: 'ldev.create', parityGroup: '1-1', sizeGB: 1024, label, owner });
  for (let place = 0; place < count; place++) probe(lab, 'read', place, { target: label });
  return lab;
}

describe('the system', () => {
  it.each([
    ['VSP 5100', 'CTL01 A0, CTL12 B0'],
    ['VSP 5500-2N', 'CTL01 A0, CTL02 B0, CTL11 A0, CTL12 B0'],
    [
      'VSP 5500-4N',
      'CTL01 A0, CTL02 B0, CTL11 A0, CTL12 B0, CTL21 A1, CTL22 B1, CTL31 A1, CTL32 B1',
    ],
  ])('%s has its controllers on sides and in CBX pairs', (model, expected) => {
    expect(
      createVsp({ model })
        .view('controllers')
        .map(({ name, side, cbxPair }) => `${name} ${side}${cbxPair}`)
        .join(', '),
    ).toBe(expected);
  });

  it('deals LDEVs out in turn, and refuses what cannot be', () => {
    const lab = createVsp();
    const create = { type: 'ldev.create', parityGroup: '1-1', sizeGB: 1 } as const;
    for (let count = 0; count < 2; count++) lab.run(create);
    expect(lab.view('ldevs').slice(2)).toMatchObject([
      { name: '00:02', owner: { name: 'CTL02' } },
      { name: '00:03', owner: { name: 'CTL11' } },
    ]);
    const refusals = [
      { ...create, number: 1 },
      { ...create, sizeGB: 50_000 },
      { ...create, label: 'far' },
      { ...SSDS, cbxPair: 2 },
      { type: 'parityGroup.delete', parityGroup: '1-1' },
    ];
    expect(refusals.map((each) => lab.refusal(each).code)).toEqual([
      'ldev_defined',
      'group_full',
      'ldev_name_in_use',
      'no_such_pair',
      'group_in_use',
    ]);
  });
});

describe('global cache', () => {
  it("is found through the owner's own directory, wherever the data is", () => {
    const lab = createVsp();
    probe(lab, 'read');
    lab.run({ type: 'ldev.modify', ldev: 'near', owner: 'CTL32' });
    expect(probe(lab, 'read')).toMatchObject({ servedBy: 'hit', owner: 'CTL32', primary: 'CTL01' });
    expect(
      lab.view('controllers').filter(({ directoryEntries }) => directoryEntries > 0),
    ).toMatchObject([{ name: 'CTL32' }]);
  });

  it('holds a read once and a write twice, and answers in 70 and 140 µs', () => {
    const lab = createVsp();
    probe(lab, 'read');
    expect([probe(lab, 'read').latencyMs, segments(lab)]).toEqual([0.07, { CTL01: 1 }]);
    expect([probe(lab, 'write').latencyMs, segments(lab)]).toEqual([0.14, { CTL01: 1, CTL02: 1 }]);
    expect([segments(lab.advance('70s')), probe(lab, 'read').servedBy]).toEqual([
      { CTL01: 1 },
      'hit',
    ]);
  });
});

describe('Table 1, reads', () => {
  // It is just over a quarter fuller than the others.
  const crowded = fill(createVsp(), 'CTL01', 961);

  it('sequential, back-end straight: the owner, or else the least used', () => {
    expect(probe(createVsp(), 'read', 0, STREAM)).toMatchObject({
      isCross: false,
      primary: 'CTL01',
      transfers: 0,
    });
    expect(probe(crowded.copy(), 'read', 0, STREAM)).toMatchObject({
      primary: 'CTL02',
      transfers: 0,
    });
  });

  it("sequential, back-end cross: the drive's CBX pair, which spares a transfer", () => {
    expect(probe(createVsp(), 'read', 0, { ...STREAM, ...FAR })).toMatchObject({
      isCross: true,
      primary: 'CTL21',
      transfers: 0,
    });
    expect(probe(createVsp(), 'read', 0, FAR)).toMatchObject({ primary: 'CTL01', transfers: 1 });
  });

  it('random, high hit: the owner, or else the least used', () => {
    expect(probe(fill(createVsp(), 'CTL01', 960), 'read').primary).toBe('CTL01');
    const lab = crowded.copy();
    const { primary } = probe(lab, 'read');
    expect([primary, segments(lab)[primary!]]).toEqual([expect.not.stringMatching('CTL01'), 1]);
  });

  it.each([
    ['low', SSDS, 3000, 'randomReadLow', 'dxbf'],
    ['medium, on SSD', SSDS, 120, 'randomReadMedium', 'dxbf'],
    ['medium, on HDD', HDDS, 120, 'randomReadMedium', 'miss'],
    ['high', SSDS, 20, 'randomReadHigh', 'miss'],
  ])('random, %s hit: cached or through DXBF', (_, group, workingSetGB, ioClass, servedBy) => {
    const lab = createVsp({ sampling: 256 }, group);
    startLoad(lab, 'uniform', { iops: 1000, readShare: 1, workingSetGB });
    expect(ldev(lab.advance('80m')).ioClass).toBe(ioClass);
    const result = probe(lab, 'read', 250_000);
    expect([result.servedBy, result.primary === null]).toEqual([servedBy, servedBy === 'dxbf']);
  });
});

describe('Table 2, writes', () => {
  it("sequential: the owner, and the other side in the drive's CBX pair", () => {
    const lab = fill(createVsp(), 'CTL02', 5);
    expect(probe(lab, 'write', 0, { ...STREAM, ...FAR, destage: true })).toMatchObject({
      primary: 'CTL01',
      mirror: 'CTL22',
      transfers: 1,
    });
    expect(probe(fill(lab, 'CTL12', 9), 'write', 0, STREAM)).toMatchObject({
      primary: 'CTL01',
      mirror: 'CTL02',
    });
  });

  it('random: the owner, and the least used controller of the other side', () => {
    const lab = createVsp();
    for (const owner of ['CTL02', 'CTL12', 'CTL22']) fill(lab, owner, 5);
    expect(probe(lab, 'write')).toMatchObject({ primary: 'CTL01', mirror: 'CTL32' });
    lab.run({ type: 'ldev.modify', ldev: 'near', owner: 'CTL22' });
    expect(probe(lab, 'write')).toMatchObject({
      primary: 'CTL22',
      mirror: 'CTL11',
      transfers: 2,
      version: 2,
    });
  });
});

describe('classification', () => {
  it("has the paper's bounds", () => {
    expect([0.16, 0.17, 0.49, 0.5].map(classOfHits)).toEqual([
      'randomReadLow',
      'randomReadMedium',
      'randomReadMedium',
      'randomReadHigh',
    ]);
    expect([
      isWorthCaching(0.16, true),
      isWorthCaching(0.32, false),
      isWorthCaching(0.33, false),
      isWorthCaching(0.5, false),
    ]).toEqual([false, false, true, true]);
  });

  it('caches an LDEV again when its locality returns, and it is faster through DXBF until then', () => {
    const lab = createVsp();
    const workload = startLoad(lab, 'uniform', { iops: 3000, readShare: 1 });
    const cachedMs = lab.advance('5m').summary('4m', 'near').readResponseTimeMs;
    const used = controller(lab, 'CTL01').cache.usedBytes;
    const bypassed = lab.advance('30m').summary('20m', 'near');
    expect([ldev(lab).usesDxbf, controller(lab, 'CTL01').cache.usedBytes]).toEqual([true, used]);
    expect(bypassed.readResponseTimeMs).toBeLessThan(cachedMs);
    lab.run({ type: 'workload.modify', workload, workingSetGB: 5 });
    expect(ldev(lab.advance('1h'))).toMatchObject({ usesDxbf: false, ioClass: 'randomReadHigh' });
    expect(ldev(lab).recent.readHitRatio).toBeGreaterThan(0.95);
    expect(lab.log().match(/through DXBF|cached again/g)).toEqual(['through DXBF', 'cached again']);
  });

  it.each([
    [20_000, 400, '4h'],
    [2000, 400, '2d'],
    [50_000, 1200, '4h'],
  ])(
    'caches %i reads a second over %i GB, which fit in the cache but not in one controller',
    (iops, workingSetGB, span) => {
      const lab = createVsp();
      startLoad(lab, 'uniform', { iops, readShare: 1, workingSetGB });
      expect(lab.advance(span).summary('30m', 'near').readHitRatio).toBeGreaterThan(0.95);
      expect(ldev(lab)).toMatchObject({ usesDxbf: false, ioClass: 'randomReadHigh' });
    },
  );

  it('keeps a scan of twice the cache on DXBF, and caches a slow neighbour that fits', () => {
    const lab = createVsp();
    startLoad(lab, 'uniform', { iops: 30_000, readShare: 1 });
    startLoad(lab, 'uniform', { target: 'far', iops: 500, readShare: 1, workingSetGB: 20 });
    lab.advance('8h');
    expect(lab.view('ldevs')).toMatchObject([
      { usesDxbf: true, ioClass: 'randomReadLow' },
      { usesDxbf: false, ioClass: 'randomReadHigh' },
    ]);
    expect(lab.log()).not.toContain('near are cached again');
  });

  it('goes by the size of the CLPR', () => {
    const lab = createVsp();
    lab.run({ type: 'clpr.create', name: 'small', sizeGB: 128 });
    lab.run({ type: 'parityGroup.assign', parityGroup: '1-1', clpr: 'small' });
    startLoad(lab, 'uniform', { iops: 20_000, readShare: 1, workingSetGB: 400 });
    expect(lab.advance('3h').summary('2h', 'near').dxbfShare).toBeGreaterThan(0.9);
  });

  it.each([
    ['backup', {}, 'sequentialRead'],
    ['backup', { readShare: 0 }, 'sequentialWrite'],
    ['oltp', { readShare: 0.2 }, 'randomWrite'],
  ] as const)('knows %s %o as %s, and then as idle', (profile, more, ioClass) => {
    const lab = createVsp();
    const workload = startLoad(lab, profile, more);
    expect(ldev(lab.advance('10m')).ioClass).toBe(ioClass);
    lab.run({ type: 'workload.stop', workload });
    expect(ldev(lab.advance('10m')).ioClass).toBe('idle');
  });
});

describe('retention', () => {
  it('prefetches a stream and frees it soon, while random data stays', () => {
    const lab = createVsp();
    probe(lab, 'read', 9);
    expect([0, 1].map((place) => probe(lab, 'read', place, STREAM))).toMatchObject([
      { servedBy: 'miss' },
      { servedBy: 'prefetch', latencyMs: 0.07 },
    ]);
    probe(lab, 'write', 5, STREAM);
    expect([segments(lab.advance('10s')), probe(lab, 'read', 9).servedBy]).toEqual([
      { CTL01: 1 },
      'hit',
    ]);
  });

  it('evicts the least recently used, and only within a CLPR', () => {
    const lab = createVsp({ model: 'VSP 5100' });
    probe(lab, 'read', 0, FAR);
    lab.run({ type: 'clpr.create', name: 'small', sizeGB: 4 });
    lab.run({ type: 'parityGroup.assign', parityGroup: '1-1', clpr: 'small' });
    for (let place = 1; place < 200; place++)
      for (const each of [0, place]) probe(lab, 'read', each);
    expect(lab.view('clprs').map(({ sizeBytes }) => sizeBytes / GB)).toEqual([476, 4]);
    expectBetween(lab.view('clprs')[1].cache.usedBytes, 3 * GB, 4 * GB);
    expect(
      [probe(lab, 'read', 0), probe(lab, 'read', 20), probe(lab, 'read', 0, FAR)].map(
        ({ servedBy }) => servedBy,
      ),
    ).toEqual(['hit', 'miss', 'hit']);
  });
});

describe('write-behind', () => {
  it.each([
    ['6D+2P', [0], 6],
    ['6D+2P', [0, 2], 12],
    ['6D+2P', [0, 1], 6],
    ['3D+1P', [0], 4],
    ['2D+2D', [0], 2],
  ])('on %s, 8 KB blocks %j take %i drive operations', (layout, blocks, operations) => {
    const lab = createVsp({}, { ...SSDS, layout, driveType: 'SLB5G-M7R6SS' });
    for (const block of blocks) expect(probe(lab, 'write', 0, { block }).driveOperations).toBe(0);
    expect(lab.view('system').cache.pendingBytes).toBe(2 * 64 * KB * lab.state.sampling);
    // Writing a pending block again adds nothing to what is destaged.
    expect(probe(lab.copy(), 'write', 0, { destage: true }).driveOperations).toBe(operations);
    expect(lab.advance('2m').view('system').cache.pendingBytes).toBe(0);
  });

  it.each([
    ['6D+2P', 6],
    ['3D+1P', 4],
    ['2D+2D', 2],
  ])('on %s, scattered writes come to %i drive operations each', (layout, operations) => {
    const lab = createVsp({}, { ...SSDS, layout });
    startLoad(lab, 'uniform', { iops: 2000, readShare: 0 });
    const { iops, driveOperationsPerSecond } = lab.advance('30m').summary('20m', 'near');
    expectNear(driveOperationsPerSecond / iops, operations, 0.03);
  });

  it('holds hosts back at 70% write pending, and catches up when they stop', () => {
    const lab = createVsp({}, HDDS);
    const workload = startLoad(lab, 'uniform', { iops: 4000, readShare: 0 });
    const early = lab.advance('5m').summary('5m');
    const late = lab.advance('2h').summary('30m');
    expect([
      early.writeResponseTimeMs < 0.15,
      late.writeResponseTimeMs > 5,
      late.iops < 1000,
    ]).toEqual([true, true, true]);
    expectBetween(late.worstWritePendingRatio, 0.68, 0.71);
    lab.run({ type: 'workload.stop', workload });
    expect(sumOf(lab.advance('8h').view('controllers'), ({ cache }) => cache.pendingBytes)).toBe(0);
  });
});
