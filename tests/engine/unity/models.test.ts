import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { unity } from '@/engine/systems/unity';
import { createLab } from '@/tests/support/lab';
import { expectBetween } from '@/tests/support/matchers';
import {
  FLASH,
  NL_SAS,
  SAS,
  SMALL_FLASH,
  SMALL_SAS,
  addLun,
  addPool,
  install,
} from '@/tests/support/storage';

/** Table 4: model, drive size, largest capacity in GB, and the drives that it takes. */
const TABLE_4 = [
  ['Unity 300', 200, 800, 8],
  ['Unity 300', 400, 800, 4],
  ['Unity 400', 200, 1200, 12],
  ['Unity 400', 400, 1200, 6],
  ['Unity 500', 200, 3200, 32],
  ['Unity 500', 400, 3200, 16],
  ['Unity 600', 200, 4000, 40],
  ['Unity 600', 400, 6000, 30],
  ['Unity 600', 800, 5600, 14],
  ['Unity XT 380', 400, 800, 4],
  ['Unity XT 480', 400, 1200, 6],
  ['Unity XT 680', 400, 3200, 16],
  ['Unity XT 880', 400, 6000, 30],
] as const;
const HYBRIDS = [...new Set(TABLE_4.map(([model]) => model))];

describe('hybrid models', () => {
  it('include all eight of section 2.6', () => {
    expect(unity.models).toEqual(expect.arrayContaining(HYBRIDS));
  });

  it.each(HYBRIDS)('%s has FAST VP', (model) => {
    const lab = addLun(addPool(createLab({ model }), [SMALL_FLASH, SMALL_SAS]), 1);
    expect(lab.view('system')).toMatchObject({ model, licenses: { fastVp: true } });
    expect(lab.lun().tieringPolicy).toBe('startHighThenAuto');
  });

  it('have more System Cache higher up each range', () => {
    for (const family of [HYBRIDS.slice(0, 4), HYBRIDS.slice(4)]) {
      const sizes = family.map(
        (model) => createLab({ model }).view('system').systemCache.sizeBytes,
      );
      sizes.slice(1).forEach((size, index) => expect(size).toBeGreaterThan(sizes[index]));
    }
  });

  it.each(TABLE_4)('%s with %i GB drives caches %i GB on %i', (model, driveSizeGB, most, count) => {
    const lab = createLab({ model });
    const create = { type: 'fastCache.create', ...FLASH, driveSizeGB } as const;
    lab.run({ type: 'drives.add', ...FLASH, driveSizeGB, count: 44 });
    expect(lab.view('fast-cache').choices.create[0].counts.at(-1)).toBe(count);
    expect(lab.refusal({ ...create, count: count + 2 }).code).toBe('fast_cache_too_large');

    lab.run({ ...create, count });
    const cache = lab.until('idle').view('fast-cache');
    expect(cache.pairs.length * driveSizeGB).toBe(most);
    // The table counts label sizes; a drive holds a little less.
    expectBetween(cache.sizeBytes / 1e9, 0.97 * most, most);
    expect(lab.refusal({ type: 'fastCache.expand', count: 2 }).code).toBe('fast_cache_too_large');
  });

  it.each(HYBRIDS)('%s refuses cache drives of the sizes that Table 4 leaves out', (model) => {
    const lab = createLab({ model });
    for (const driveSizeGB of [200, 400, 800, 1600]) {
      if (TABLE_4.some((row) => row[0] === model && row[1] === driveSizeGB)) continue;
      lab.run({ type: 'drives.add', ...FLASH, driveSizeGB, count: 2 });
      const refusal = lab.refusal({ type: 'fastCache.create', ...FLASH, driveSizeGB, count: 2 });
      expect(refusal.code).toBe('unsupported_cache_drive');
    }
    expect(lab.view('fast-cache').choices.create).toEqual([]);
  });
});

