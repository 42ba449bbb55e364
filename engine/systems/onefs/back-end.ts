import { countBits, lowestBlock } from '../../cache/block-lru';
import { KEY_HIGH, KEY_LOW, NO_PAGE, findPage, oldestPage } from '../../cache/page-table';
import { mergeVersions, storedVersions, versionOf } from '../../cache/versions';
import { busyMs } from '../../drives/timing';
import { owe, type Priority } from '../../timing/chores';
import { meter } from '../../timing/costs';
import { isMetadata } from './caches/blocks';
import {
  dropChunk,
  enterChunk,
  fillBlocks,
  flagBlocks,
  flaggedBlocks,
  markLongRun,
  markPrefetched,
  noteClientRead,
  noteWrite,
  residentBlocks,
  takePrefetched,
  versionsIn,
  worthKeeping,
} from './caches/l2';
import { appendBlock, findBlock, isInTail, logFor, removeBlock, versionAt } from './caches/l3';
import { Cache, NodeCounter, Source, Stat } from './counters';
import {
  homeOf,
  isOnSsd,
  readDrive,
  stationOf,
  workerOf,
  writeDrives,
  type Commit,
} from './drives';
import { BLOCK_BYTES, GNA_HOP_MS, HIT_MS, L3_FILL, SSD_TIMING } from './parameters';
import type { Route } from './route';
import type { Cluster, ClusterNode } from './state';
import { noteMisses } from './working-set';
import { storeBlocks } from './written';

/** What happens on the node that owns a block: L2, then L3, then its drives. */

export enum Reader {
  Client,
  Prefetch,
  Job,
}

/** One read of one chunk's blocks. Callers refill one object, so I/O allocates nothing. */
export interface Fetch {
  owner: number;
  chunk: number;
  mask: number;
  reader: Reader;
  /** It is part of a run of 16 blocks or more. */
  isLongRun: boolean;
  /** Its share of one seek. */
  seeks: number;
  /** A job, or null for the request in hand. */
  priority: Priority | null;
  /** Set by `fetchBlocks`. The source is the slowest that was needed. */
  home: number;
  source: Source;
  latencyMs: number;
  versions: number;
  l2Blocks: number;
  l3Blocks: number;
  /** Blocks found in the oldest tenth of L3. */
  flagged: number;
}

export function createFetch(): Fetch {
  return {
    owner: 0,
    chunk: 0,
    mask: 0,
    reader: Reader.Client,
    isLongRun: false,
    seeks: 1,
    priority: null,
    home: 0,
    source: Source.L2,
    latencyMs: 0,
    versions: 0,
    l2Blocks: 0,
    l3Blocks: 0,
    flagged: 0,
  };
}

export function count(
  { counters }: Cluster,
  node: number,
  cache: Cache,
  stat: Stat,
  blocks: number,
): void {
  counters.now[node * NodeCounter.Count + cache * Stat.Count + stat] += blocks;
}

export function countPrefetchHits(
  cluster: Cluster,
  node: number,
  cache: Cache,
  blocks: number,
): void {
  count(cluster, node, cache, Stat.PrefetchHit, blocks);
  count(cluster, node, cache, Stat.PrefetchedHit, blocks);
}

export function fetchBlocks(route: Route, fetch: Fetch): void {
  fetch.home = homeOf(route.pool, fetch.owner, fetch.chunk);
  fetchFromHome(route, fetch);
}

