import { clearCondition, raiseAlert, reportCondition } from '../../core/alerts';
import { STEP_MS } from '../../core/clock';
import { sumOf } from '../../core/collections';
import { markFault } from '../../core/event-log';
import { cancelJob, isRunning, startJob } from '../../core/jobs';
import { findObject } from '../../core/objects';
import { conflict, type Refusal } from '../../core/refusal';
import { idleCopyBytes, type StripCopy } from '../../drives/raid-station';
import { diskOf } from './objects';
import { REBUILD } from './parameters';
import { dataDisksOf, missingDisks, refitAggregate, tiersOf } from './raid';
import { spareFor } from './spares';
import type { Aggregate, Cluster, Disk, DiskTier, RaidGroup, StoragePool } from './state';
import { PARITY_DISKS } from './terms';

/** Failed disks, spares and reconstruction. */

export interface Membership {
  aggregate: Aggregate;
  tier: DiskTier;
  group: RaidGroup;
}

/** An SSD of a storage pool is in one group for each allocation unit in use. */
export function groupsHolding(cluster: Cluster, { id }: Disk): Membership[] {
  return cluster.aggregates.flatMap((aggregate) =>
    tiersOf(aggregate).flatMap((tier) =>
      tier.groups
        .filter(({ diskIds }) => diskIds.includes(id))
        .map((group) => ({ aggregate, tier, group })),
    ),
  );
}

export function checkFailDisk(cluster: Cluster, disk: Disk): Refusal | null {
  if (disk.state === 'broken')
    return conflict('drive_failed', `Disk ${disk.id} has already failed.`);
  if (disk.state === 'reconstructing') return null;
  const lost = groupsHolding(cluster, disk).find(
    ({ tier, group }) => missingDisks(cluster, group).length >= PARITY_DISKS[tier.raidType],
  );
  if (!lost) return null;
  const detail = `RAID group ${lost.group.name} of aggregate "${lost.aggregate.name}" has no parity left. Another failure would lose data, which TierLab does not emulate.`;
  return conflict('would_lose_data', detail);
}

export function checkReplaceDisk(disk: Disk): Refusal | null {
  return disk.state === 'broken'
    ? null
    : conflict('drive_not_failed', `Disk ${disk.id} has not failed.`);
}

export function failDisk(cluster: Cluster, disk: Disk): void {
  stopReconstruction(cluster, disk);
  disk.state = 'broken';
  markFault(cluster, `Disk ${disk.id} failed`);
  const text = { message: `Disk ${disk.id} has failed.`, resolution: 'Replace it.' };
  raiseAlert(cluster, { severity: 'warning', subjectId: disk.id, ...text }, `broken:${disk.id}`);
}

/** The new disk takes the old one's place if no spare has, and is otherwise a spare. */
export function replaceDisk(cluster: Cluster, disk: Disk): string | undefined {
  clearCondition(cluster, `broken:${disk.id}`);
  disk.state = 'present';
  return disk.holderId === null ? undefined : reconstruct(cluster, disk);
}

function stopReconstruction(cluster: Cluster, disk: Disk): void {
  const job = cluster.jobs.find(
    (each) =>
      isRunning(each) &&
      each.tasks.some(({ work }) => work?.kind === 'reconstruct' && work.diskId === disk.id),
  );
  if (job) cancelJob(cluster, job);
}

/** For an aggregate or a storage pool that is going. */
export function releaseDisks(cluster: Cluster, holderId: string): void {
  for (const disk of cluster.disks.filter((each) => each.holderId === holderId)) {
    stopReconstruction(cluster, disk);
    disk.holderId = null;
    if (disk.state === 'reconstructing') disk.state = 'present';
  }
}

/** A pool that serves the aggregates of only one node needs its spare on that node. */
export function spareOwners({ units }: StoragePool): number[] {
  const users = new Set(units.filter((unit) => unit.aggregateId !== null).map(({ node }) => node));
  return users.size === 1 ? [...users] : [0, 1];
}

