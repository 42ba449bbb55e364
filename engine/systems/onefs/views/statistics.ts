import { isoTime } from '../../../core/clock';
import { sumOf } from '../../../core/collections';
import { named, type Named } from '../../../core/objects';
import { MINUTE_MS, SECOND_MS } from '../../../core/units';
import { Cache, NodeCounter, Stat } from '../counters';
import { SSD_SIZES_GB, l2BytesOf, labelBytes, type NodeModel } from '../models';
import { poolModel, ssdsOf } from '../objects';
import { BLOCK_BYTES, CORE, SIZING } from '../parameters';
import type { Cluster, ClusterNode } from '../state';
import { workingSetBlocks } from '../working-set';

/** Each node's counters, and what they say about the size of L3. */

export const CACHE_NAMES = [
  'l1_data',
  'l1_encoded',
  'l1_meta',
  'l2_data',
  'l2_meta',
  'l3_data',
  'l3_meta',
] as const;
export type CacheName = (typeof CACHE_NAMES)[number];

/** In 8 KB blocks. */
export interface ReadStats {
  start: number;
  hit: number;
  miss: number;
  wait: number;
  /** Reads of what had been prefetched. */
  prefetchHit: number;
}

export interface CacheStats {
  read: ReadStats;
  /** What prefetch brought in, and how much of that was then read. */
  prefetch: { start: number; hit: number };
}

export interface NodeStats extends Named {
  lnn: number;
  since: string;
  caches: Record<CacheName, CacheStats>;
  /** What L1 asked of other nodes. A hit spared a drive. */
  asyncRead: ReadStats;
  /** For each second of the last whole minute, of what its clients did and no job. Reads and writes are blocks at the drives. */
  rates: Record<
    'ops' | 'cpuMs' | 'bytesIn' | 'bytesOut' | 'reads' | 'writes' | 'l2' | 'l3',
    number
  >;
}

function readStats(hit: number, miss: number, wait = 0, prefetchHit = 0): ReadStats {
  return { start: hit + miss + wait, hit, miss, wait, prefetchHit };
}

function statsOf(cluster: Cluster, place: number): NodeStats {
  const { now, atReset, lastMinute, minuteBefore } = cluster.counters;
  const between = (from: Float64Array, to: Float64Array, counter: number): number =>
    (to[place * NodeCounter.Count + counter] - from[place * NodeCounter.Count + counter]) *
    cluster.sampling;
  const total = (counter: number): number => between(atReset, now, counter);
  const gain = (counter: number): number => between(minuteBefore, lastMinute, counter);
  const rate = (counter: number): number => gain(counter) / (MINUTE_MS / SECOND_MS);
  const hits = (data: Cache, metadata: Cache, byJobs: NodeCounter): number =>
    (gain(data * Stat.Count + Stat.Hit) + gain(metadata * Stat.Count + Stat.Hit) - gain(byJobs)) /
    (MINUTE_MS / SECOND_MS);
  const caches = CACHE_NAMES.map((name, cache): [CacheName, CacheStats] => {
    const stat = (which: Stat): number => total(cache * Stat.Count + which);
    const read = readStats(
      stat(Stat.Hit),
      stat(Stat.Miss),
      stat(Stat.Wait),
      stat(Stat.PrefetchedHit),
    );
    const start = stat(Stat.PrefetchStart);
    // What was prefetched before a reset may be read after it.
    return [name, { read, prefetch: { start, hit: Math.min(start, stat(Stat.PrefetchHit)) } }];
  });
  return {
    ...named(cluster.nodes[place]),
    lnn: place + 1,
    since: isoTime(cluster.nodes[place].statsResetAtMs),
    caches: Object.fromEntries(caches) as NodeStats['caches'],
    asyncRead: readStats(total(NodeCounter.AsyncHit), total(NodeCounter.AsyncMiss)),
    rates: {
      ops: rate(NodeCounter.Requests),
      cpuMs: rate(NodeCounter.Requests) * CORE.requestMs,
      bytesIn: rate(NodeCounter.BytesIn),
      bytesOut: rate(NodeCounter.BytesOut),
      reads: rate(NodeCounter.DiskReads),
      writes: rate(NodeCounter.DiskWrites),
      l2: hits(Cache.L2Data, Cache.L2Meta, NodeCounter.JobL2Hits),
      l3: hits(Cache.L3Data, Cache.L3Meta, NodeCounter.JobL3Hits),
    },
  };
}

