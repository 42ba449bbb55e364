import { blockMask, countBits } from '../../cache/block-lru';
import { NO_PAGE } from '../../cache/page-table';
import { DELAY, ROOM, chargeAmount, meter } from '../../timing/costs';
import { drainCosts } from '../../workload/activity';
import { Pattern, chunkOf, type IoRequest } from '../../workload/request';
import { CHUNK_BYTES } from '../../workload/sampling';
import {
  Reader,
  count,
  countPrefetchHits,
  createFetch,
  fetchBlocks,
  fetchFromHome,
  readFromDrives,
} from './back-end';
import { Kind, isMetadata, ownerKey } from './caches/blocks';
import {
  findCopy,
  firstCopy,
  holdCopy,
  touchCopy,
  trimL1,
  validBlocks,
  versionsOfCopy,
} from './caches/l1';
import {
  flushCopy,
  keepsInL1,
  shareChunk,
  takesDirectWrite,
  writeBlocks,
  writeDirectly,
} from './coherence';
import { Cache, Io, NodeCounter, Source, Stat } from './counters';
import { homeOf, readsDirectly } from './drives';
import {
  BLOCKS_PER_CHUNK,
  BLOCK_BYTES,
  CHUNKS_PER_MAP_BLOCK,
  CHUNKS_PER_UNIT,
  HIT_MS,
  INODE_LOG_BYTES,
  JOURNAL_MS,
  LONG_RUN_BLOCKS,
  PREFETCH,
  SSD_TIMING,
  WHOLE_CHUNK,
} from './parameters';
import type { Route } from './route';

/** A client's request on the node that it is connected to: metadata first, then data. */

/** The last blocks read. Its source is L1 if they went no further. */
export const fetch = createFetch();

/** For the probe, which is told of each part of a request once `fetch` describes it. */
export type Observer = (kind: Kind) => void;

export interface Client {
  route: Route;
  node: number;
  /** It is a lookup or a change of attributes, and touches no data. */
  isMetadataOnly: boolean;
  observer: Observer | null;
}

export function chunksPerFile({ dataset }: Route): number {
  return Math.ceil(dataset.fileBytes / CHUNK_BYTES);
}

/** Tracked chunks make up files of the real size, so there are fewer files, each as busy as a real one. */
export function placeOf(route: Route, request: IoRequest): number {
  return request.pattern === Pattern.Random ? request.peer : chunkOf(route.cluster, request);
}

export function serveIo(client: Client, request: IoRequest): void {
  const { cluster, activity } = client.route;
  const weight = 1 / request.spanChunks;
  const latencyMs = request.isWrite ? serveWrite(client, request) : serveRead(client, request);
  const row = client.node * NodeCounter.Count;
  cluster.simulatedIos += 1;
  cluster.counters.now[row + NodeCounter.Requests] += weight;
  if (!client.isMetadataOnly)
    cluster.counters.now[row + (request.isWrite ? NodeCounter.BytesIn : NodeCounter.BytesOut)] +=
      request.lengthBytes;
  activity.step[request.isWrite ? Io.SampledWrites : Io.SampledReads] += weight;
  chargeAmount(meter.payer, DELAY, latencyMs);
}

function aim(route: Route, kind: Kind, chunk: number, mask: number): void {
  fetch.owner = ownerKey(route.dataset.number, kind);
  fetch.chunk = chunk;
  fetch.mask = mask;

  fetch.isLongRun = false;
  fetch.seeks = 1;
}

