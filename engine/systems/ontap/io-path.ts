import { blockMask, countBits, touchBlocks } from '../../cache/block-lru';
import { DATA, NO_PAGE, findPage, insertPage } from '../../cache/page-table';
import { createHistory } from '../../core/history';
import { unawaited } from '../../drives/timing';
import { ROOM, charge, chargeAmount, meter, type Costs } from '../../timing/costs';
import { createWriteBack, drainCosts } from '../../workload/activity';
import { Pattern, chunkOf, type IoRequest } from '../../workload/request';
import { modelRead, modelWrite } from './awa/recording';
import { cacheRead, cacheWrite, isWriteCached, type BlockRequest } from './caching';
import { Bank, Io } from './counters';
import { readCharge, writeCharge } from './disk-times';
import { ownerKey } from './flash-cache';
import { aggregateOf } from './objects';
import { BLOCK_BYTES, CHUNKS_PER_INDIRECT_BLOCK, LARGEST_CACHED_WRITE_BYTES } from './parameters';
import type { Activity, Aggregate, Cluster, ClusterNode, Volume } from './state';
import { Caches, POLICY_RULES } from './terms';

/** Where a read found its blocks, or where the next consistency point puts a write's. */
export enum Layer {
  Memory,
  Ssd,
  Hdd,
}

/** All that a volume's requests need, looked up once for many of them. */
export interface Route {
  cluster: Cluster;
  node: ClusterNode;
  aggregate: Aggregate;
  activity: Activity;
  slot: number;
  /** What its policy caches. */
  rules: number;
  /** For the probe, which can pass memory by, and asks afterwards where the metadata came from. */
  usesMemory: boolean;
  metadataFrom: Layer | null;
}

export function activityOf(volume: Volume): Activity {
  return (volume.activity ??= {
    writeBack: createWriteBack(),
    step: new Float64Array(Io.Count),
    history: createHistory(Io.Count, volume.createdAtMs),
  });
}

export function rulesOf({ cachingPolicy, writeCacheEligible }: Volume): number {
  const rules = POLICY_RULES[cachingPolicy ?? 'none'];
  return writeCacheEligible ? rules : rules & ~Caches.Overwrites;
}

export function routeTo(cluster: Cluster, volume: Volume): Route {
  const aggregate = aggregateOf(cluster, volume);
  return {
    cluster,
    node: cluster.nodes[aggregate.node],
    aggregate,
    activity: activityOf(volume),
    slot: volume.slot,
    rules: rulesOf(volume),
    usesMemory: true,
    metadataFrom: null,
  };
}

export function maskOf({ offsetBytes, lengthBytes }: IoRequest): number {
  return blockMask(offsetBytes, lengthBytes, BLOCK_BYTES);
}

const blocks: BlockRequest = {
  owner: 0,
  chunk: 0,
  mask: 0,
  copiedBy: Caches.Metadata,
  isOverwrite: false,
};

function aimAt(owner: number, chunk: number, mask: number): void {
  blocks.owner = owner;
  blocks.chunk = chunk;
  blocks.mask = mask;
}

export function serveIo(route: Route, request: IoRequest): Layer {
  route.cluster.simulatedIos += 1;
  return request.isWrite ? serveWrite(route, request) : serveRead(route, request);
}

/** Returns those of `blocks` that were not in memory. They are afterwards. */
function throughMemory({ usesMemory, node }: Route, isSequential: boolean): number {
  const { owner, chunk, mask } = blocks;
  return usesMemory ? touchBlocks(node.memory, owner, chunk, mask, isSequential) : mask;
}

function serveRead(route: Route, request: IoRequest): Layer {
  const { step } = route.activity;
  const owner = ownerKey(route.slot, false);
  const chunk = chunkOf(route.cluster, request);
  step[Io.SampledReads] += 1 / request.spanChunks;
  const isRandom = request.pattern === Pattern.Random;
  aimAt(owner, chunk, maskOf(request));
  const missing = throughMemory(route, !isRandom);
  if (missing === 0) {
    step[Io.MemoryReads] += 1 / request.spanChunks;
    return Layer.Memory;
  }
  // Read-ahead brings a stream's metadata with it, and a long read needs it once.
  if (isRandom && chunk % request.spanChunks === 0)
    route.metadataFrom = readMetadata(route, request.peer);
  aimAt(owner, chunk, missing);
  blocks.copiedBy = isRandom ? Caches.RandomReads : Caches.SequentialReads;
  return readFromDisks(route, request.spanChunks);
}

function readMetadata(route: Route, peer: number): Layer {
  aimAt(ownerKey(route.slot, true), (peer / CHUNKS_PER_INDIRECT_BLOCK) | 0, 1);
  blocks.copiedBy = Caches.Metadata;
  return throughMemory(route, false) === 0 ? Layer.Memory : readFromDisks(route, 1);
}

