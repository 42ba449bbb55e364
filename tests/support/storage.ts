import type { TierName } from '@/engine/drives/tiers';
import { tiersOf } from '@/engine/fast/pool';
import { SLICE_BYTES } from '@/engine/workload/sampling';
import { createLab, type Fields, type LabSettings, type TestLab } from './lab';

export type TierChoice = Fields<'pool.create'>['tiers'][number];

export const FLASH = { driveType: 'SAS Flash 2', driveSizeGB: 200 } as const;
export const SAS = { driveType: 'SAS', driveSizeGB: 1200 } as const;
export const NL_SAS = { driveType: 'NL-SAS', driveSizeGB: 2000 } as const;

const MIRROR = { count: 2, raid: 'RAID 1/0', width: '1+1' } as const;

/** The smallest tiers that can be built: about 183, 550 and 1,833 GB. */
export const SMALL_FLASH: TierChoice = { ...FLASH, ...MIRROR };
export const SMALL_SAS: TierChoice = { driveType: 'SAS', driveSizeGB: 600, ...MIRROR };
export const SMALL_NL_SAS: TierChoice = { ...NL_SAS, ...MIRROR };
export const THREE_TIERS = [SMALL_FLASH, SMALL_SAS, SMALL_NL_SAS];

/** Installs the drives that these tiers need, and their hot spares. */
export function install(lab: TestLab, tiers: TierChoice[]): TierChoice[] {
  for (const { driveType, driveSizeGB, rpm, count } of tiers) {
    const withSpares = count + Math.ceil(count / 29);
    lab.run({ type: 'drives.add', driveType, driveSizeGB, rpm, count: withSpares });
  }
  return tiers;
}

export function addPool(
  lab: TestLab,
  tiers: TierChoice[],
  fields: Partial<Fields<'pool.create'>> = {},
): TestLab {
  lab.run({ type: 'pool.create', name: 'pool', tiers: install(lab, tiers), ...fields });
  return lab.until('idle');
}

/** Thick unless told otherwise. */
export function addLun(
  lab: TestLab,
  sizeGB: number,
  fields: Partial<Fields<'lun.create'>> = {},
): TestLab {
  lab.run({ type: 'lun.create', name: 'lun', pool: 'pool', sizeGB, thin: false, ...fields });
  return lab;
}

/** Thin, 10 GB each: `group` (LUN `a`), `files` and `nfs` (on `nas`), `vmfs`, and `vvol` (in `vvols`). */
export function addEveryKind(lab: TestLab): TestLab {
  const space = { pool: 'pool', sizeGB: 10 };
  const nasServer = 'nas';
  lab.run({ type: 'lun.create', name: 'a', ...space });
  lab.run({ type: 'consistencyGroup.create', name: 'group', luns: ['a'] });
  lab.run({ type: 'nasServer.create', name: nasServer, pool: 'pool' });
  lab.run({ type: 'fileSystem.create', name: 'files', nasServer, ...space });
  lab.run({ type: 'datastore.create', name: 'vmfs', ...space });
  lab.run({ type: 'datastore.create', name: 'nfs', datastoreType: 'NFS', nasServer, ...space });
  lab.run({
    type: 'datastore.create',
    name: 'vvols',
    datastoreType: 'vVol',
    ...space,
    sizeGB: 200,
  });
  lab.run({ type: 'vvol.create', name: 'vvol', datastore: 'vvols', sizeGB: 10 });
  return lab;
}

export function addCache(
  lab: TestLab,
  count = 2,
  fields: Partial<Fields<'fastCache.create'>> = {},
): TestLab {
  const { driveSizeGB = FLASH.driveSizeGB } = fields;
  lab.run({ type: 'drives.add', ...FLASH, driveSizeGB, count });
  lab.run({ type: 'fastCache.create', ...FLASH, count, ...fields });
  return lab.until('idle');
}

/** Returns the workload's id. */
export function startLoad(lab: TestLab, fields: Partial<Fields<'workload.start'>> = {}): string {
  return lab.run({ type: 'workload.start', target: 'lun', profile: 'oltp', ...fields }).id!;
}

/** Its few drives are made quick at streams, so that relocation runs at the rate that is set. */
export function tieredLab(settings: LabSettings = {}): TestLab {
  const lab = addPool(createLab(settings), THREE_TIERS);
  lab.state.parameters.systemCache.streamChunks = 1e5;
  for (const { drives, groups } of tiersOf(lab.state.pools[0]))
    for (const { timing } of [drives, ...groups]) timing.transferMBps = 1e6;
  return lab;
}

/**
 * A 1,000 GB LUN on SAS drives behind FAST Cache. One chunk of each slice is tracked, so a pair of
 * cache drives holds some 730 pages and can be filled one request at a time.
 */
export function cachedLab(cacheDrives = 2, tiers: TierChoice[] = [{ ...SAS, count: 5 }]): TestLab {
  return addCache(addLun(addPool(createLab({ sampling: 4096 }), tiers), 1000), cacheDrives);
}

/** How many of a LUN's slices are on flash, SAS and NL-SAS. */
export function spread(lab: TestLab, lun = 'lun'): number[] {
  const { extremePerformance, performance, capacity } = lab.storage(lun).bytesByTier;
  return [extremePerformance, performance, capacity].map((bytes) => bytes / SLICE_BYTES);
}

export function tierOf(lab: TestLab, tier: TierName, pool = 'pool') {
  return lab.pool(pool).tiers.find((candidate) => candidate.tier === tier)!;
}

/** The size of each of the pool's tiers in slices, fastest first. */
export function tierSlices(lab: TestLab): number[] {
  return lab.pool().tiers.map(({ totalBytes }) => totalBytes / SLICE_BYTES);
}

export function gigabytesOf(slices: number): number {
  return slices / 4;
}

/** The most slices that leave a tenth of a tier free. */
export function nineTenths(slices: number): number {
  return Math.floor((slices * 9) / 10);
}

/** Waits for the next hourly analysis. */
export function analyse(lab: TestLab): TestLab {
  return lab.until(lab.pool().relocation.nextAnalysisAt);
}

/** Carries out the pool's present list by hand, to its end. */
export function relocate(lab: TestLab): TestLab {
  const endTime = new Date(lab.simulation.nowMs + 24 * 3600_000).toISOString();
  lab.run({ type: 'pool.startRelocation', pool: 'pool', rate: 'high', endTime });
  lab.stepUntil(() => lab.state.pools[0].relocation.run === null);
  return lab;
}

/** A tiered pool at 10:00 whose list holds 400 GB, all bound for the Capacity tier. */
export function labWithMoves(settings: LabSettings = {}): TestLab {
  const lab = addLun(tieredLab(settings), 400);
  lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
  return analyse(lab);
}
