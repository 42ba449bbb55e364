import { sumOf } from '../core/collections';
import { createHistory, type History } from '../core/history';
import { nextId, type Named } from '../core/objects';
import { averageTiming, type Drive, type DriveKind, type DriveTiming } from '../drives/drive';
import { createDriveSet, type DriveSet } from '../drives/drive-set';
import { drivesPerGroup, type RaidLayout } from '../drives/raid';
import { TIERS } from '../drives/tiers';
import { SLICE_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { HostCounter, TierCounter } from './counters';
import { createRelocation, type Relocation } from './vp/relocation-state';

export interface Pool extends Named {
  description: string;
  useFastCache: boolean;
  alertThresholdPercent: number;
  /** By tier number; null where the pool has no such drives. */
  tiers: (Tier | null)[];
  relocation: Relocation;
  space: 'ok' | 'low' | 'full';
  history: History;
}

export interface Tier {
  number: number;
  drives: DriveSet;
  groups: RaidGroup[];
  totalSlices: number;
  usedSlices: number;
  /** Drive time that FAST Cache may still spend on writing dirty pages here. */
  cleaningCreditMs: number;
  history: History;
}

export interface RaidGroup {
  id: string;
  driveIds: string[];
  timing: DriveTiming;
  totalSlices: number;
  usedSlices: number;
}

export type PoolSettings = Pick<
  Pool,
  'name' | 'description' | 'useFastCache' | 'alertThresholdPercent'
>;

export function addPool(array: FastArray, settings: PoolSettings): Pool {
  const pool: Pool = {
    id: nextId(array, 'pool_'),
    ...settings,
    tiers: TIERS.map(() => null),
    relocation: createRelocation(),
    space: 'ok',
    history: createHistory(HostCounter.Count, array.clock.nowMs),
  };
  array.pools.push(pool);
  return pool;
}

export function groupSlices(array: FastArray, kind: DriveKind, raid: RaidLayout): number {
  const { overheadShare, overheadSlices } = array.parameters.pool;
  const bytes = raid.dataDrives * kind.usableBytes * (1 - overheadShare);
  return Math.floor(bytes / SLICE_BYTES) - overheadSlices;
}

export function addRaidGroup(
  array: FastArray,
  pool: Pool,
  kind: DriveKind,
  raid: RaidLayout,
  members: Drive[],
): void {
  const number = TIERS.indexOf(kind.tier);
  const tier = (pool.tiers[number] ??= {
    number,
    drives: createDriveSet(raid, kind.timing),
    groups: [],
    totalSlices: 0,
    usedSlices: 0,
    cleaningCreditMs: 0,
    history: createHistory(TierCounter.Count, array.clock.nowMs),
  });
  const totalSlices = groupSlices(array, kind, raid);
  tier.groups.push({
    id: nextId(array, 'rg_'),
    driveIds: members.map(({ id }) => id),
    timing: { ...kind.timing },
    totalSlices,
    usedSlices: 0,
  });
  tier.totalSlices += totalSlices;
  const timing = averageTiming(tier.groups.map((group) => group.timing));
  tier.drives = { ...createDriveSet(raid, timing), queue: tier.drives.queue };
  for (const drive of members) drive.usage = 'pool';
}

/** The pool must hold no resources. */
export function removePool(array: FastArray, pool: Pool): void {
  releaseDrives(array, poolDriveIds(pool));
  const index = array.pools.indexOf(pool);
  array.pools.splice(index, 1);
  for (const resource of array.resources) if (resource.poolIndex > index) resource.poolIndex -= 1;
}

export function releaseDrives(array: FastArray, driveIds: readonly string[]): void {
  for (const drive of array.drives) if (driveIds.includes(drive.id)) drive.usage = 'free';
}

/** Fastest first. */
export function tiersOf(pool: Pool): Tier[] {
  return pool.tiers.filter((tier) => tier !== null);
}

export function tierDriveIds(tier: Tier): string[] {
  return tier.groups.flatMap((group) => group.driveIds);
}

export function poolDriveIds(pool: Pool): string[] {
  return tiersOf(pool).flatMap(tierDriveIds);
}

export function freeSlices(tier: Tier | null): number {
  return tier === null ? 0 : tier.totalSlices - tier.usedSlices;
}

export function poolTotalSlices(pool: Pool): number {
  return sumOf(pool.tiers, (tier) => tier?.totalSlices ?? 0);
}

export function poolFreeSlices(pool: Pool): number {
  return sumOf(pool.tiers, freeSlices);
}

/** Load follows data, so the fullest RAID group sets the pace and new drives wait for a rebalance. */
export function effectiveServers(tier: Tier): number {
  let fullest = 0;
  for (const group of tier.groups) fullest = Math.max(fullest, group.usedSlices);
  const groups = fullest > 0 ? tier.usedSlices / fullest : tier.groups.length;
  return groups * drivesPerGroup(tier.drives.raid) * tier.drives.timing.parallelism;
}
