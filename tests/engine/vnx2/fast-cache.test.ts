import { describe, expect, it } from 'vitest';
import { GB, KB, MB } from '@/engine/core/units';
import { VNX_MODELS } from '@/engine/systems/vnx2/models';
import {
  cacheEvents,
  cachePages,
  pageState,
  poolIos,
  probe,
  promoteAll,
  range,
  readUncached,
  write,
  writeThrough,
} from '@/tests/support/io';
import { expectNear } from '@/tests/support/matchers';
import {
  CREATE_CACHE,
  FLASH,
  FLASH_2,
  FLASH_VP,
  SAS,
  createVnx,
  disks,
  runAll,
  stockedVnx,
} from '@/tests/support/vnx';

/** Tables 2 and 3 of the paper: model, type, size, most drives, and the capacity in GB that they give. */
const MAXIMA = [
  ['VNX5200', 'SAS Flash', 100, 6, 300],
  ['VNX5200', 'SAS Flash', 200, 6, 600],
  ['VNX5400', 'SAS Flash', 100, 10, 500],
  ['VNX5400', 'SAS Flash', 200, 10, 1000],
  ['VNX5600', 'SAS Flash', 100, 20, 1000],
  ['VNX5600', 'SAS Flash', 200, 20, 2000],
  ['VNX5800', 'SAS Flash', 100, 30, 1500],
  ['VNX5800', 'SAS Flash', 200, 30, 3000],
  ['VNX7600', 'SAS Flash', 100, 42, 2100],
  ['VNX7600', 'SAS Flash', 200, 42, 4200],
  ['VNX8000', 'SAS Flash', 100, 42, 2100],
  ['VNX8000', 'SAS Flash', 200, 48, 4800],
  ['VNX5200', 'SAS Flash 2', 200, 6, 600],
  ['VNX5400', 'SAS Flash 2', 200, 10, 1000],
  ['VNX5400', 'SAS Flash 2', 400, 4, 800],
  ['VNX5600', 'SAS Flash 2', 200, 10, 1000],
  ['VNX5600', 'SAS Flash 2', 400, 10, 2000],
  ['VNX5800', 'SAS Flash 2', 200, 14, 1400],
  ['VNX5800', 'SAS Flash 2', 400, 14, 2800],
  ['VNX7600', 'SAS Flash 2', 200, 20, 2000],
  ['VNX7600', 'SAS Flash 2', 400, 20, 4000],
  ['VNX8000', 'SAS Flash 2', 200, 20, 2000],
  ['VNX8000', 'SAS Flash 2', 400, 24, 4800],
] as const;

describe('the largest FAST Cache', () => {
  it('is listed here for every model', () => {
    expect([...new Set(MAXIMA.map(([model]) => model))]).toEqual(Object.keys(VNX_MODELS));
  });

  it.each(MAXIMA)(
    'of a %s has %s drives of %i GB, %i of them',
    (model, driveType, driveSizeGB, most, labelGB) => {
      const kind = { driveType, driveSizeGB };
      const lab = createVnx({ model, drives: [{ ...kind, count: most + 2 }] });
      expect(lab.view('fast-cache').choices[0].counts.at(-1)).toBe(most);
      expect(lab.refusal({ type: 'fastCache.create', ...kind, count: most + 2 }).code).toBe(
        'fast_cache_too_large',
      );
      const cache = runAll(lab, { type: 'fastCache.create', ...kind, count: most }).view(
        'fast-cache',
      );
      expect(cache).toMatchObject({ state: 'ok', driveCount: most });
      // Labels are decimal, and a little more than a drive really holds.
      expectNear(cache.sizeBytes, labelGB * 1e9, 0.02);
    },
  );

  it('of a VNX5200 has no 400 GB drives', () => {
    const kind = { ...FLASH_2, driveSizeGB: 400, count: 2 };
    const lab = createVnx({ model: 'VNX5200', drives: [kind] });
    expect(lab.refusal({ type: 'fastCache.create', ...kind }).code).toBe('unsupported_cache_drive');
  });
});

