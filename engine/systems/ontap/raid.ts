import { sumOf } from '../../core/collections';
import { conflict, invalid, refuse, type Refusal } from '../../core/refusal';
import { formatBytes, plural } from '../../core/units';
import { averageTiming } from '../../drives/drive';
import { fitRaidStation } from '../../drives/raid-station';
import { createStation, type Station } from '../../timing/station';
import { trackedPages } from '../../workload/sampling';
import { kindOf } from './catalogue';
import { modelOf } from './models';
import { diskOf } from './objects';
import { BLOCK_BYTES, WAFL_RESERVE } from './parameters';
import type { Aggregate, Cluster, Disk, DiskTier, RaidGroup } from './state';
import { PARITY_DISKS, RAID_LABELS, UNITS_PER_POOL, type DriveType, type RaidType } from './terms';

const GROUP_SIZES: Record<DriveType, Record<RaidType, [usual: number, largest: number]>> = {
  SSD: { raid4: [8, 14], raid_dp: [23, 28], raid_tec: [25, 29] },
  SAS: { raid4: [8, 14], raid_dp: [16, 28], raid_tec: [24, 29] },
  FSAS: { raid4: [7, 7], raid_dp: [14, 20], raid_tec: [21, 29] },
};

export function usualGroupSize(driveType: DriveType, raidType: RaidType): number {
  return GROUP_SIZES[driveType][raidType][0];
}

export function largestGroupSize(driveType: DriveType, raidType: RaidType): number {
  return GROUP_SIZES[driveType][raidType][1];
}

export function checkGroupSize(
  driveType: DriveType,
  raidType: RaidType,
  size: number,
  field: string,
): Refusal | null {
  const [smallest, largest] = [PARITY_DISKS[raidType] + 1, largestGroupSize(driveType, raidType)];
  if (size >= smallest && size <= largest) return null;
  const advice = raidType === 'raid4' && size > largest ? ' A larger group needs RAID-DP.' : '';
  const detail = `A ${RAID_LABELS[raidType]} group has ${smallest} to ${largest} ${driveType} disks, not ${size}.${advice}`;
  return invalid('bad_group_size', detail, field);
}

export type TierLayout = Pick<DiskTier, 'raidType' | 'raidSize' | 'groups'>;

export function dataBytes({ raidType, groups }: TierLayout): number {
  return sumOf(
    groups,
    (group) => (group.diskIds.length - PARITY_DISKS[raidType]) * group.diskBytes,
  );
}

export function usableBytes(hdd: TierLayout): number {
  return Math.floor((dataBytes(hdd) * (1 - WAFL_RESERVE)) / BLOCK_BYTES) * BLOCK_BYTES;
}

export function cacheBytes({ ssd }: Aggregate): number {
  return ssd ? dataBytes(ssd) : 0;
}

/** What the model's limit leaves for the HA pair. */
export function cacheRoomBytes(cluster: Cluster): number {
  return modelOf(cluster).cacheLimitBytes - sumOf(cluster.aggregates, cacheBytes);
}

export function checkCacheLimit(cluster: Cluster, addedBytes: number): Refusal | null {
  const roomBytes = cacheRoomBytes(cluster);
  if (addedBytes <= roomBytes) return null;
  const limit = formatBytes(modelOf(cluster).cacheLimitBytes);
  const detail = `That would add ${formatBytes(addedBytes)} of cache. A ${cluster.model} HA pair has at most ${limit}, of which ${formatBytes(roomBytes)} is left.`;
  return conflict('cache_limit', detail);
}

export function tiersOf({ hdd, ssd }: Aggregate): DiskTier[] {
  return ssd ? [hdd, ssd] : [hdd];
}

export function groupCount(aggregate: Aggregate): number {
  return sumOf(tiersOf(aggregate), ({ groups }) => groups.length);
}

export function positionOf(raidType: RaidType, index: number): string {
  return ['tparity', 'dparity', 'parity'].slice(-PARITY_DISKS[raidType])[index] ?? 'data';
}