/** For a fetch whose home is known. */
export function fetchFromHome(route: Route, fetch: Fetch): void {
  const { cluster } = route;
  const { owner, chunk, mask, reader, home } = fetch;
  const node = cluster.nodes[home];
  fetch.source = Source.L2;
  fetch.latencyMs = HIT_MS.l2;
  fetch.l2Blocks = fetch.l3Blocks = fetch.flagged = 0;
  if (!node.isUp) return readFromDrives(route, fetch, mask, route.stripeWidth);

  const { l2 } = node;
  const page = enterChunk(l2, owner, chunk);
  const hits = mask & residentBlocks(l2, page);
  const cache = isMetadata(owner) ? Cache.L2Meta : Cache.L2Data;
  fetch.l2Blocks = countBits(hits);
  if (reader === Reader.Prefetch) {
    const fetched = countBits(mask ^ hits);
    count(cluster, home, cache, Stat.PrefetchStart, fetched);
    // A job takes what it prefetches at once.
    if (fetch.priority !== null) count(cluster, home, cache, Stat.PrefetchHit, fetched);
    else markPrefetched(l2, page, mask ^ hits);
  } else {
    count(cluster, home, cache, Stat.Hit, fetch.l2Blocks);
    count(cluster, home, cache, Stat.Miss, countBits(mask ^ hits));
    if (hits !== mask) noteMisses(node.missed, owner, chunk, mask ^ hits);
    const prefetched = hits && takePrefetched(l2, page, hits);
    if (prefetched !== 0) countPrefetchHits(cluster, home, cache, countBits(prefetched));
  }

  fetch.versions = versionsIn(l2, page);
  if (hits !== mask) {
    const missing = consultsL3(route, fetch)
      ? readFromL3(route, node, fetch, mask ^ hits)
      : mask ^ hits;
    if (missing !== 0) readFromDrives(route, fetch, missing, 1);
    fillBlocks(l2, page, mask ^ hits, fetch.versions);
    flagBlocks(l2, page, fetch.flagged);
  }
  if (reader === Reader.Client) noteClientRead(l2, page, mask);
  if (fetch.isLongRun) markLongRun(l2, page);
  trimL2(route, node);
}

/** A stream's prefetch goes to the HDDs, and metadata with a GNA mirror goes to that. */
function consultsL3({ l3Takes, usesGna }: Route, { owner, reader }: Fetch): boolean {
  if (isMetadata(owner)) return l3Takes !== 'nothing' && !usesGna && reader !== Reader.Prefetch;
  return l3Takes === 'all' && reader !== Reader.Prefetch;
}

/** Returns the blocks that are not there. */
function readFromL3(route: Route, node: ClusterNode, fetch: Fetch, mask: number): number {
  const { owner, chunk, home } = fetch;
  const log = logFor(node.drives, owner, chunk);
  let missing = mask;
  for (let left = log === null ? 0 : mask; left !== 0; left &= left - 1) {
    const block = lowestBlock(left);
    const entry = findBlock(log!, owner, chunk, block);
    if (entry === NO_PAGE) continue;
    missing ^= 1 << block;
    fetch.versions = mergeVersions(
      fetch.versions,
      versionAt(log!, entry) << (4 * block),
      1 << block,
    );
    if (fetch.reader !== Reader.Job && isInTail(log!, entry)) fetch.flagged |= 1 << block;
  }
  const cache = isMetadata(owner) ? Cache.L3Meta : Cache.L3Data;
  fetch.l3Blocks = countBits(mask ^ missing);
  count(route.cluster, home, cache, Stat.Hit, fetch.l3Blocks);
  count(route.cluster, home, cache, Stat.Miss, countBits(missing));
  if (fetch.l3Blocks > 0) {
    fetch.source = Source.L3;
    fetch.latencyMs = readDrive(
      route,
      fetch.priority ?? meter.payer,
      true,
      fetch.l3Blocks,
      fetch.seeks,
    );
  }
  return missing;
}

/** What is on a node that is down is rebuilt from so many `drives` of its stripe. */
export function readFromDrives(route: Route, fetch: Fetch, mask: number, drives: number): void {
  const { cluster } = route;
  const { owner, chunk } = fetch;
  fetch.versions = mergeVersions(fetch.versions, storedVersions(cluster, owner, chunk), mask);
  if (fetch.priority === null) {
    const row = workerOf(route, fetch.home, chunk) * NodeCounter.Count;
    cluster.counters.now[row + NodeCounter.DiskReads] += countBits(mask);
  }
  if (isMetadata(owner) && route.usesGna) {
    fetch.source = Source.Ssd;
    fetch.latencyMs = HIT_MS.l3 + GNA_HOP_MS;
    return;
  }
  // Metadata is mirrored, so one drive is always enough.
  const reads = isMetadata(owner) ? 1 : drives;
  const onSsd = isOnSsd(route, owner, chunk);
  fetch.source = onSsd ? Source.Ssd : Source.Hdd;
  fetch.latencyMs = readDrive(
    route,
    fetch.priority ?? meter.payer,
    onSsd,
    reads * countBits(mask),
    reads * fetch.seeks,
  );
}

