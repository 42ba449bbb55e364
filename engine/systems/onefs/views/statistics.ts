import { isoTime } from '../../../core/clock';
import { sumOf } from '../../../core/collections';
import { named, type Named } from '../../../core/objects';
import { MINUTE_MS, SECOND_MS } from '../../../core/units';
import { Cache, NodeCounter, Stat } from '../counters';
import { SSD_SIZES_GB, labelBytes } from '../models';
import { poolModel, ssdsOf } from '../objects';
import { BLOCK_BYTES, CORE, SIZING } from '../parameters';
import type { Cluster } from '../state';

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

/** All for one node of the pool: the one that has missed the most. */
export interface SizingView extends Named {
  node: string;
  since: string;
  dataMissBlocks: number;
  metadataMissBlocks: number;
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

export function sizingView(cluster: Cluster): SizingView[] {
  const misses = ({ caches }: NodeStats): number =>
    caches.l2_data.read.miss + caches.l2_meta.read.miss;
  return cluster.pools
    .filter((pool) => poolModel(cluster, pool).role !== 'flash')
    .map((pool) => {
      const [stats] = pool.nodes
        .map((place) => statsOf(cluster, place))
        .sort((a, b) => misses(b) - misses(a));
      const node = cluster.nodes[stats.lnn - 1];
      const workingSetBytes = misses(stats) * BLOCK_BYTES;
      const advisedBytes = SIZING.headroom * workingSetBytes;
      const l2Bytes = node.l2.totalBlocks * cluster.sampling * BLOCK_BYTES;
      const ssds = ssdsOf(node).filter(({ state }) => state === 'HEALTHY');
      const ssdBytes = sumOf(ssds, ({ sizeGB }) => labelBytes(sizeGB));
      const l3Bytes = pool.l3 === 'l3' ? ssdBytes : 0;
      const counts = SSD_SIZES_GB.map((driveSizeGB) => ({
        driveSizeGB,
        count: Math.ceil((advisedBytes - l2Bytes) / labelBytes(driveSizeGB)),
      }));
      return {
        ...named(pool),
        node: node.name,
        since: stats.since,
        workingSetBytes,
        advisedBytes,
        l2Bytes,
        l3Bytes,
        ssdBytes,
        dataMissBlocks: stats.caches.l2_data.read.miss,
        metadataMissBlocks: stats.caches.l2_meta.read.miss,
        isEnough: l2Bytes + l3Bytes >= advisedBytes,
        options:
          advisedBytes > l2Bytes
            ? counts.map((option) => ({ ...option, isTooMany: option.count > SIZING.mostSsds }))
            : [],
        warnings:
          ssds.length > SIZING.mostSsds
            ? [
                `Its nodes have ${ssds.length} SSDs. Use at most ${SIZING.mostSsds} for L3: fewer, larger ones leave room for HDDs.`,
              ]
            : [],
      };
    });
}