describe('without the licence', () => {
  const unlicensed = () => addPool(createLab({ options: { licensed: false } }), [SMALL_SAS]);

  it('a pool cannot have or gain a second tier', () => {
    const lab = unlicensed();
    const tiers = install(lab, [SMALL_FLASH, SMALL_SAS]);
    expect(lab.refusal({ type: 'pool.create', name: 'two', tiers }).code).toBe('not_licensed');
    const expand = { type: 'pool.expand', pool: 'pool' } as const;
    expect(lab.refusal({ ...expand, tiers: [SMALL_FLASH] }).code).toBe('not_licensed');
    expect(lab.run({ ...expand, tiers: [SMALL_SAS] }).id).toBe('pool_1');
  });

  it('a LUN has no tiering policy, and cannot be given one', () => {
    const lab = addLun(unlicensed(), 1);
    const tieringPolicy = 'highest';
    expect(lab.lun().tieringPolicy).toBeNull();
    for (const command of [
      { type: 'lun.create', name: 'two', pool: 'pool', sizeGB: 1, tieringPolicy },
      { type: 'lun.modify', lun: 'lun', tieringPolicy },
    ]) {
      expect(lab.refusal(command)).toMatchObject({ code: 'not_licensed', field: 'tieringPolicy' });
    }
  });

  it.each([
    { type: 'fastVp.modify', rate: 'high' },
    { type: 'fastVp.pause' },
    { type: 'pool.startRelocation', pool: 'pool' },
    { type: 'pool.modify', pool: 'pool', relocationScheduled: false },
    { type: 'fastCache.create', ...FLASH, count: 2 },
  ])('$type is refused', (command) => {
    const lab = unlicensed();
    install(lab, [SMALL_FLASH]);
    expect(lab.refusal(command).code).toBe('not_licensed');
  });

  it('the views say why FAST VP and FAST Cache are unavailable', () => {
    const lab = unlicensed();
    expect(lab.view('system').licenses).toEqual({ fastVp: false, fastCache: false });
    expect(lab.view('fast-vp').refusals.modify?.code).toBe('not_licensed');
    expect(lab.view('fast-cache').refusals.create?.code).toBe('not_licensed');
    expect(lab.view('milestones')[0].refusal?.code).toBe('not_licensed');
  });
});

describe('drives', () => {
  it('fill the DPE and then DAEs, a slot each', () => {
    const lab = createLab();
    lab.run({ type: 'drives.add', ...SAS, count: 26 });
    lab.run({ type: 'drives.add', ...NL_SAS, count: 16 });
    lab.run({ type: 'drives.add', ...FLASH, count: 1 });
    const places = lab.view('drives').map(({ enclosure, slot }) => `${enclosure.name}/${slot}`);
    expect(new Set(places).size).toBe(43);
    expect([0, 24, 25, 26, 40, 41, 42].map((index) => places[index])).toEqual([
      'DPE/0',
      'DPE/24',
      'DAE 1 0/0',
      'DAE 0 1/0',
      'DAE 0 1/14',
      'DAE 1 1/0',
      'DAE 1 0/1',
    ]);
  });

  it.each([
    ['SAS Flash 2', 400, 0, 'extremePerformance'],
    ['SAS Flash 3', 800, 0, 'extremePerformance'],
    ['SAS Flash 4', 1920, 0, 'extremePerformance'],
    ['SAS', 600, 15000, 'performance'],
    ['SAS', 600, 10000, 'performance'],
    ['NL-SAS', 4000, 7200, 'capacity'],
  ] as const)('%s of %i GB at %i RPM is in the %s tier', (driveType, driveSizeGB, rpm, tier) => {
    const lab = addPool(createLab(), [{ ...SMALL_SAS, driveType, driveSizeGB, rpm }]);
    const [drive] = lab.view('drives');
    expect(drive).toMatchObject({ driveType, driveSizeGB, rpm, tier, usage: 'pool' });
    expectBetween(drive.usableBytes / GB, 0.9 * driveSizeGB, 0.93 * driveSizeGB);
    expect(lab.pool().tiers.map((own) => own.tier)).toEqual([tier]);
  });

  it('come only in catalogued sizes and speeds, and up to the limit of the model', () => {
    const lab = createLab({ model: 'Unity 300' });
    const add = { type: 'drives.add', ...SAS, count: 1 } as const;
    expect(lab.refusal({ ...add, driveSizeGB: 900 }).detail).toBe(
      'There is no 900 GB SAS drive. The sizes are 600, 1200, 1800 GB.',
    );
    expect(lab.refusal({ ...add, rpm: 15000 }).code).toBe('unknown_drive_speed');
    lab.run({ ...add, count: 150 });
    expect(lab.refusal(add).code).toBe('too_many_drives');
  });
});