export function spareForPool(cluster: Cluster, pool: StoragePool): Disk | undefined {
  const bytes = pool.partitionBytes * pool.units.length;
  return spareFor(cluster, diskOf(cluster, pool.diskIds[0]), spareOwners(pool), bytes);
}

/** The group's data disks are all read. */
export function rebuildOf(tier: DiskTier, group: RaidGroup): StripCopy {
  return {
    timing: tier.timing,
    sources: dataDisksOf(tier, group),
    reach: 1,
    stripeBytes: REBUILD.stripeBytes,
    mostMBps: REBUILD.mostMBps,
  };
}

/** With the disks to itself. */
function rebuildMs(cluster: Cluster, disk: Disk): number {
  return sumOf(
    groupsHolding(cluster, disk),
    ({ tier, group }) => (STEP_MS * group.diskBytes) / idleCopyBytes(rebuildOf(tier, group)),
  );
}

/** Of a storage pool's SSD, only the partitions that are in use. */
export function rebuildBytes(cluster: Cluster, disk: Disk): number {
  return groupsHolding(cluster, disk).reduce((bytes, { group }) => bytes + group.diskBytes, 0);
}

function reconstruct(cluster: Cluster, disk: Disk): string {
  disk.state = 'reconstructing';
  return startJob(cluster, `Reconstruct disk ${disk.id}`, disk.holderId!, [
    {
      name: `Rebuild from parity onto disk ${disk.id}`,
      estimateMs: rebuildMs(cluster, disk),
      work: { kind: 'reconstruct', diskId: disk.id, doneBytes: 0 },
    },
  ]).id;
}

function bringInSpare(cluster: Cluster, failed: Disk): string | undefined {
  const pool = findObject(cluster.storagePools, failed.holderId!);
  const groups = groupsHolding(cluster, failed);
  const spare = pool
    ? spareForPool(cluster, pool)
    : spareFor(cluster, failed, [groups[0].aggregate.node], groups[0].group.diskBytes);
  if (!spare) return undefined;
  for (const { diskIds } of [...groups.map(({ group }) => group), ...(pool ? [pool] : [])])
    diskIds[diskIds.indexOf(failed.id)] = spare.id;
  [spare.holderId, failed.holderId] = [failed.holderId, null];
  return reconstruct(cluster, spare);
}

/** Call after any change to disks. Starts what reconstruction it can, and answers with the first job. */
export function reviewDisks(cluster: Cluster): string | undefined {
  const waiting = cluster.disks.filter(({ state, holderId }) => state === 'broken' && holderId);
  const jobIds = waiting.map((disk) => bringInSpare(cluster, disk));
  for (const aggregate of cluster.aggregates) {
    refitAggregate(cluster, aggregate);
    const diskIds = tiersOf(aggregate).flatMap(({ groups }) =>
      groups.flatMap((group) => group.diskIds),
    );
    reportDegraded(cluster, aggregate, 'Aggregate', missingDisks(cluster, { diskIds }));
  }
  for (const pool of cluster.storagePools)
    reportDegraded(cluster, pool, 'Storage pool', missingDisks(cluster, pool));
  return jobIds.find(Boolean);
}

function reportDegraded(
  cluster: Cluster,
  { id, name }: Aggregate | StoragePool,
  noun: string,
  missing: Disk[],
): void {
  const conditions = [
    {
      key: `noSpare:${id}`,
      holds: missing.some(({ state }) => state === 'broken'),
      severity: 'error',
      message: `${noun} "${name}" is degraded, and no suitable spare is there to reconstruct onto.`,
      resolution:
        'Replace the failed disk, or give the node that needs it a spare of the same kind.',
    },
    {
      key: `reconstructing:${id}`,
      holds: missing.some(({ state }) => state === 'reconstructing'),
      severity: 'warning',
      message: `${noun} "${name}" is degraded while a disk is reconstructed.`,
      resolution: 'Wait for the job to finish.',
    },
  ] as const;
  for (const { key, holds, ...text } of conditions)
    reportCondition(cluster, key, holds, { ...text, subjectId: id });
}
