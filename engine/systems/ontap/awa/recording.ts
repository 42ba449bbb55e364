import { countBits } from '../../../cache/block-lru';
import { STEP_MS } from '../../../core/clock';
import { copyState } from '../../../core/state-codec';
import { GB, MINUTE_MS } from '../../../core/units';
import { trackedPages } from '../../../workload/sampling';
import { cacheRead, cacheWrite, type BlockRequest } from '../caching';
import { Io } from '../counters';
import { createFlashCache, forgetVolume, type FlashCache } from '../flash-cache';
import { BLOCK_BYTES, SCANNER } from '../parameters';
import { DEFAULT_POLICY, POLICY_RULES } from '../terms';

/**
 * The Automated Workload Analyzer runs the aggregate's I/O through models of the cache itself, at a
 * ladder of sizes, under the default policy. Until a size would start its scanner it holds just what
 * the largest does, so its model is only then split off from that.
 */
export interface Awa {
  startMs: number;
  steps: number;
  /** Of the lab's tracked chunks it follows one in `stride`, which is one in `sampling` of all. */
  stride: number;
  sampling: number;
  /** Ascending. The last is the limit of the HA pair. */
  sizesBytes: number[];
  /** For the first sizes, in order. `largest` stands for all the others. */
  models: FlashCache[];
  largest: FlashCache;
  /** A row of `Modelled` for each interval of the last week, in a ring. */
  intervals: Float32Array;
  /** Rings like it, of `Seen`. */
  volumes: Record<string, Float32Array>;
}

export const INTERVAL_MS = 10 * MINUTE_MS;
export const STEPS_PER_INTERVAL = INTERVAL_MS / STEP_MS;
/** A week. The rings have one more, for the interval in progress. */
export const INTERVALS_KEPT = 7 * 24 * 6;

const SMALLEST_BYTES = 16 * GB;
const FINEST_SAMPLING = 64;
const RULES = POLICY_RULES[DEFAULT_POLICY];

/** A volume's work at the disks. */
export enum Seen {
  Reads,
  RandomReads,
  ReadBytes,
  WriteBlocks,
  CacheableWriteBlocks,
  Count,
}

/** `Hits` is followed by the read hits and the write hits of each size. */
export enum Modelled {
  Reads,
  WriteBlocks,
  /** Summed over the interval's steps. */
  HeldBlocks,
  HddBusy,
  Hits,
}

export function createAwa(startMs: number, labSampling: number, limitBytes: number): Awa {
  const sampling = Math.max(labSampling, FINEST_SAMPLING);
  const sizesBytes = [];
  for (let bytes = SMALLEST_BYTES; bytes < limitBytes; bytes *= 2) sizesBytes.push(bytes);
  sizesBytes.push(limitBytes);
  return {
    startMs,
    steps: 0,
    stride: sampling / labSampling,
    sampling,
    sizesBytes,
    models: [],
    largest: createFlashCache(trackedPages(limitBytes, BLOCK_BYTES, sampling)),
    intervals: new Float32Array((INTERVALS_KEPT + 1) * rowWidth({ sizesBytes })),
    volumes: {},
  };
}

export function rowWidth({ sizesBytes }: Pick<Awa, 'sizesBytes'>): number {
  return Modelled.Hits + 2 * sizesBytes.length;
}

/** Where an interval, counted from the start, is in the rings. */
export function rowOf(interval: number): number {
  return interval % (INTERVALS_KEPT + 1);
}

export function completeIntervals({ steps }: Awa): number {
  return Math.floor(steps / STEPS_PER_INTERVAL);
}

function currentOffset(awa: Awa, width: number): number {
  return rowOf(completeIntervals(awa)) * width;
}

export function modelRead(awa: Awa, request: BlockRequest, weight: number): void {
  if (request.chunk % awa.stride !== 0) return;
  const { intervals, models } = awa;
  const row = currentOffset(awa, rowWidth(awa));
  intervals[row + Modelled.Reads] += weight;
  let isHit = false;
  for (let size = 0; size < awa.sizesBytes.length; size++) {
    if (size <= models.length) isHit = cacheRead(modelFor(awa, size), RULES, request) === 0;
    if (isHit) intervals[row + Modelled.Hits + 2 * size] += weight;
  }
}

export function modelWrite(awa: Awa, request: BlockRequest): void {
  if (request.chunk % awa.stride !== 0) return;
  const { intervals, models } = awa;
  const row = currentOffset(awa, rowWidth(awa));
  intervals[row + Modelled.WriteBlocks] += countBits(request.mask);
  let hits = 0;
  for (let size = 0; size < awa.sizesBytes.length; size++) {
    if (size <= models.length) hits = cacheWrite(modelFor(awa, size), RULES, request);
    intervals[row + Modelled.Hits + 2 * size + 1] += hits;
  }
}

export function modelFor({ models, largest }: Awa, size: number): FlashCache {
  return size < models.length ? models[size] : largest;
}

/** `step` holds the volume's tracked counts. */
export function recordVolume(awa: Awa, id: string, step: Float64Array, sampling: number): void {
  const seen = (awa.volumes[id] ??= new Float32Array((INTERVALS_KEPT + 1) * Seen.Count));
  const row = currentOffset(awa, Seen.Count);
  seen[row + Seen.Reads] += (step[Io.SsdReads] + step[Io.HddReads]) * sampling;
  seen[row + Seen.RandomReads] += step[Io.RandomDiskReads] * sampling;
  seen[row + Seen.ReadBytes] += step[Io.DiskReadBytes] * sampling;
  seen[row + Seen.WriteBlocks] += (step[Io.SsdWriteBlocks] + step[Io.HddWriteBlocks]) * sampling;
  seen[row + Seen.CacheableWriteBlocks] += step[Io.CacheableWriteBlocks] * sampling;
}

export function closeAwaStep(awa: Awa, hddUtilization: number): void {
  const width = rowWidth(awa);
  const row = currentOffset(awa, width);
  awa.intervals[row + Modelled.HeldBlocks] += awa.largest.usedBlocks;
  awa.intervals[row + Modelled.HddBusy] += hddUtilization;
  splitOffModels(awa);
  awa.steps += 1;
  if (awa.steps % STEPS_PER_INTERVAL !== 0) return;
  const clear = (ring: Float32Array, ringWidth: number): void => {
    const offset = currentOffset(awa, ringWidth);
    ring.fill(0, offset, offset + ringWidth);
  };
  clear(awa.intervals, width);
  for (const ring of Object.values(awa.volumes)) clear(ring, Seen.Count);
}

function splitOffModels({ sizesBytes, models, largest, sampling }: Awa): void {
  while (models.length < sizesBytes.length - 1) {
    const totalBlocks = trackedPages(sizesBytes[models.length], BLOCK_BYTES, sampling);
    if (largest.usedBlocks < SCANNER.startFill * totalBlocks) return;
    models.push(Object.assign(copyState(largest), { totalBlocks }));
  }
}

/** For a volume that has left the aggregate. */
export function stopModelling(awa: Awa, { id, slot }: { id: string; slot: number }): void {
  for (const model of [...awa.models, awa.largest]) forgetVolume(model, slot);
  delete awa.volumes[id];
}
