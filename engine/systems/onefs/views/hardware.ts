import { z } from 'zod';
import { countBits } from '../../../cache/block-lru';
import { forEachPage } from '../../../cache/page-table';
import { healthOf, type Health } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import { parseInput } from '../../../core/input';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import { named, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import type { ViewParams } from '../../../simulation/system';
import { modifiedBlocks, nodeOfCopy } from '../caches/l1';
import {
  checkFailDrive,
  checkFailJournal,
  checkLoseBuddy,
  checkLosePower,
  checkReplaceDrive,
  checkTakeDown,
} from '../commands/faults';
import { checkEnableGna } from '../commands/pools';
import { hasSoftwareMirror, mirrorOf } from '../journals';
import { labelBytes, type NodeModel } from '../models';
import { checkLicense, driveId, modelOf, poolOf, requireNode } from '../objects';
import { BLOCK_BYTES } from '../parameters';
import { capacityOf, gnaRatios, usedBytesOf, type GnaRatios } from '../space';
import type { Cluster, Drive } from '../state';
import { VERSIONS, type Version } from '../terms';

export interface ClusterView {
  name: string;
  model: string;
  version: Version;
  newerVersions: Version[];
  health: Health;
  isLicensed: boolean;
  nodeCount: number;
  totalBytes: number;
  usedBytes: number;
  l3ByDefault: boolean;
  gna: GnaRatios & { isEnabled: boolean; isActive: boolean };
  refusals: Record<'losePower' | 'enableGna' | 'smartPools', Refusal | null>;
}

export function clusterView(cluster: Cluster): ClusterView {
  const { name, version, isLicensed, settings, pools } = cluster;
  return {
    name,
    version,
    isLicensed,
    model: 'PowerScale',
    newerVersions: VERSIONS.slice(VERSIONS.indexOf(version) + 1),
    health: healthOf(cluster),
    nodeCount: cluster.nodes.length,
    totalBytes: sumOf(pools, (pool) => sumOf(Object.values(capacityOf(cluster, pool)), Number)),
    usedBytes: sumOf(pools, (pool) => usedBytesOf(cluster, pool)),
    l3ByDefault: settings.l3ByDefault,
    gna: { ...gnaRatios(cluster), isEnabled: settings.gna, isActive: cluster.isGnaActive },
    refusals: {
      losePower: checkLosePower(cluster),
      enableGna: checkEnableGna(cluster),
      smartPools: checkLicense(cluster, 'This'),
    },
  };
}

export interface Fill {
  totalBytes: number;
  usedBytes: number;
}

export interface NodeView extends Named {
  lnn: number;
  model: string;
  role: NodeModel['role'];
  pool: Named | null;
  state: 'up' | 'down' | 'smartfailing';
  health: Health;
  l1: Fill;
  l2: Fill;
  l3: Fill & { metadataBytes: number };
  journal: {
    protection: 'pair' | 'nvdimm' | 'nvram' | 'buddy' | 'none';
    /** The node with its mirror. */
    mirror: string | null;
    isMirrored: boolean;
    /** Acknowledged, and not yet on the drives. */
    pendingBytes: number;
  };
  job: JobSummary | null;
  refusals: Record<'reboot' | 'failJournal' | 'loseBuddy', Refusal | null>;
}

export function nodesView(cluster: Cluster): NodeView[] {
  const { l1, nodes, sampling } = cluster;
  const bytes = (blocks: number): number => blocks * sampling * BLOCK_BYTES;
  const pending = nodes.map(() => 0);
  forEachPage(
    l1.copies,
    (copy) => (pending[nodeOfCopy(l1, copy)] += countBits(modifiedBlocks(l1, copy))),
  );
  return nodes.map((node, place) => {
    const logs = node.drives.flatMap(({ l3 }) => l3 ?? []);
    const mirror = mirrorOf(cluster, place);
    return {
      ...named(node),
      lnn: place + 1,
      model: node.model,
      role: modelOf(node).role,
      pool: node.poolId === null ? null : named(poolOf(cluster, node)),
      state: node.isSmartfailing ? 'smartfailing' : node.isUp ? 'up' : 'down',
      health: healthOf(cluster, node.id),
      l1: {
        totalBytes: bytes(l1.totalBlocks[place]),
        usedBytes: node.isUp ? bytes(l1.usedBlocks[place]) : 0,
      },
      l2: { totalBytes: bytes(node.l2.totalBlocks), usedBytes: bytes(node.l2.usedBlocks) },
      l3: {
        totalBytes: bytes(sumOf(logs, (log) => log.totalBlocks)),
        usedBytes: bytes(sumOf(logs, (log) => log.table.size)),
        metadataBytes: bytes(sumOf(logs, (log) => log.metadataBlocks)),
      },
      journal: {
        protection: hasSoftwareMirror(cluster, node) ? 'buddy' : modelOf(node).journal,
        mirror: mirror === null ? null : nodes[mirror].name,
        isMirrored: mirror !== null && node.isMirrored && nodes[mirror].isUp,
        pendingBytes: bytes(pending[place]),
      },
      job: runningJobSummary(cluster, node.id),
      refusals: {
        reboot: checkTakeDown(cluster, place),
        failJournal: checkFailJournal(cluster, place),
        loseBuddy: checkLoseBuddy(cluster, place),
      },
    };
  });
}

export interface DriveView extends Named {
  lnn: number;
  bay: number;
  mediaType: 'SSD' | 'HDD';
  driveSizeGB: number;
  sizeBytes: number;
  /** A working cache SSD is `L3`. */
  state: Drive['state'] | 'L3' | 'PREPARING';
  cachedBytes: number;
  refusals: Record<'fail' | 'replace', Refusal | null>;
}

export function drivesView(cluster: Cluster, params: ViewParams = {}): DriveView[] {
  const { node: wanted } = parseInput(z.object({ node: z.string().optional() }), params);
  const places = wanted === undefined ? [...cluster.nodes.keys()] : [requireNode(cluster, wanted)];
  return places.flatMap((place) => {
    const node = cluster.nodes[place];
    const isMigrating = node.poolId !== null && poolOf(cluster, node).l3 === 'migrating';
    // The same for all of a node's sound data drives, and slow to work out in a large pool.
    const refusals = new Map<string, Refusal | null>();
    return node.drives.map((drive): DriveView => {
      const { bay, isSsd, sizeGB, state, l3 } = drive;
      const kind = state === 'HEALTHY' ? `${isSsd}` : `${bay}`;
      if (!refusals.has(kind)) refusals.set(kind, checkFailDrive(cluster, place, drive));
      return {
        id: driveId(place, drive),
        name: `${node.name} bay ${bay}`,
        lnn: place + 1,
        bay,
        mediaType: isSsd ? 'SSD' : 'HDD',
        driveSizeGB: sizeGB,
        sizeBytes: labelBytes(sizeGB),
        state: l3 ? 'L3' : isMigrating && isSsd && state === 'HEALTHY' ? 'PREPARING' : state,
        cachedBytes: (l3?.table.size ?? 0) * cluster.sampling * BLOCK_BYTES,
        refusals: { fail: refusals.get(kind)!, replace: checkReplaceDrive(place, drive) },
      };
    });
  });
}
