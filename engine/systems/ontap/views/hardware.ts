import { healthOf, type Health } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import { named, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { kindFacts, type KindFacts } from '../../../drives/catalogue';
import { DISK_KINDS, isSsd, kindOf } from '../catalogue';
import { placeOf } from '../commands/disks';
import { modelOf } from '../models';
import { BLOCK_BYTES } from '../parameters';
import { checkFailDisk, checkReplaceDisk, groupsHolding } from '../protection';
import { cacheBytes, positionOf, usableBytes } from '../raid';
import { freeBytes } from '../space';
import { checkSpare, isSpare } from '../spares';
import type { Cluster, Disk } from '../state';
import { VERSION_TEXT, type ChecksumStyle, type DriveType } from '../terms';

export interface ClusterView {
  name: string;
  model: string;
  version: string;
  health: Health;
  diskCount: number;
  spareCount: number;
  totalBytes: number;
  freeBytes: number;
  cacheBytes: number;
  cacheLimitBytes: number;
}

export function clusterView(cluster: Cluster): ClusterView {
  const { name, model, disks, aggregates } = cluster;
  return {
    name,
    model,
    version: VERSION_TEXT,
    health: healthOf(cluster),
    diskCount: disks.length,
    spareCount: disks.filter(isSpare).length,
    totalBytes: sumOf(aggregates, ({ hdd }) => usableBytes(hdd)),
    freeBytes: sumOf(aggregates, (aggregate) => freeBytes(cluster, aggregate)),
    cacheBytes: sumOf(aggregates, cacheBytes),
    cacheLimitBytes: modelOf(cluster).cacheLimitBytes,
  };
}

export interface NodeView extends Named {
  partner: string;
  utilization: number;
  bufferCacheBytes: number;
  aggregateCount: number;
  spareSsds: number;
  spareHdds: number;
}

export function nodesView(cluster: Cluster): NodeView[] {
  return cluster.nodes.map((node, index) => {
    const spares = cluster.disks.filter((disk) => disk.node === index && isSpare(disk));
    return {
      ...named(node),
      partner: cluster.nodes[1 - index].name,
      utilization: node.processors.utilization,
      bufferCacheBytes: node.memory.totalBlocks * cluster.sampling * BLOCK_BYTES,
      aggregateCount: cluster.aggregates.filter((aggregate) => aggregate.node === index).length,
      spareSsds: spares.filter(isSsd).length,
      spareHdds: spares.filter((disk) => !isSsd(disk)).length,
    };
  });
}

export interface DiskView extends Named, KindFacts<DriveType> {
  stack: number;
  shelf: number;
  bay: number;
  physicalBytes: number;
  node: Named;
  checksumStyle: ChecksumStyle;
  isPartitioned: boolean;
  state: Disk['state'];
  /** ONTAP's container type. An SSD of a storage pool, like a partitioned disk, is shared. */
  usage: 'spare' | 'aggregate' | 'shared' | 'broken';
  /** An SSD of a storage pool may serve several. */
  aggregates: Named[];
  storagePool: Named | null;
  /** Of a disk that an aggregate has whole. */
  raidGroup: string | null;
  position: string | null;
  refusals: Record<'fail' | 'replace' | 'assign', Refusal | null>;
}

function usageOf(disk: Disk, isInPool: boolean): DiskView['usage'] {
  if (disk.state === 'broken') return 'broken';
  if (isInPool || disk.isPartitioned) return 'shared';
  return disk.holderId === null ? 'spare' : 'aggregate';
}

export function disksView(cluster: Cluster): DiskView[] {
  return cluster.disks.map((disk) => {
    const { id, isPartitioned, state } = disk;
    const [stack, shelf, bay] = placeOf(id);
    const pool = cluster.storagePools.find((each) => each.id === disk.holderId);
    const groups = groupsHolding(cluster, disk);
    const whole = pool ? undefined : groups.at(0);
    return {
      id,
      name: id,
      stack,
      shelf,
      bay,
      isPartitioned,
      state,
      ...kindFacts<DriveType>(kindOf(disk)),
      physicalBytes: kindOf(disk).physicalBytes,
      node: named(cluster.nodes[disk.node]),
      checksumStyle: disk.checksum,
      usage: usageOf(disk, pool !== undefined),
      aggregates: [...new Set(groups.map(({ aggregate }) => aggregate))].map(named),
      storagePool: pool ? named(pool) : null,
      raidGroup: whole?.group.name ?? null,
      position: whole ? positionOf(whole.tier.raidType, whole.group.diskIds.indexOf(id)) : null,
      refusals: {
        fail: checkFailDisk(cluster, disk),
        replace: checkReplaceDisk(disk),
        assign: checkSpare(cluster, disk),
      },
    };
  });
}

export function catalogueView(): KindFacts<DriveType>[] {
  return DISK_KINDS.map((kind) => kindFacts(kind));
}