describe('the drives of FAST Cache', () => {
  const drives = [
    { ...FLASH, count: 4, at: '0_0_0' },
    { ...FLASH, count: 4, at: '1_0_0' },
    { ...FLASH_2, count: 2, at: '2_0_0' },
    { ...FLASH_VP, count: 2, at: '3_0_0' },
    { ...FLASH, driveSizeGB: 100, count: 2, at: '4_0_0' },
    { ...SAS, count: 2, at: '5_0_0' },
  ];

  it('are mirrored in pairs, chosen by hand or else from outside the vault', () => {
    const pairsOf = (choice: object) =>
      runAll(createVnx({ drives }), { type: 'fastCache.create', ...choice })
        .view('fast-cache')
        .pairs.map(({ driveIds }) => driveIds);
    expect(pairsOf({ ...FLASH, count: 4 })).toEqual([disks(1, 2), disks(1, 2, 2)]);
    expect(pairsOf({ disks: ['1_0_3', '1_0_1'] })).toEqual([['1_0_3', '1_0_1']]);
  });

  it.each([
    [{ disks: ['1_0_0', '2_0_0'] }, 'mixed_cache_drives'],
    [{ disks: ['1_0_0', '4_0_0'] }, 'mixed_cache_drives'],
    [{ disks: ['1_0_0'] }, 'drives_not_paired'],
    [{ disks: disks(1, 3) }, 'drives_not_paired'],
    [{ disks: ['1_0_0', '1_0_0'] }, 'disk_repeated'],
    [{ disks: ['1_0_0', '9_0_0'] }, 'disk_not_found'],
    [{ disks: ['1_0_0', '0_0_3'] }, 'vault_drive'],
    [{ disks: disks(3, 2) }, 'unsupported_cache_drive'],
    [{ disks: disks(5, 2) }, 'unsupported_cache_drive'],
    [{ ...FLASH, count: 6 }, 'not_enough_drives'],
    [{ ...FLASH, disks: disks(1, 2) }, 'invalid_input'],
    [{}, 'invalid_input'],
  ])('cannot be %j', (choice, code) => {
    expect(createVnx({ drives }).refusal({ type: 'fastCache.create', ...choice }).code).toBe(code);
  });

  it('can be SAS Flash 2 from OE 05.33.009.5.155', () => {
    const lab = createVnx({ drives, options: { oeVersion: '05.33.009.5.154' } });
    const create = { type: 'fastCache.create', ...FLASH_2, count: 2 } as const;
    expect(lab.refusal(create).code).toBe('oe_too_old');
    runAll(lab, { type: 'system.upgrade', oeVersion: '05.33.009.5.155' });
    expect(runAll(lab, create).view('fast-cache').drive?.driveType).toBe('SAS Flash 2');
  });

  it('are reported as too few when only the vault and FAST VP have flash', () => {
    const lab = createVnx({ drives: [drives[0], drives[3], { ...FLASH, count: 1 }] });
    expect(lab.view('fast-cache')).toMatchObject({
      choices: [],
      refusals: { drives: { code: 'not_enough_drives' } },
    });
  });
});

describe('resizing FAST Cache', () => {
  it('has no command, and a second cache is refused', () => {
    const lab = stockedVnx();
    for (const type of ['fastCache.expand', 'fastCache.shrink'])
      expect(lab.refusal({ type, count: 2 }).code).toBe('unknown_command');
    expect(lab.refusal(CREATE_CACHE).detail).toContain('destroy it and create it again');
  });

  it('means flushing it, and warming up again with the same switches', () => {
    const lab = stockedVnx();
    promoteAll(lab, range(300));
    writeThrough(lab, range(200));
    const writes = poolIos(lab, 'Writes');
    lab.run({ type: 'fastCache.delete' });
    expect(lab.refusal(CREATE_CACHE).code).toBe('fast_cache_busy');
    expect(poolIos(lab.until('idle'), 'Writes') - writes).toBe(200);

    runAll(lab, { ...CREATE_CACHE, count: 4 });
    expect(cachePages(lab).used).toBe(0);
    for (const lun of ['lun', 'b']) promoteAll(lab, [0], { lun });
    expect(cachePages(lab).used).toBe(2);
  });

  it('keeps the switches when creating it fails', () => {
    const lab = runAll(stockedVnx(), { type: 'fastCache.delete' });
    lab.run({ type: 'fault.failJob', job: 'Create FAST Cache' });
    expect(runAll(lab, CREATE_CACHE).view('fast-cache').state).toBe('none');
    expect(lab.view('luns').map(({ useFastCache }) => useFastCache)).toEqual([true, true, true]);
  });
});