/** Returns this chunk's share of the request's time, apart from queueing. */
function serveRead(client: Client, request: IoRequest): number {
  const { route } = client;
  const { dataset } = route;
  const place = placeOf(route, request);
  const perFile = chunksPerFile(route);
  const inFile = place % perFile;
  const isStream = request.pattern !== Pattern.Random && !client.isMetadataOnly;
  const prefetch = isStream ? PREFETCH[dataset.accessPattern] : null;
  const isForeseen = prefetch !== null && dataset.filenamePrefetch;
  let latencyMs = 0;
  // A stream keeps its file open, and a long read looks once.
  const isFirst = isStream || place % request.spanChunks === 0;
  if (isFirst && (!isStream || inFile === 0))
    latencyMs += readMetadata(client, Kind.Inode, (place / perFile) | 0, isForeseen);
  if (client.isMetadataOnly) return latencyMs;
  if (isFirst && perFile > 1 && (!isStream || inFile % CHUNKS_PER_MAP_BLOCK === 0)) {
    const mapBlock =
      ((place / perFile) | 0) * Math.ceil(perFile / CHUNKS_PER_MAP_BLOCK) +
      ((inFile / CHUNKS_PER_MAP_BLOCK) | 0);
    latencyMs += readMetadata(
      client,
      Kind.Map,
      mapBlock,
      prefetch !== null && (isForeseen || inFile > 0),
    );
  }

  aim(
    route,
    Kind.Data,
    chunkOf(route.cluster, request),
    blockMask(request.offsetBytes, request.lengthBytes, BLOCK_BYTES),
  );
  const runBlocks = (request.spanChunks * request.lengthBytes) / BLOCK_BYTES;
  fetch.isLongRun = isStream
    ? perFile * BLOCKS_PER_CHUNK >= LONG_RUN_BLOCKS
    : runBlocks >= LONG_RUN_BLOCKS;
  fetch.seeks = 1 / Math.min(request.spanChunks, CHUNKS_PER_UNIT);
  const isDirect = prefetch !== null && readsDirectly(route, fetch.owner, fetch.chunk);
  if (readL1(client)) latencyMs += HIT_MS.l1 / request.spanChunks;
  else if (prefetch !== null && (isForeseen || inFile >= prefetch.from))
    latencyMs +=
      readAhead(
        client,
        prefetch.run,
        request.offsetBytes === 0 && (inFile + 1) % prefetch.waitEvery === 0,
        isDirect,
      ) +
      HIT_MS.l1 / request.spanChunks;
  else latencyMs += readBackEnd(client, isDirect) / request.spanChunks;
  report(client, Kind.Data);
  if (fetch.source !== Source.L1 && !isStream) fetchAround(client);
  return latencyMs;
}

function report(client: Client, kind: Kind): void {
  client.route.activity.step[(kind === Kind.Data ? Io.DataFrom : Io.MetaFrom) + fetch.source] +=
    countBits(fetch.mask);
  client.observer?.(kind);
}

const l1CacheOf = (owner: number): Cache => (isMetadata(owner) ? Cache.L1Meta : Cache.L1Data);

/** On a miss, it leaves the chunk ready to be read from its owner. */
function readL1({ route, node }: Client): boolean {
  const { cluster } = route;
  const { l1 } = cluster;
  const { owner, chunk, mask } = fetch;
  // Data is dropped behind, so most often no node has it, and one lookup says so.
  if (!isMetadata(owner) && firstCopy(l1, owner, chunk) === NO_PAGE) return false;
  const copy = findCopy(l1, node, owner, chunk);
  if (copy === NO_PAGE || (validBlocks(l1, copy) & mask) !== mask) {
    shareChunk(route, owner, chunk);
    return false;
  }
  touchCopy(l1, copy);
  count(cluster, node, l1CacheOf(owner), Stat.Hit, countBits(mask));
  fetch.source = Source.L1;
  fetch.latencyMs = HIT_MS.l1;
  fetch.versions = versionsOfCopy(l1, copy);
  return true;
}

function arrive({ route: { cluster, dataset }, node }: Client, stat: Stat): void {
  const { owner, chunk, mask, versions, source } = fetch;
  const blocks = countBits(mask);
  count(cluster, node, l1CacheOf(owner), stat, blocks);
  if (!isMetadata(owner)) {
    const counter = source <= Source.L3 ? NodeCounter.AsyncHit : NodeCounter.AsyncMiss;
    cluster.counters.now[node * NodeCounter.Count + counter] += blocks;
    if (dataset.isCompressed) count(cluster, node, Cache.L1Encoded, stat, blocks);
  }
  if (!keepsInL1(cluster, node, owner)) return;
  holdCopy(cluster.l1, node, owner, chunk, mask, versions);
  trimL1(cluster.l1, node);
}

function readBackEnd(client: Client, isDirect: boolean): number {
  fetch.reader = Reader.Client;
  if (isDirect) readDirectly(client.route);
  else fetchBlocks(client.route, fetch);
  arrive(client, Stat.Miss);
  return fetch.latencyMs;
}

/** From SSD, prefetching into L2 costs more than it gains. */
function readDirectly(route: Route): void {
  fetch.home = homeOf(route.pool, fetch.owner, fetch.chunk);
  const { isUp } = route.cluster.nodes[fetch.home];
  readFromDrives(route, fetch, fetch.mask, isUp ? 1 : route.stripeWidth);
}

