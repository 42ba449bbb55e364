import { z } from 'zod';
import { sumOf } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { recordJob, startJob } from '../../../core/jobs';
import { checkNameFree, listNames, nextId } from '../../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { formatBytes, plural } from '../../../core/units';
import { isSsd, kindOf } from '../catalogue';
import { removeHolder } from '../lifecycle';
import { objectNameSchema, requireDisks, requireNode, requireStoragePool } from '../objects';
import { TASK_MS } from '../parameters';
import { reviewDisks, spareOwners } from '../protection';
import { cacheBytes, cacheRoomBytes, largestGroupSize, missingDisks } from '../raid';
import { checkSpare, diskListSchema, spareWarnings } from '../spares';
import type { Aggregate, Cluster, Disk, RaidGroup, StoragePool } from '../state';
import { UNITS_PER_POOL } from '../terms';

const FEWEST_SSDS = 3;
const MOST_SSDS = 29;

export function freeUnits({ units }: StoragePool, node: number): StoragePool['units'] {
  return units.filter((unit) => unit.node === node && unit.aggregateId === null);
}

/** The RAID groups that the pool's units have become. */
export function unitGroups(
  cluster: Cluster,
  pool: StoragePool,
): { aggregate: Aggregate; group: RaidGroup }[] {
  return cluster.aggregates.flatMap((aggregate) =>
    (aggregate.ssd?.groups ?? [])
      .filter(({ storagePoolId }) => storagePoolId === pool.id)
      .map((group) => ({ aggregate, group })),
  );
}

function checkCreated({ name, isCreating }: StoragePool): Refusal | null {
  return isCreating
    ? conflict('pool_not_ready', `Storage pool "${name}" is still being created.`)
    : null;
}

export function checkPoolReady(cluster: Cluster, pool: StoragePool): Refusal | null {
  if (missingDisks(cluster, pool).length === 0) return checkCreated(pool);
  return conflict(
    'pool_degraded',
    `Storage pool "${pool.name}" is degraded. Wait until it has been reconstructed.`,
  );
}

export function checkDeletePool(cluster: Cluster, pool: StoragePool): Refusal | null {
  const users = [...new Set(unitGroups(cluster, pool).map(({ aggregate }) => aggregate))];
  if (users.length === 0) return checkCreated(pool);
  const detail = `Storage pool "${pool.name}" gives cache to ${listNames(users)}. It can be deleted only after they have been.`;
  return conflict('pool_in_use', detail);
}

/** They may be owned by either node. */
function requireSsds(cluster: Cluster, ids: string[], pool?: StoragePool): Disk[] {
  const disks = requireDisks(cluster, ids);
  const wantedBytes = pool ? pool.partitionBytes * UNITS_PER_POOL : kindOf(disks[0]).usableBytes;
  for (const disk of disks) {
    if (!isSsd(disk)) refuse(invalid('wrong_disk_type', `Disk ${disk.id} is not an SSD.`, 'disks'));
    enforce(checkSpare(cluster, disk));
    if (kindOf(disk).usableBytes !== wantedBytes) {
      const detail = `The SSDs of a storage pool must be the same size. Disk ${disk.id} is ${formatBytes(kindOf(disk).usableBytes)}, not ${formatBytes(wantedBytes)}.`;
      refuse(invalid('mixed_sizes', detail, 'disks'));
    }
  }
  const count = disks.length + (pool?.diskIds.length ?? 0);
  if (count < FEWEST_SSDS || count > MOST_SSDS)
    refuse(
      invalid(
        'bad_pool_size',
        `A storage pool has ${FEWEST_SSDS} to ${MOST_SSDS} SSDs, not ${count}.`,
        'disks',
      ),
    );
  return disks;
}

export interface GrowthPreview {
  /** Of each allocation unit, with its parity. */
  unitBytes: { before: number; after: number };
  aggregates: { name: string; units: number; beforeBytes: number; addedBytes: number }[];
  addedBytes: number;
  /** What would have been cache, but for the model's limit or the size of a RAID4 group. */
  unavailableBytes: number;
}

/** Each new SSD joins all of the groups that have room for it, or none if that passes the limit. */
function planGrowth(cluster: Cluster, pool: StoragePool, disks: Disk[]): Map<RaidGroup, string[]> {
  const members = unitGroups(cluster, pool);
  const gains = new Map(members.map(({ group }): [RaidGroup, string[]] => [group, []]));
  let roomBytes = cacheRoomBytes(cluster);
  for (const { id } of disks) {
    const takers = members.filter(
      ({ aggregate, group }) =>
        group.diskIds.length + gains.get(group)!.length <
        largestGroupSize('SSD', aggregate.ssd!.raidType),
    );
    roomBytes -= takers.length * pool.partitionBytes;
    if (roomBytes < 0) break;
    for (const { group } of takers) gains.get(group)!.push(id);
  }
  return gains;
}

function previewGrowth(
  cluster: Cluster,
  pool: StoragePool,
  count: number,
  gains: Map<RaidGroup, string[]>,
): GrowthPreview {
  const { partitionBytes, diskIds } = pool;
  const aggregates = cluster.aggregates.flatMap((aggregate) => {
    const groups = aggregate.ssd?.groups.filter((group) => gains.has(group)) ?? [];
    if (groups.length === 0) return [];
    const addedBytes = sumOf(groups, (group) => gains.get(group)!.length) * partitionBytes;
    return {
      name: aggregate.name,
      units: groups.length,
      beforeBytes: cacheBytes(aggregate),
      addedBytes,
    };
  });
  const addedBytes = sumOf(aggregates, (aggregate) => aggregate.addedBytes);
  return {
    unitBytes: {
      before: diskIds.length * partitionBytes,
      after: (diskIds.length + count) * partitionBytes,
    },
    aggregates,
    addedBytes,
    unavailableBytes: gains.size * count * partitionBytes - addedBytes,
  };
}