/**
 * The tier's groups once the disks are in. The last group is filled first, where the disks suit it,
 * and new ones are numbered from `firstNumber`. A larger disk is used at the size of its group.
 */
export function withDisks(tier: TierLayout, disks: Disk[], firstNumber: number): RaidGroup[] {
  const groups = tier.groups.map((group) => ({ ...group, diskIds: [...group.diskIds] }));
  const largestFirst = disks.toSorted((a, b) => kindOf(b).usableBytes - kindOf(a).usableBytes);
  for (const disk of largestFirst) {
    const { usableBytes: diskBytes } = kindOf(disk);
    const last = groups.at(-1);
    const isNew = groups.length > tier.groups.length;
    if (
      last &&
      last.diskIds.length < tier.raidSize &&
      last.checksum === disk.checksum &&
      (isNew || diskBytes >= last.diskBytes)
    ) {
      last.diskIds.push(disk.id);
      last.diskBytes = Math.min(last.diskBytes, diskBytes);
    } else {
      const name = `rg${firstNumber + groups.length - tier.groups.length}`;
      groups.push({
        name,
        diskIds: [disk.id],
        diskBytes,
        checksum: disk.checksum,
        storagePoolId: null,
      });
    }
  }
  const fewest = PARITY_DISKS[tier.raidType] + 1;
  const short = groups.find(({ diskIds }) => diskIds.length < fewest);
  if (short) {
    const detail = `That leaves ${plural(short.diskIds.length, 'disk')} for RAID group ${short.name}, and a ${RAID_LABELS[tier.raidType]} group needs at least ${fewest}. Change the number of disks, or the group size of ${tier.raidSize}.`;
    refuse(invalid('group_too_small', detail));
  }
  return groups;
}

export function createTier(cluster: Cluster, layout: TierLayout): DiskTier {
  const { timing } = kindOf(diskOf(cluster, layout.groups[0].diskIds[0]));
  return { ...layout, stations: [], timing: { ...timing } };
}

export function missingDisks(cluster: Cluster, { diskIds }: { diskIds: string[] }): Disk[] {
  return diskIds.map((id) => diskOf(cluster, id)).filter(({ state }) => state !== 'present');
}

/** Call after any change to an aggregate's disks or their states. */
export function refitAggregate(cluster: Cluster, aggregate: Aggregate): void {
  for (const tier of tiersOf(aggregate)) {
    const diskIds = tier.groups.flatMap((group) => group.diskIds);
    tier.timing = averageTiming(diskIds.map((id) => kindOf(diskOf(cluster, id)).timing));
    tier.groups.forEach((group, index) =>
      fitGroup(cluster, tier, group, (tier.stations[index] ??= createStation(0))),
    );
  }
  if (aggregate.ssd)
    aggregate.ssd.cache.totalBlocks = trackedPages(
      cacheBytes(aggregate),
      BLOCK_BYTES,
      cluster.sampling,
    );
}

export function dataDisksOf({ raidType }: TierLayout, group: RaidGroup): number {
  return group.diskIds.length - PARITY_DISKS[raidType];
}

/** Only data disks serve reads. An allocation unit has its part of each SSD's time. */
function fitGroup(cluster: Cluster, tier: DiskTier, group: RaidGroup, station: Station): void {
  const width = group.diskIds.length;
  const dataDrives = dataDisksOf(tier, group);
  const missing = missingDisks(cluster, group).length;
  const lanes =
    (tier.timing.parallelism * dataDrives) /
    width /
    (group.storagePoolId === null ? 1 : UNITS_PER_POOL);
  fitRaidStation(
    station,
    { type: 'RAID 6', dataDrives, protectionDrives: width - dataDrives },
    missing,
    lanes,
  );
  // Whole stripes are written, so a lost disk is only left out.
  station.writeWork = 1 - missing / width;
}
