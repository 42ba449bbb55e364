import { healthOf, type Health } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import { named, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { checkDeletePool, checkPoolReady, unitGroups } from '../commands/storage-pools';
import { diskOf } from '../objects';
import { spareForPool } from '../protection';
import { dataBytes, positionOf } from '../raid';
import type { Cluster, Disk, StoragePool } from '../state';
import { PARITY_DISKS, RAID_TYPES, type RaidType } from '../terms';
import { raidStatusOf } from './aggregates';

export interface UnitView {
  number: number;
  node: Named;
  /** Null while it is unallocated. */
  use: { aggregate: Named; raidGroup: string; raidType: RaidType; dataBytes: number } | null;
  /** For each SSD: `data`, a kind of parity, `unavailable`, or `unallocated`. */
  partitions: string[];
}

export interface StoragePoolView extends Named {
  state: 'creating' | 'normal' | 'degraded';
  health: Health;
  disks: { id: string; state: Disk['state'] }[];
  /** The SSD that would take the place of a failed one. */
  spareId: string | null;
  partitionBytes: number;
  unitBytes: number;
  /** What a unit would add to a cache of each RAID type. */
  unitDataBytes: Record<RaidType, number>;
  totalBytes: number;
  unallocatedBytes: number;
  /** In units that are allocated, but past the cache limit or the size of their group. */
  unavailableBytes: number;
  units: UnitView[];
  job: JobSummary | null;
  refusals: Record<'change' | 'delete', Refusal | null>;
}

function unitsOf(cluster: Cluster, pool: StoragePool): UnitView[] {
  const unclaimed = unitGroups(cluster, pool);
  return pool.units.map(({ node, aggregateId }, index) => {
    const unit = { number: index + 1, node: named(cluster.nodes[node]) };
    if (aggregateId === null)
      return { ...unit, use: null, partitions: pool.diskIds.map(() => 'unallocated') };
    const at = unclaimed.findIndex(({ aggregate }) => aggregate.id === aggregateId);
    const [{ aggregate, group }] = unclaimed.splice(at, 1);
    const { raidType } = aggregate.ssd!;
    return {
      ...unit,
      use: {
        aggregate: named(aggregate),
        raidGroup: group.name,
        raidType,
        dataBytes: dataBytes({ ...aggregate.ssd!, groups: [group] }),
      },
      partitions: pool.diskIds.map((id) =>
        group.diskIds.includes(id)
          ? positionOf(raidType, group.diskIds.indexOf(id))
          : 'unavailable',
      ),
    };
  });
}

export function storagePoolsView(cluster: Cluster): StoragePoolView[] {
  return cluster.storagePools.map((pool) => {
    const { id, name, diskIds, partitionBytes } = pool;
    const units = unitsOf(cluster, pool);
    const bytesThatAre = (kind: string): number =>
      sumOf(units, ({ partitions }) => partitions.filter((each) => each === kind).length) *
      partitionBytes;
    const isWhole = raidStatusOf(cluster, pool) === 'normal';
    return {
      id,
      name,
      partitionBytes,
      units,
      state: pool.isCreating ? 'creating' : isWhole ? 'normal' : 'degraded',
      health: healthOf(cluster, id),
      disks: diskIds.map((diskId) => ({ id: diskId, state: diskOf(cluster, diskId).state })),
      spareId: spareForPool(cluster, pool)?.id ?? null,
      unitBytes: diskIds.length * partitionBytes,
      unitDataBytes: Object.fromEntries(
        RAID_TYPES.map((type) => [type, (diskIds.length - PARITY_DISKS[type]) * partitionBytes]),
      ) as Record<RaidType, number>,
      totalBytes: units.length * diskIds.length * partitionBytes,
      unallocatedBytes: bytesThatAre('unallocated'),
      unavailableBytes: bytesThatAre('unavailable'),
      job: runningJobSummary(cluster, id),
      refusals: { change: checkPoolReady(cluster, pool), delete: checkDeletePool(cluster, pool) },
    };
  });
}