const poolReference = z.strictObject({ storagePool: referenceSchema });

export const storagePoolCommands = {
  'storagePool.create': defineCommand(
    z.strictObject({ name: objectNameSchema, disks: diskListSchema }),
    (cluster: Cluster, { name, disks: ids }) => {
      enforce(checkNameFree(cluster.storagePools, name, 'storage pool'));
      const disks = requireSsds(cluster, ids);
      const partitionBytes = kindOf(disks[0]).usableBytes / UNITS_PER_POOL;
      return {
        warnings: spareWarnings(cluster, disks, [0, 1]),
        preview: { unitBytes: partitionBytes * disks.length },
        apply() {
          const id = nextId(cluster, 'pool-');
          const units = [0, 0, 1, 1].map((node) => ({ node, aggregateId: null }));
          cluster.storagePools.push({
            id,
            name,
            isCreating: true,
            diskIds: disks.map((disk) => disk.id),
            partitionBytes,
            units,
          });
          for (const disk of disks) disk.holderId = id;
          const job = startJob(cluster, `Create storage pool ${name}`, id, [
            {
              name: 'Partition the SSDs',
              durationMs: TASK_MS,
              work: { kind: 'open', holderId: id },
            },
          ]);
          return { id, jobId: job.id };
        },
      };
    },
  ),

  'storagePool.add': defineCommand(
    poolReference.extend({ disks: diskListSchema }),
    (cluster: Cluster, input) => {
      const pool = requireStoragePool(cluster, input.storagePool);
      const { id, name } = pool;
      enforce(checkPoolReady(cluster, pool));
      const disks = requireSsds(cluster, input.disks, pool);
      const gains = planGrowth(cluster, pool, disks);
      const preview = previewGrowth(cluster, pool, disks.length, gains);
      const unavailable = `${formatBytes(preview.unavailableBytes)} of the new capacity will be unavailable, because it passes the cache limit of a ${cluster.model} HA pair or the largest size of a RAID group.`;
      return {
        warnings: [
          ...(preview.unavailableBytes > 0 ? [unavailable] : []),
          ...spareWarnings(cluster, disks, spareOwners(pool)),
        ],
        preview,
        apply() {
          for (const disk of disks) disk.holderId = id;
          pool.diskIds.push(...disks.map((disk) => disk.id));
          for (const [group, diskIds] of gains) group.diskIds.push(...diskIds);
          reviewDisks(cluster);
          return {
            id,
            jobId: recordJob(
              cluster,
              `Add SSDs to storage pool ${name}`,
              id,
              'Grow the allocation units',
            ).id,
          };
        },
      };
    },
  ),

  'storagePool.reassign': defineCommand(
    poolReference.extend({
      fromNode: referenceSchema,
      toNode: referenceSchema,
      allocationUnits: z.int().min(1).max(UNITS_PER_POOL),
    }),
    (cluster: Cluster, input) => {
      const pool = requireStoragePool(cluster, input.storagePool);
      const { id, name } = pool;
      const [from, to] = [input.fromNode, input.toNode].map((node) => requireNode(cluster, node));
      if (from === to)
        refuse(invalid('same_node', 'Units are reassigned from one node to the other.', 'toNode'));
      enforce(checkPoolReady(cluster, pool));
      const units = freeUnits(pool, from);
      if (units.length < input.allocationUnits) {
        const detail = `Only unallocated units can be reassigned, and node ${cluster.nodes[from].name} has ${plural(units.length, 'unallocated unit')} in storage pool "${name}".`;
        refuse(conflict('not_enough_units', detail, 'allocationUnits'));
      }
      return {
        apply() {
          for (const unit of units.slice(0, input.allocationUnits)) unit.node = to;
          return {
            id,
            jobId: recordJob(
              cluster,
              `Reassign units of storage pool ${name}`,
              id,
              'Change ownership',
            ).id,
          };
        },
      };
    },
  ),

  'storagePool.rename': defineCommand(
    poolReference.extend({ name: objectNameSchema }),
    (cluster: Cluster, input) => {
      const pool = requireStoragePool(cluster, input.storagePool);
      const { id, name } = pool;
      enforce(checkNameFree(cluster.storagePools, input.name, 'storage pool', pool));
      return {
        apply() {
          pool.name = input.name;
          return {
            id,
            jobId: recordJob(cluster, `Rename storage pool ${name}`, id, 'Apply the name').id,
          };
        },
      };
    },
  ),

  'storagePool.delete': defineCommand(poolReference, (cluster: Cluster, input) => {
    const pool = requireStoragePool(cluster, input.storagePool);
    const { id, name } = pool;
    enforce(checkDeletePool(cluster, pool));
    return {
      apply() {
        removeHolder(cluster, pool);
        return {
          id,
          jobId: recordJob(cluster, `Delete storage pool ${name}`, id, 'Release its SSDs').id,
        };
      },
    };
  }),
};
