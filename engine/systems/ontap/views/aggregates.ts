import { healthOf, type Health } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import { recentFigures } from '../../../core/metrics';
import { findObject, named, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { kindOf } from '../catalogue';
import { checkEmpty, checkHybridEnable, hddTypeOf } from '../commands/aggregates';
import { checkStartAwa } from '../commands/analysis';
import { checksumStyleOf } from '../commands/layout';
import { AGGREGATE_FORMULAS } from '../metrics';
import { checkOnline, diskOf, volumesOf } from '../objects';
import { BLOCK_BYTES } from '../parameters';
import { cacheBytes, dataBytes, missingDisks, positionOf, tiersOf, usableBytes } from '../raid';
import { freeBytes } from '../space';
import type { Aggregate, Cluster, Disk, DiskTier, RaidGroup } from '../state';
import type { ChecksumStyle, DriveType, RaidType } from '../terms';
import { recentLoad, type Recent } from './recent';

export type RaidStatus = 'normal' | 'degraded' | 'reconstruct';

export interface RaidGroupView {
  /** Such as `/aggr1/plex0/rg0`. */
  id: string;
  name: string;
  isCache: boolean;
  raidType: RaidType;
  checksumStyle: ChecksumStyle;
  status: RaidStatus;
  storagePool: Named | null;
  dataBytes: number;
  disks: {
    id: string;
    position: string;
    driveType: DriveType;
    rpm: number;
    usableBytes: number;
    physicalBytes: number;
    state: Disk['state'];
  }[];
}

interface TierView {
  raidType: RaidType;
  raidSize: number;
  diskCount: number;
}

export interface CacheView extends TierView {
  sizeBytes: number;
  readCachedBytes: number;
  writeCachedBytes: number;
  /** Empty for a cache of whole SSDs. */
  storagePools: (Named & { units: number })[];
}

export interface AggregateView extends Named {
  node: Named;
  state: Aggregate['state'];
  health: Health;
  raidStatus: RaidStatus;
  checksumStyle: ChecksumStyle | 'mixed';
  hybridEnabled: boolean;
  totalBytes: number;
  usedBytes: number;
  freeBytes: number;
  volumeCount: number;
  hdd: TierView & { driveType: DriveType };
  cache: CacheView | null;
  raidGroups: RaidGroupView[];
  recent: Recent & { hddUtilization: number };
  isAwaRunning: boolean;
  job: JobSummary | null;
  refusals: Record<'addCache' | 'expand' | 'delete' | 'startAwa', Refusal | null>;
}

export function raidStatusOf(cluster: Cluster, group: { diskIds: string[] }): RaidStatus {
  const missing = missingDisks(cluster, group);
  if (missing.some(({ state }) => state === 'broken')) return 'degraded';
  return missing.length > 0 ? 'reconstruct' : 'normal';
}

function groupView(
  cluster: Cluster,
  aggregate: Aggregate,
  tier: DiskTier,
  group: RaidGroup,
): RaidGroupView {
  const pool =
    group.storagePoolId === null ? null : findObject(cluster.storagePools, group.storagePoolId)!;
  return {
    id: `/${aggregate.name}/plex0/${group.name}`,
    name: group.name,
    isCache: tier !== aggregate.hdd,
    raidType: tier.raidType,
    checksumStyle: group.checksum,
    status: raidStatusOf(cluster, group),
    storagePool: pool && named(pool),
    dataBytes: dataBytes({ ...tier, groups: [group] }),
    disks: group.diskIds.map((id, index) => {
      const disk = diskOf(cluster, id);
      const { driveType, rpm, physicalBytes } = kindOf(disk);
      const position = positionOf(tier.raidType, index);
      return {
        id,
        position,
        driveType,
        rpm,
        usableBytes: group.diskBytes,
        physicalBytes,
        state: disk.state,
      };
    }),
  };
}

function diskIdsOf({ groups }: DiskTier): string[] {
  return [...new Set(groups.flatMap(({ diskIds }) => diskIds))];
}

function tierView(tier: DiskTier): TierView {
  const { raidType, raidSize } = tier;
  return { raidType, raidSize, diskCount: diskIdsOf(tier).length };
}

function cacheView(cluster: Cluster, aggregate: Aggregate): CacheView | null {
  const { ssd } = aggregate;
  if (ssd === null) return null;
  const bytesOf = (blocks: Int32Array): number =>
    sumOf(volumesOf(cluster, aggregate), ({ slot }) => blocks[slot]) *
    cluster.sampling *
    BLOCK_BYTES;
  return {
    ...tierView(ssd),
    sizeBytes: cacheBytes(aggregate),
    readCachedBytes: bytesOf(ssd.cache.copies),
    writeCachedBytes: bytesOf(ssd.cache.written),
    storagePools: cluster.storagePools
      .map((pool) => ({
        ...named(pool),
        units: pool.units.filter(({ aggregateId }) => aggregateId === aggregate.id).length,
      }))
      .filter(({ units }) => units > 0),
  };
}

export function aggregatesView(cluster: Cluster): AggregateView[] {
  return cluster.aggregates.map((aggregate) => {
    const { id, name, state, hybridEnabled, hdd } = aggregate;
    const tiers = tiersOf(aggregate);
    const figure = recentFigures(cluster.clock, aggregate.history, AGGREGATE_FORMULAS);
    const [totalBytes, free] = [usableBytes(hdd), freeBytes(cluster, aggregate)];
    return {
      id,
      name,
      state,
      hybridEnabled,
      totalBytes,
      usedBytes: totalBytes - free,
      freeBytes: free,
      node: named(cluster.nodes[aggregate.node]),
      health: healthOf(cluster, id),
      raidStatus: raidStatusOf(cluster, { diskIds: tiers.flatMap(diskIdsOf) }),
      checksumStyle: checksumStyleOf(aggregate),
      volumeCount: volumesOf(cluster, aggregate).length,
      hdd: { ...tierView(hdd), driveType: hddTypeOf(cluster, aggregate) },
      cache: cacheView(cluster, aggregate),
      raidGroups: tiers
        .flatMap((tier) => tier.groups.map((group) => groupView(cluster, aggregate, tier, group)))
        .sort((a, b) => Number(a.name.slice(2)) - Number(b.name.slice(2))),
      recent: {
        ...recentLoad(cluster, aggregate.history, aggregate.ssd !== null),
        hddUtilization: figure('hddUtilization') ?? 0,
      },
      isAwaRunning: aggregate.awa !== null,
      job: runningJobSummary(cluster, id),
      refusals: {
        addCache: checkOnline(aggregate) ?? checkHybridEnable(cluster, aggregate),
        expand: checkOnline(aggregate),
        delete: checkEmpty(cluster, aggregate),
        startAwa: checkStartAwa(aggregate),
      },
    };
  });
}