/** L3 is filled only from here. */
export function evictFromL2(route: Route, node: ClusterNode, page: number): number {
  const { l2 } = node;
  const owner = l2.table.nodes[page + KEY_HIGH];
  const chunk = l2.table.nodes[page + KEY_LOW];
  const isTaken = route.l3Takes === 'all' || (route.l3Takes === 'metadata' && isMetadata(owner));
  const kept = isTaken ? worthKeeping(l2, page, owner) : 0;
  const log = kept === 0 ? null : logFor(node.drives, owner, chunk);
  let entered = 0;
  for (let left = log === null ? 0 : kept; left !== 0; left &= left - 1) {
    const block = lowestBlock(left);
    const entry = findBlock(log!, owner, chunk, block);
    if (entry !== NO_PAGE && !(flaggedBlocks(l2, page) & (1 << block))) continue;
    if (entry !== NO_PAGE) removeBlock(log!, entry);
    appendBlock(log!, owner, chunk, block, versionOf(versionsIn(l2, page), block));
    entered |= 1 << block;
  }
  if (entered !== 0) {
    const ms = busyMs(SSD_TIMING, 0, countBits(entered) * BLOCK_BYTES);
    owe(route.pool.ssd, L3_FILL, route.cluster.sampling * ms, ms);
  }
  dropChunk(l2, page);
  return entered;
}

/** Whatever it evicts is of the same pool, so the route serves for it too. */
function trimL2(route: Route, node: ClusterNode): void {
  const { l2 } = node;
  while (l2.usedBlocks > l2.totalBlocks) evictFromL2(route, node, oldestPage(l2.table, 0));
}

/** Takes written blocks to their drives. L2 is brought up to date, and L3 forgets them. */
export function commitBlocks(route: Route, commit: Commit): void {
  const { owner, chunk, mask, versions, isDirect } = commit;
  const { cluster } = route;
  const home = homeOf(route.pool, owner, chunk);
  const node = cluster.nodes[home];
  const { l2 } = node;
  storeBlocks(cluster.written, owner, chunk, mask, versions);
  const log = route.l3Takes === 'nothing' ? null : logFor(node.drives, owner, chunk);
  for (let left = log === null ? 0 : mask; left !== 0; left &= left - 1) {
    const entry = findBlock(log!, owner, chunk, lowestBlock(left));
    if (entry !== NO_PAGE) removeBlock(log!, entry);
  }
  let isNews = true;
  if (isDirect || !node.isUp) {
    const page = findPage(l2.table, owner, chunk);
    if (page !== NO_PAGE) dropChunk(l2, page);
  } else {
    const page = enterChunk(l2, owner, chunk);
    fillBlocks(l2, page, mask, versions);
    // The journal gathers a step's changes to one inode into one write.
    isNews = noteWrite(l2, page, cluster.clock.step) || !isMetadata(owner);
    trimL2(route, node);
  }
  if (isNews) writeDrives(route, home, commit);
}

/** How long a seek for the last fetch would wait at its drives. */
export function queueWaitMs(route: Route, { source }: Fetch): number {
  const isFromDrive = source >= Source.L3 && source <= Source.Hdd;
  return isFromDrive ? stationOf(route, source !== Source.Hdd).waitMs : 0;
}

/** How long the last fetch took, with the queues as they are. */
export function queuedLatencyMs(route: Route, fetch: Fetch): number {
  return fetch.latencyMs + queueWaitMs(route, fetch);
}