/**
 * The blocks were fetched into L1 ahead of the read, by way of L2 unless it is direct. Returns what a
 * reader that has caught up waits.
 */
function readAhead(
  client: Client,
  runChunks: number,
  hasCaughtUp: boolean,
  isDirect: boolean,
): number {
  const { route, node } = client;
  const blocks = countBits(fetch.mask);
  fetch.reader = Reader.Prefetch;
  fetch.seeks = blocks / (runChunks * (isMetadata(fetch.owner) ? 1 : BLOCKS_PER_CHUNK));
  if (isDirect) readDirectly(route);
  else fetchBlocks(route, fetch);
  const { source, latencyMs } = fetch;
  fetch.reader = Reader.Client;
  // A node that is down has no L2 to have kept them in.
  if (!isDirect && route.cluster.nodes[fetch.home].isUp) fetchFromHome(route, fetch);
  const waits = hasCaughtUp && source > Source.L3;
  count(route.cluster, node, l1CacheOf(fetch.owner), Stat.PrefetchStart, blocks);
  countPrefetchHits(route.cluster, node, l1CacheOf(fetch.owner), blocks);
  if (!waits) route.activity.step[isMetadata(fetch.owner) ? Io.MetaAhead : Io.DataAhead] += blocks;
  fetch.source = source === Source.L2 ? source : Source.Prefetch;
  arrive(client, waits ? Stat.Wait : Stat.Hit);
  fetch.latencyMs = waits ? latencyMs : HIT_MS.l1;
  return waits ? latencyMs : 0;
}

function readMetadata(client: Client, kind: Kind, block: number, isPrefetched: boolean): number {
  aim(client.route, kind, block, 1);
  if (!readL1(client)) {
    if (isPrefetched) readAhead(client, 1, false, false);
    else readBackEnd(client, false);
  }
  report(client, kind);
  return fetch.latencyMs;
}

/** A random read brings in its whole compression chunk. So does one in a file that is marked as streaming, in vain. */
function fetchAround({ route }: Client): void {
  const { isCompressed, accessPattern } = route.dataset;
  if (
    !isCompressed &&
    (accessPattern !== 'streaming' || readsDirectly(route, fetch.owner, fetch.chunk))
  )
    return;
  const { chunk, mask, source } = fetch;
  if (source <= Source.L3) return;
  fetch.reader = Reader.Prefetch;
  fetch.seeks = 0;
  for (let sibling = 0; sibling < CHUNKS_PER_UNIT; sibling++) {
    fetch.chunk = chunk ^ sibling;
    fetch.mask = sibling === 0 ? WHOLE_CHUNK ^ mask : WHOLE_CHUNK;
    if (fetch.mask !== 0) fetchBlocks(route, fetch);
  }
}

function serveWrite({ route, node, isMetadataOnly }: Client, request: IoRequest): number {
  const { cluster, dataset } = route;
  const isStream = request.pattern !== Pattern.Random;
  const weight = 1 / request.spanChunks;
  writeBlocks(
    route,
    node,
    ownerKey(dataset.number, Kind.Inode),
    (placeOf(route, request) / chunksPerFile(route)) | 0,
    1,
    false,
  );
  const owner = ownerKey(dataset.number, Kind.Data);
  const chunk = chunkOf(cluster, request);
  const mask = blockMask(request.offsetBytes, request.lengthBytes, BLOCK_BYTES);
  const isDirect = isStream && takesDirectWrite(route, owner, chunk, mask);
  const isJournalled = !isMetadataOnly && !isDirect && dataset.coalescer;
  takeJournal(route, INODE_LOG_BYTES * weight + (isJournalled ? request.lengthBytes : 0));
  if (isMetadataOnly) return weight * JOURNAL_MS;

  if (isDirect) {
    writeDirectly(route, owner, chunk, mask);
    return weight * SSD_TIMING.writeAccessMs;
  }
  const copy = writeBlocks(route, node, owner, chunk, mask, isStream);
  if (dataset.coalescer) return weight * JOURNAL_MS;
  flushCopy(route, copy, true);
  return weight * (route.dataOnSsd >= 1 ? SSD_TIMING : route.hdd).writeAccessMs;
}

/** What draining it costs is charged when the coalescer is flushed, at the end of the step. */
function takeJournal({ activity }: Route, bytes: number): void {
  chargeAmount(meter.payer, ROOM, bytes);
  drainCosts(activity, bytes);
}
