import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import type { TierName } from '@/engine/drives/tiers';
import { range, warm } from '@/tests/support/io';
import { createLab, type LabSettings, type TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import {
  FLASH,
  NL_SAS,
  SAS,
  SMALL_FLASH,
  SMALL_SAS,
  addCache,
  addLun,
  addPool,
  analyse,
  install,
  relocate,
  spread,
  startLoad,
} from '@/tests/support/storage';

const FLASH_3 = { ...SMALL_FLASH, driveType: 'SAS Flash 3', driveSizeGB: 800 } as const;
const FLASH_4 = { ...SMALL_FLASH, driveType: 'SAS Flash 4', driveSizeGB: 3840 } as const;

describe('the All Flash model (sections 1.2 and 2.2)', () => {
  const allFlash = (settings: LabSettings = {}) =>
    addLun(addPool(createLab({ model: 'Unity 550F', ...settings }), [FLASH_4]), 10);

  it('takes no spinning drives, and offers none', () => {
    const lab = allFlash();
    for (const kind of [SAS, NL_SAS])
      expect(lab.refusal({ type: 'drives.add', ...kind, count: 1 }).code).toBe('flash_only');
    const tiers = new Set(lab.view('drive-catalogue').map(({ tier }) => tier));
    expect([...tiers]).toEqual(['extremePerformance']);
  });

  it.each([
    { type: 'fastCache.create', ...FLASH, count: 2 },
    { type: 'fastVp.pause' },
    { type: 'fastVp.modify', rate: 'low' },
    { type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' },
    { type: 'pool.startRelocation', pool: 'pool' },
  ])('has no $type, even with the license', (command) => {
    const lab = allFlash({ options: { licensed: false } });
    lab.run({ type: 'license.install' });
    install(lab, [SMALL_FLASH]);
    expect(lab.refusal(command).code).toBe('not_supported');
  });

  it('serves I/O from flash, with no policy and no relocation window', () => {
    const lab = allFlash({ start: '2026-01-05T16:55:00Z' });
    startLoad(lab, { profile: 'uniform', iops: 1000 });
    expectNear(lab.advance('10m').summary('5m').iops, 1000, 0.01);
    expect([lab.lun().tieringPolicy, lab.pool().relocation.status]).toEqual([
      null,
      'Not Applicable',
    ]);
    expect(lab.view('markers').map(({ kind }) => kind)).not.toContain('window');
  });
});

describe('UnityVSA (section 1.6.1)', () => {
  /** Two drives on flash, then two on NL-SAS. */
  function vsa(settings: LabSettings = {}): TestLab {
    const lab = createLab({ model: 'UnityVSA', ...settings });
    for (const backing of ['Flash', 'NL-SAS'] as const)
      lab.run({ type: 'virtualDrives.add', backing, sizeGB: 100, count: 2 });
    return lab;
  }
  const poolOf = (...drives: [number, TierName?][]) => ({
    type: 'pool.create' as const,
    name: 'pool',
    virtualDrives: drives.map(([number, tier]) => ({ drive: `vdisk_${number}`, tier })),
  });
  const assign = (number: number, tier: TierName) =>
    ({ type: 'drive.assignTier', drive: `vdisk_${number}`, tier }) as const;
  const tiers = (lab: TestLab) => lab.view('drives').map(({ tier }) => tier);

  it('gives each drive its own SCSI ID, and no tier', () => {
    const lab = vsa();
    expect(lab.view('drives').map(({ scsiId }) => scsiId)).toEqual(['0:3', '0:4', '0:5', '0:6']);
    expect(tiers(lab)).toEqual([null, null, null, null]);
  });

  it('needs a tier for each drive that is used, and none for the rest', () => {
    const lab = vsa();
    expect(lab.refusal(poolOf([1, 'performance'], [3])).code).toBe('no_tier');
    lab.run(assign(3, 'capacity'));
    lab.run(poolOf([1, 'performance'], [3]));
    expect(tiers(lab)).toEqual(['performance', null, 'capacity', null]);
    expect(lab.pool().tiers.map(({ tier }) => tier)).toEqual(['performance', 'capacity']);
    expectNear(lab.pool().totalBytes, 200 * GB, 0.02);
  });

  it('keeps a tier for as long as the drive is in a pool', () => {
    const lab = vsa();
    lab.run(poolOf([1, 'performance']));
    expect(lab.refusal(assign(1, 'capacity'))).toMatchObject({ code: 'tier_fixed' });
    expect(lab.drive('vdisk_1').refusals.assignTier).toEqual(lab.refusal(assign(1, 'capacity')));
    lab.until('idle').run({ type: 'pool.delete', pool: 'pool' });
    lab.run(assign(1, 'capacity'));
    expect(tiers(lab)[0]).toBe('capacity');
  });

  it('uses a drive once, keeps no spare, and expands by drives', () => {
    const lab = vsa();
    expect(lab.refusal(poolOf([1, 'capacity'], [1, 'capacity'])).code).toBe('drive_in_use');
    lab.run(poolOf([1, 'capacity']));
    const expand = (...numbers: number[]) => {
      const { virtualDrives } = poolOf(...numbers.map((n): [number, TierName] => [n, 'capacity']));
      return { type: 'pool.expand', pool: 'pool', virtualDrives } as const;
    };
    expect(lab.until('idle').refusal(expand(1)).code).toBe('drive_in_use');
    lab.run(expand(2, 3, 4));
    expect(lab.pool().tiers).toMatchObject([{ driveCount: 4 }]);
    expect(lab.view('system').refusals.createPool?.code).toBe('not_enough_drives');
  });

  it('has FAST VP, which moves hot slices up', () => {
    const lab = vsa();
    lab.run(poolOf([1, 'extremePerformance'], [3, 'capacity']));
    addLun(lab, 10, { tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'auto' });
    warm(lab, range(40), 3);
    expect(spread(relocate(analyse(lab)))).toEqual([40, 0, 0]);
  });

  it('places data by the tier that was assigned, so a wrong one makes it slow', () => {
    const responseTime = (top: number, bottom: number): number => {
      const lab = vsa();
      lab.run(poolOf([top, 'extremePerformance'], [bottom, 'capacity']));
      startLoad(addLun(lab, 80), { profile: 'uniform', iops: 100, readShare: 1 });
      return lab.advance('20m').summary('20m').responseTimeMs;
    };
    expect(responseTime(3, 1)).toBeGreaterThan(5 * responseTime(1, 3));
  });

  it.each([
    { type: 'fastCache.create', ...FLASH, count: 2 },
    { type: 'drives.add', ...SAS, count: 2 },
    { type: 'pool.create', name: 'pool', tiers: [SMALL_SAS] },
    { type: 'drive.fail', drive: 'vdisk_1' },
  ])('has no $type for physical drives', (command) => {
    expect(vsa().refusal(command).code).toBe('not_supported');
  });

  it('needs the license for two tiers', () => {
    const lab = vsa({ options: { licensed: false } });
    expect(lab.refusal(poolOf([1, 'performance'], [3, 'capacity'])).code).toBe('not_licensed');
  });

  it('is the only model with virtual drives', () => {
    const add = { type: 'virtualDrives.add', backing: 'SAS', sizeGB: 100 };
    for (const command of [add, assign(1, 'capacity'), poolOf([1, 'capacity'])])
      expect(createLab().refusal(command).code).toBe('not_supported');
  });
});

describe('installing the license', () => {
  it('allows a second tier, policies, FAST VP and FAST Cache, and is done once', () => {
    const lab = addLun(addPool(createLab({ options: { licensed: false } }), [SMALL_SAS]), 10);
    const expand = {
      type: 'pool.expand',
      pool: 'pool',
      tiers: install(lab, [SMALL_FLASH]),
    } as const;
    expect(lab.refusal(expand).code).toBe('not_licensed');
    lab.run({ type: 'license.install' });
    lab.run(expand);
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    expect(addCache(lab).view('fast-cache').state).toBe('ok');
    expect(spread(lab.until('relocationWindow').advance('10m'))).toEqual([40, 0, 0]);
    expect(lab.log()).toContain('The license was installed.');
    expect(lab.refusal({ type: 'license.install' }).code).toBe('already_licensed');
  });
});

describe('an upgrade', () => {
  const oldLab = () => createLab({ options: { oeVersion: '4.0' } });

  it('lets SAS Flash 3 into a hybrid pool only once it has finished', () => {
    const lab = oldLab();
    const create = {
      type: 'pool.create',
      name: 'pool',
      tiers: install(lab, [FLASH_3, SMALL_SAS]),
    } as const;
    const upgrade = lab.run({ type: 'system.upgrade', oeVersion: '4.1' });
    expect(lab.advance('30m').refusal(create).code).toBe('oe_too_old');
    expect(lab.refusal({ type: 'system.upgrade', oeVersion: '5.0' }).code).toBe('upgrade_running');
    expect(lab.until('idle').job(upgrade).state).toBe('completed');
    lab.run(create);
    expect(lab.view('system')).toMatchObject({
      oeVersion: '4.1',
      newerVersions: ['4.2', '4.5', '5.0', '5.4'],
    });
  });

  it('never lets SAS Flash 4 into one, and never goes back', () => {
    const lab = oldLab();
    lab.run({ type: 'system.upgrade', oeVersion: '5.4' });
    const tiers = install(lab.until('idle'), [FLASH_4, SMALL_SAS]);
    expect(lab.refusal({ type: 'pool.create', name: 'pool', tiers }).code).toBe('all_flash_only');
    for (const oeVersion of ['5.0', '5.4'])
      expect(lab.refusal({ type: 'system.upgrade', oeVersion }).code).toBe('not_an_upgrade');
  });
});