export function cacheStatsView(cluster: Cluster): NodeStats[] {
  return cluster.nodes.map((_, place) => statsOf(cluster, place));
}

/** All for one node of the pool: the one with the largest working set. */
export interface SizingView extends Named {
  node: string;
  /** The misses are counted from here, each time that they happen. */
  since: string;
  dataMissBlocks: number;
  metadataMissBlocks: number;
  /** The blocks that have missed from here on, each counted once. */
  recentSince: string;
  workingSetBytes: number;
  /** What L2 and L3 should have between them. */
  advisedBytes: number;
  l2Bytes: number;
  l3Bytes: number;
  /** What its SSDs would give, whether or not L3 is on. */
  ssdBytes: number;
  isEnough: boolean;
  /** The fewest SSDs of each size that would do. Empty if L2 alone does. */
  options: { driveSizeGB: number; count: number; isTooMany: boolean }[];
  warnings: string[];
}

/** Each SSD's index takes a little from L2, so the count is searched for. */
function optionsFor(model: NodeModel, advisedBytes: number): SizingView['options'] {
  if (advisedBytes <= l2BytesOf(model, 0)) return [];
  return SSD_SIZES_GB.map((driveSizeGB) => {
    const eachBytes = labelBytes(driveSizeGB);
    let count = Math.ceil((advisedBytes - l2BytesOf(model, 0)) / eachBytes);
    while (count * eachBytes + l2BytesOf(model, count * eachBytes) < advisedBytes) count += 1;
    return { driveSizeGB, count, isTooMany: count > SIZING.mostSsds };
  });
}

type Measured = Pick<SizingView, 'dataMissBlocks' | 'metadataMissBlocks' | 'workingSetBytes'>;

function measure(cluster: Cluster, place: number): Measured & { node: ClusterNode } {
  const { sampling } = cluster;
  const node = cluster.nodes[place];
  const { l2_data: data, l2_meta: metadata } = statsOf(cluster, place).caches;
  const blocks = workingSetBlocks(node.missed, (data.read.miss + metadata.read.miss) / sampling);
  return {
    node,
    dataMissBlocks: data.read.miss,
    metadataMissBlocks: metadata.read.miss,
    workingSetBytes: blocks * sampling * BLOCK_BYTES,
  };
}

export function sizingView(cluster: Cluster): SizingView[] {
  return cluster.pools
    .filter((pool) => poolModel(cluster, pool).role !== 'flash')
    .map((pool) => {
      const [{ node, ...measured }] = pool.nodes
        .map((place) => measure(cluster, place))
        .sort((a, b) => b.workingSetBytes - a.workingSetBytes);
      const advisedBytes = SIZING.headroom * measured.workingSetBytes;
      const l2Bytes = node.l2.totalBlocks * cluster.sampling * BLOCK_BYTES;
      const ssds = ssdsOf(node).filter(({ state }) => state === 'HEALTHY');
      const ssdBytes = sumOf(ssds, ({ sizeGB }) => labelBytes(sizeGB));
      const l3Bytes = pool.l3 === 'l3' ? ssdBytes : 0;
      return {
        ...named(pool),
        node: node.name,
        since: isoTime(node.statsResetAtMs),
        recentSince: isoTime(node.missed.sinceMs),
        ...measured,
        advisedBytes,
        l2Bytes,
        l3Bytes,
        ssdBytes,
        isEnough: l2Bytes + l3Bytes >= advisedBytes,
        options: optionsFor(poolModel(cluster, pool), advisedBytes),
        warnings:
          ssds.length > SIZING.mostSsds
            ? [
                `Its nodes have ${ssds.length} SSDs. Use at most ${SIZING.mostSsds} for L3: fewer, larger ones leave room for HDDs.`,
              ]
            : [],
      };
    });
}
