import { sumOf } from '../../../core/collections';
import { BLOCKS_PER_CHUNK, BLOCK_BYTES } from '../parameters';
import {
  INTERVALS_KEPT,
  Modelled,
  STEPS_PER_INTERVAL,
  completeIntervals,
  rowOf,
  rowWidth,
  type Awa,
} from './recording';

/** Hit rate against cache size, at the peak of the last week. */

/** One interval has too few tracked requests for a ratio, so those before it are added up to this. */
const STEADY_SAMPLES = 10_000;
const LONGEST_PEAK_INTERVALS = 36;
/** The scanner leaves a cache alone, in effect, while it is no fuller than this. */
const QUIET_FILL = 0.88;
/** The projected size is the smallest that gets this share of all the hits to be had. */
const ENOUGH = 0.95;

export interface CurvePoint {
  sizeBytes: number;
  readHitRatio: number;
  writeHitRatio: number;
}

export interface Projection {
  /** From no cache to one that holds all that was seen. Straight between its points. */
  curve: CurvePoint[];
  /** 0 if no cache would help. */
  sizeBytes: number;
  /** The intervals that it rests on, counted from the start. */
  peak: number[];
}

/** The complete intervals of the last week, oldest first. */
export function keptIntervals(awa: Awa, most = INTERVALS_KEPT): number[] {
  const count = completeIntervals(awa);
  const kept = Math.min(count, most, INTERVALS_KEPT);
  return Array.from({ length: kept }, (_, index) => count - kept + index);
}

export function modelled(awa: Awa, intervals: number[], column: number): number {
  return sumOf(intervals, (interval) => awa.intervals[rowOf(interval) * rowWidth(awa) + column]);
}

/** Each kept interval with as many before it as its ratios need. */
function steadySpans(awa: Awa, kept: number[]): number[][] {
  const samples = kept.map(
    (interval) =>
      modelled(awa, [interval], Modelled.Reads) +
      modelled(awa, [interval], Modelled.WriteBlocks) / BLOCKS_PER_CHUNK,
  );
  const spans = kept.map((_, last) => {
    let [first, total] = [last, samples[last]];
    while (total < STEADY_SAMPLES && first > 0 && last - first + 1 < LONGEST_PEAK_INTERVALS)
      total += samples[--first];
    return {
      intervals: kept.slice(first, last + 1),
      isCutShort: first === 0 && total < STEADY_SAMPLES,
    };
  });
  return spans
    .filter(({ isCutShort }, index) => !isCutShort || index === spans.length - 1)
    .map(({ intervals }) => intervals);
}

/** The peak is where the largest cache would have spared the HDDs the most, or else the busiest time. */
export function project(awa: Awa, kept = keptIntervals(awa)): Projection {
  const top = Modelled.Hits + 2 * (awa.sizesBytes.length - 1);
  const loads = steadySpans(awa, kept).map((span) => ({
    span,
    hits: (modelled(awa, span, top) + modelled(awa, span, top + 1)) / span.length,
    reads: modelled(awa, span, Modelled.Reads) / span.length,
  }));
  const peak = loads.sort((a, b) => b.hits - a.hits || b.reads - a.reads).at(0)?.span ?? [];
  const curve = curveOf(awa, peak);
  const reads = modelled(awa, peak, Modelled.Reads);
  const writes = modelled(awa, peak, Modelled.WriteBlocks);
  const hits = curve.map((point) => point.readHitRatio * reads + point.writeHitRatio * writes);
  const wanted = ENOUGH * Math.max(...hits);
  const above = hits.findIndex((count) => count >= wanted);
  if (above === 0) return { curve, sizeBytes: 0, peak };
  const part = (wanted - hits[above - 1]) / (hits[above] - hits[above - 1]);
  const sizeBytes = between(curve[above - 1].sizeBytes, curve[above].sizeBytes, part);
  return { curve, sizeBytes: Math.round(sizeBytes), peak };
}

function curveOf(awa: Awa, peak: number[]): CurvePoint[] {
  const origin = { sizeBytes: 0, readHitRatio: 0, writeHitRatio: 0 };
  const heldBlocks = modelled(awa, peak, Modelled.HeldBlocks);
  if (heldBlocks === 0) return [origin];
  const heldBytes = (heldBlocks / (peak.length * STEPS_PER_INTERVAL)) * awa.sampling * BLOCK_BYTES;
  const ampleBytes = Math.round(Math.min(heldBytes / QUIET_FILL, awa.sizesBytes.at(-1)!));
  const share = (column: number, whole: Modelled): number =>
    modelled(awa, peak, column) / (modelled(awa, peak, whole) || 1);
  const points = awa.sizesBytes.map((sizeBytes, size) => ({
    sizeBytes,
    readHitRatio: share(Modelled.Hits + 2 * size, Modelled.Reads),
    writeHitRatio: share(Modelled.Hits + 2 * size + 1, Modelled.WriteBlocks),
  }));
  return [
    origin,
    ...points.filter(({ sizeBytes }) => sizeBytes < ampleBytes),
    { ...points.at(-1)!, sizeBytes: ampleBytes },
  ];
}

function between(from: number, to: number, part: number): number {
  return from + part * (to - from);
}

/** Past the curve's end, this is the least that the cache would achieve. */
export function pointAt(curve: CurvePoint[], sizeBytes: number): CurvePoint {
  const above = curve.findIndex((point) => point.sizeBytes > sizeBytes);
  if (above < 0) return { ...curve.at(-1)!, sizeBytes };
  const [low, high] = [curve[above - 1], curve[above]];
  const part = (sizeBytes - low.sizeBytes) / (high.sizeBytes - low.sizeBytes);
  return {
    sizeBytes,
    readHitRatio: between(low.readHitRatio, high.readHitRatio, part),
    writeHitRatio: between(low.writeHitRatio, high.writeHitRatio, part),
  };
}
