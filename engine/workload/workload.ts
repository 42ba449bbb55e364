import { STEP_MS, STEP_SECONDS, localHour, type Clock } from '../core/clock';
import { createRandom, type Random } from '../core/random';
import { DAY_MS, GB, KB } from '../core/units';
import type { Named } from '../core/objects';
import { admitPlayback, beginPlaybackStep, type Playback } from './playback';
import { createPopularity, scatterStride, type Popularity } from './popularity';
import type { ProfileName, LiveSettings } from './profiles';
import { CHUNKS_PER_SLICE, CHUNK_BYTES, slicesFor } from './sampling';
import { NO_TAPES, type TapeShelf } from './tape';

/** One host's stream of requests to one target. */
export interface Workload {
  id: string;
  profile: ProfileName;
  settings: LiveSettings;
  shape: WorkloadShape;
  random: Random;
  /** How far the hot set has moved, as a share of the working set. */
  drift: number;
  /** The fraction of a tracked request left over from the last step, so that totals are exact. */
  owedRequests: number;
  /** Where the sequential streams have got to, in tracked bytes. */
  readCursorBytes: number;
  writeCursorBytes: number;
  /** Every slice of the working set before this one is known to have been written. */
  writtenSlices: number;
  /** Host requests asked for, and served, in the latest step. */
  offeredIos: number;
  servedIos: number;
  /** Set where the requests come from a trace. The settings then describe its latest step. */
  playback?: Playback;
}

/** What the settings come to in a lab's tracked address space. */
export interface WorkloadShape {
  popularity: Popularity;
  sliceCount: number;
  stride: number;
  chunksPerSlice: number;
  /** The part of a request that falls in one chunk, and the number of chunks that it covers. */
  pieceBytes: number;
  spanChunks: number;
  /** Tracked chunks that one request covers, when it covers any. */
  runChunks: number;
}

/** Anything that hosts send I/O to: a LUN, a volume, a file system. */
export interface WorkloadTarget extends Named {
  sizeBytes: number;
  workloads: Workload[];
}

export function shapeOf(settings: LiveSettings, sampling: number): WorkloadShape {
  const sliceCount = slicesFor(settings.workingSetGB * GB);
  const spanChunks = Math.ceil((settings.ioSizeKB * KB) / CHUNK_BYTES);
  return {
    popularity: createPopularity(settings.skew),
    sliceCount,
    stride: scatterStride(sliceCount),
    chunksPerSlice: CHUNKS_PER_SLICE / sampling,
    pieceBytes: Math.min(settings.ioSizeKB * KB, CHUNK_BYTES),
    spanChunks,
    runChunks: Math.ceil(spanChunks / sampling),
  };
}

export function createWorkload(
  serial: number,
  profile: ProfileName,
  settings: LiveSettings,
  lab: { seed: number; sampling: number },
): Workload {
  return {
    id: `workload_${serial}`,
    profile,
    settings,
    shape: shapeOf(settings, lab.sampling),
    random: createRandom(lab.seed, serial),
    drift: 0,
    owedRequests: 0,
    readCursorBytes: 0,
    writeCursorBytes: 0,
    writtenSlices: 0,
    offeredIos: 0,
    servedIos: 0,
  };
}

/** Keeps the workload's place and its hot set, so that caches stay warm across an edit. */
export function changeSettings(workload: Workload, settings: LiveSettings, sampling: number): void {
  const before = workload.shape;
  workload.settings = settings;
  workload.shape = shapeOf(settings, sampling);
  const { sliceCount, pieceBytes } = workload.shape;
  if (sliceCount !== before.sliceCount || pieceBytes !== before.pieceBytes) {
    workload.readCursorBytes = workload.writeCursorBytes = 0;
  }
}

/** Moves the hot set on, and sets how many requests the host asks for in this step. */
export function beginWorkloadStep(
  workload: Workload,
  clock: Clock,
  tapes: TapeShelf = NO_TAPES,
): void {
  if (workload.playback) return beginPlaybackStep(workload, workload.playback, tapes);
  const { iops, dailySwing, peakHour, driftPerDay } = workload.settings;
  workload.drift = (workload.drift + (driftPerDay * STEP_MS) / DAY_MS) % 1;
  // Rounded, because the last digit of a cosine may differ between JavaScript engines.
  const wave = dailySwing && Math.fround(Math.cos(((localHour(clock) - peakHour) * Math.PI) / 12));
  workload.offeredIos = iops * STEP_SECONDS * (1 + dailySwing * wave);
}

/** Serves a share of the offered requests, and returns how many of them touch tracked chunks. */
export function admitRequests(workload: Workload, share: number, sampling: number): number {
  if (workload.playback) return admitPlayback(workload, workload.playback, share, sampling);
  const { spanChunks, runChunks } = workload.shape;
  workload.servedIos = workload.offeredIos * share;
  const owed = workload.owedRequests + (workload.servedIos * spanChunks) / (runChunks * sampling);
  const tracked = Math.floor(owed);
  workload.owedRequests = owed - tracked;
  return tracked;
}

/** In a trace, reads and writes differ in size. */
export function readSizeKB({ playback, settings }: Workload): number {
  return playback?.readSizeKB ?? settings.ioSizeKB;
}

export function writeSizeKB({ playback, settings }: Workload): number {
  return playback?.writeSizeKB ?? settings.ioSizeKB;
}

/** Begins a target's step. Nothing is served unless its requests are then admitted. */
export function offerWorkloads(workloads: Workload[], clock: Clock, tapes?: TapeShelf): void {
  for (const workload of workloads) {
    beginWorkloadStep(workload, clock, tapes);
    workload.servedIos = 0;
  }
}