describe('promotion', () => {
  const probeThrice = (lab: ReturnType<typeof stockedVnx>, fields: object) =>
    range(3).map(() => probe(lab, { skipSystemCache: true, ...fields }))[2];

  it('takes requests of up to 128 KB, though the stripe is longer', () => {
    expect(probeThrice(stockedVnx(), { sizeBytes: 128 * KB }).promoted).toBe(true);
    const long = probeThrice(stockedVnx(), { sizeBytes: 128 * KB + 1 });
    expect(long).toMatchObject({ promoted: false, reason: 'longIo' });
    expect(long.steps.at(-1)!.detail).toContain('longer than 128 KB');
  });

  it('takes 128 KB requests on a mirror, though its stripe is shorter', () => {
    const lab = runAll(
      stockedVnx(),
      { type: 'raidGroup.create', disks: disks(3, 2) },
      { type: 'lun.bind', raidGroup: 'RAID Group 1', name: 'mirror' },
    );
    expect(probeThrice(lab, { target: 'mirror', sizeBytes: 128 * KB }).promoted).toBe(true);
  });

  it('leaves data that is on a flash RAID group or a flash tier', () => {
    const lab = runAll(
      stockedVnx(),
      { type: 'raidGroup.create', ...FLASH, count: 2 },
      { type: 'lun.bind', raidGroup: 'RAID Group 1', name: 'classic' },
      { type: 'pool.expand', pool: 'pool', tiers: [{ ...FLASH, count: 5 }] },
      { type: 'lun.create', pool: 'pool', name: 'high', sizeGB: 1, thin: false },
    );
    for (const target of ['classic', 'high'])
      expect(probeThrice(lab, { target }).reason).toBe('onFlash');
  });

  it('by the cleaning of Multicore Cache leaves a clean page, which only a later write makes dirty', () => {
    const lab = stockedVnx();
    const dirtyShare = () => lab.advance('10s').summary('10s', 'spa').fastCacheDirtyRatio;
    readUncached(lab, 0, 2);
    write(lab, 0);
    lab.advance('30s');
    expect([pageState(lab, 0), poolIos(lab, 'Writes'), dirtyShare()]).toEqual(['clean', 1, 0]);
    write(lab, 0);
    lab.advance('30s');
    expect(pageState(lab, 0)).toBe('dirty');
    expectNear(dirtyShare(), 1 / cachePages(lab).total, 0.001);
    lab.advance('15m');
    expect([pageState(lab, 0), dirtyShare()]).toEqual(['clean', 0]);
  });
});

describe('the memory map', () => {
  it('takes DRAM from Multicore Cache in proportion to FAST Cache, and gives it back', () => {
    const lab = createVnx({ sampling: 16 });
    const size = () => lab.view('system').systemCache.sizeBytes;
    const whole = size();
    for (const count of [2, 4, 10]) {
      const { sizeBytes, memoryMapBytes } = runAll(lab, { ...CREATE_CACHE, count }).view(
        'fast-cache',
      );
      expectNear(whole - size(), (sizeBytes / GB) * MB, 0.001);
      expectNear(whole - size(), memoryMapBytes, 0.001);
      runAll(lab, { type: 'fastCache.delete' });
      expect(size()).toBe(whole);
    }
  });
});

describe('the statistics of Analyzer', () => {
  it('give dirty pages and flushing to the SP that owns the LUN', () => {
    const lab = stockedVnx();
    for (const [lun, count] of [
      ['lun', 300],
      ['a', 100],
    ] as const) {
      promoteAll(lab, range(count), { lun });
      writeThrough(lab, range(count), { lun });
    }
    lab.advance('10s');
    const { total } = cachePages(lab);
    expectNear(lab.summary('10s', 'spa').fastCacheDirtyRatio, 300 / total, 0.001);
    expectNear(lab.summary('10s', 'spb').fastCacheDirtyRatio, 100 / total, 0.001);
    lab.until('2026-01-05T12:00:00Z');
    const flushedPages = (sp: string) =>
      (lab.summary('3h', sp).fastCacheFlushedMBps * 3 * 3600 * MB) / (64 * KB * lab.state.sampling);
    expect([flushedPages('spa'), flushedPages('spb')].map(Math.round)).toEqual([300, 100]);
    expect(cacheEvents(lab, 'Cleanings')).toBe(400);
  });

  it.each([
    ['lun', 'lun'],
    ['b', 'pool'],
  ])('count the hits and misses of %s for %s', (lun, object) => {
    const lab = stockedVnx();
    readUncached(lab, 0, 12, { lun });
    writeThrough(lab, [0, 1, 2, 3], { lun });
    const perSecond = lab.state.sampling / 10;
    expect(lab.advance('10s').summary('10s', object)).toMatchObject({
      fastCacheReadHitsPerSecond: expect.closeTo(9 * perSecond),
      fastCacheReadMissesPerSecond: expect.closeTo(3 * perSecond),
      fastCacheReadHitRatio: 0.75,
      fastCacheWriteHitsPerSecond: expect.closeTo(perSecond),
      fastCacheWriteMissesPerSecond: expect.closeTo(3 * perSecond),
      fastCacheWriteHitRatio: 0.25,
    });
  });
});