function readFromDisks({ aggregate, activity, rules }: Route, spanChunks: number): Layer {
  const { step } = activity;
  const { hdd, ssd, awa } = aggregate;
  const weight = 1 / spanChunks;
  const isSequential = blocks.copiedBy === Caches.SequentialReads;
  step[Io.DiskReadBytes] += countBits(blocks.mask) * BLOCK_BYTES;
  if (!isSequential) step[Io.RandomDiskReads] += weight;
  if (awa !== null) modelRead(awa, blocks, weight);

  const destagedBefore = ssd?.cache.destagedBlocks ?? 0;
  const missing = ssd === null ? blocks.mask : cacheRead(ssd.cache, rules, blocks);
  const isHit = missing === 0;
  const tier = isHit ? ssd! : hdd;
  const bytes = countBits(missing || blocks.mask) * BLOCK_BYTES;
  charge(
    meter.payer,
    isHit ? Bank.Ssd : Bank.Hdd,
    readCharge(tier, bytes, spanChunks, isSequential),
  );
  step[isHit ? Io.SsdReads : Io.HddReads] += weight;
  if (ssd !== null && !isHit && rules & blocks.copiedBy) {
    step[Io.InsertedBlocks] += bytes / BLOCK_BYTES;
    charge(meter.payer, Bank.Ssd, writeCharge(ssd, bytes, true));
    chargeDestage(aggregate, meter.payer, ssd.cache.destagedBlocks - destagedBefore);
  }
  return isHit ? Layer.Ssd : Layer.Hdd;
}

/** Whatever drove the scanner pays for the blocks that it moved from SSD to HDD. */
function chargeDestage({ hdd, ssd }: Aggregate, payer: Costs, blockCount: number): void {
  if (blockCount === 0) return;
  const read = unawaited(readCharge(ssd!, blockCount * BLOCK_BYTES, 1, true));
  read.accesses = 0;
  charge(payer, Bank.Ssd, read);
  charge(payer, Bank.Hdd, writeCharge(hdd, blockCount * BLOCK_BYTES, false));
}

function serveWrite(route: Route, request: IoRequest): Layer {
  const { cluster, aggregate, activity, rules } = route;
  const { step } = activity;
  const { hdd, ssd, awa } = aggregate;
  const isRandom = request.pattern === Pattern.Random;
  aimAt(ownerKey(route.slot, false), chunkOf(cluster, request), maskOf(request));
  blocks.copiedBy = isRandom ? Caches.RandomWrites : Caches.SequentialWrites;
  blocks.isOverwrite = noteWrite(cluster, isRandom) && isRandom && isSmall(request);
  throughMemory(route, !isRandom);

  const count = countBits(blocks.mask);
  const bytes = count * BLOCK_BYTES;
  // It is acknowledged from NVRAM, and the next consistency point takes it to the disks.
  const payer = drainCosts(activity, bytes);
  chargeAmount(meter.payer, ROOM, bytes);
  step[Io.SampledWrites] += 1 / request.spanChunks;
  if (blocks.isOverwrite) step[Io.CacheableWriteBlocks] += count;
  if (awa !== null) modelWrite(awa, blocks);
  if (ssd !== null) {
    const { destagedBlocks } = ssd.cache;
    step[Io.OverwrittenBlocks] += cacheWrite(ssd.cache, rules, blocks);
    chargeDestage(aggregate, payer, ssd.cache.destagedBlocks - destagedBlocks);
    const isCached = isWriteCached(rules, blocks);
    if (isCached || rules & blocks.copiedBy) charge(payer, Bank.Ssd, writeCharge(ssd, bytes, true));
    if (isCached) {
      step[Io.SsdWriteBlocks] += count;
      return Layer.Ssd;
    }
    if (rules & blocks.copiedBy) step[Io.InsertedBlocks] += count;
  }
  step[Io.HddWriteBlocks] += count;
  charge(payer, Bank.Hdd, writeCharge(hdd, bytes, !isRandom));
  return Layer.Hdd;
}

export function isSmall({ spanChunks, lengthBytes }: IoRequest): boolean {
  return spanChunks === 1 && lengthBytes <= LARGEST_CACHED_WRITE_BYTES;
}

/** Returns whether the last write of every one of the blocks was random. */
function noteWrite({ randomWrites: table }: Cluster, isRandom: boolean): boolean {
  const { owner, chunk, mask } = blocks;
  let page = findPage(table, owner, chunk);
  if (page === NO_PAGE) {
    if (!isRandom) return false;
    page = insertPage(table, owner, chunk, 0);
  }
  const before = table.nodes[page + DATA];
  table.nodes[page + DATA] = isRandom ? before | mask : before & ~mask;
  return (before & mask) === mask;
}
