import { STEP_SECONDS } from '../../core/clock';
import type { JobRunner } from '../../core/jobs';
import type { Job } from '../../core/lab-state';
import { findObject } from '../../core/objects';
import { MB } from '../../core/units';
import { oweCopy, spareCopyBytes } from '../../drives/raid-station';
import { oweTier, readCharge, timesSpare, writeCharge } from './disk-times';
import { evictOwner, ownerKey } from './flash-cache';
import { rulesOf } from './io-path';
import { cutOver, removeHolder } from './lifecycle';
import { aggregateOf, diskOf } from './objects';
import { BLOCK_BYTES, MOVE, REBUILD, RELEASE } from './parameters';
import { failDisk, groupsHolding, rebuildBytes, rebuildOf, reviewDisks } from './protection';
import type { Cluster, Work } from './state';
import { Caches } from './terms';

type WorkOf<Kind extends Work['kind']> = Extract<Work, { kind: Kind }>;

function run(cluster: Cluster, work: Work): number {
  switch (work.kind) {
    case 'open':
      return open(cluster, work);
    case 'reconstruct':
      return reconstruct(cluster, work);
    case 'copyVolume':
      return copyVolume(cluster, work);
    case 'cutOver':
      cutOver(cluster, findObject(cluster.volumes, work.volumeId)!);
      return 1;
    case 'releaseWrites':
      return releaseWrites(cluster, work);
  }
}

function open(cluster: Cluster, { holderId }: WorkOf<'open'>): number {
  const aggregate = findObject(cluster.aggregates, holderId);
  if (aggregate) aggregate.state = 'online';
  else findObject(cluster.storagePools, holderId)!.isCreating = false;
  return 1;
}

function reconstruct(cluster: Cluster, work: WorkOf<'reconstruct'>): number {
  const disk = diskOf(cluster, work.diskId);
  const reads = groupsHolding(cluster, disk).map(({ tier, group }) => ({
    station: tier.stations[tier.groups.indexOf(group)],
    copy: rebuildOf(tier, group),
  }));
  // An SSD of a storage pool is in several groups, which are rebuilt in step.
  const each = Math.min(
    ...reads.map(({ station, copy }) => spareCopyBytes(station, REBUILD, copy)),
  );
  for (const { station, copy } of reads) oweCopy(station, REBUILD, copy, each);
  const bytes = reads.length > 0 ? each * reads.length : 0;
  work.doneBytes += bytes;
  const totalBytes = rebuildBytes(cluster, disk);
  if (work.doneBytes < totalBytes) return work.doneBytes / totalBytes;
  disk.state = 'present';
  reviewDisks(cluster);
  return 1;
}

function copyVolume(cluster: Cluster, work: WorkOf<'copyVolume'>): number {
  const volume = findObject(cluster.volumes, work.volumeId)!;
  const tiers = [volume.aggregateId, volume.destinationId!].map(
    (id) => findObject(cluster.aggregates, id)!.hdd,
  );
  const bytes = Math.min(
    MOVE.MBps * MB * STEP_SECONDS,
    volume.usedBytes - work.doneBytes,
    ...tiers.map((hdd) => Math.floor(MB * timesSpare(hdd, MOVE, readCharge(hdd, MB, 1, true)))),
  );
  for (const hdd of bytes > 0 ? tiers : []) oweTier(hdd, MOVE, readCharge(hdd, bytes, 1, true));
  work.doneBytes += bytes;
  return work.doneBytes < volume.usedBytes ? work.doneBytes / volume.usedBytes : 1;
}

function releaseWrites(cluster: Cluster, work: WorkOf<'releaseWrites'>): number {
  const volume = findObject(cluster.volumes, work.volumeId)!;
  const { hdd, ssd } = aggregateOf(cluster, volume);
  // It may since have moved, or been given write caching back.
  if (ssd === null || rulesOf(volume) & Caches.Overwrites) return 1;
  const blockBytes = BLOCK_BYTES * cluster.sampling;
  const most = Math.ceil(timesSpare(hdd, RELEASE, writeCharge(hdd, blockBytes, false)));
  const before = ssd.cache.destagedBlocks;
  evictOwner(ssd.cache, ownerKey(volume.slot, false), 'onlyHere', most);
  oweTier(hdd, RELEASE, writeCharge(hdd, (ssd.cache.destagedBlocks - before) * blockBytes, false));
  return Math.max(0, 1 - ssd.cache.written[volume.slot] / work.startBlocks);
}

/** What was being created is taken away, a move leaves its volume where it was, and a reconstruction fails its disk. */
function recover(cluster: Cluster, job: Job<Work>): void {
  const work = job.tasks.at(-1)!.work;
  if (work?.kind === 'open') {
    removeHolder(
      cluster,
      findObject([...cluster.aggregates, ...cluster.storagePools], work.holderId)!,
    );
  } else if (work?.kind === 'cutOver') {
    findObject(cluster.volumes, work.volumeId)!.destinationId = null;
  } else if (work?.kind === 'reconstruct') {
    failDisk(cluster, diskOf(cluster, work.diskId));
    reviewDisks(cluster);
  }
}

export const JOB_RUNNER: JobRunner<Cluster, Work> = { run, recover };
