import { isoTime } from '../../../core/clock';
import { sumOf } from '../../../core/collections';
import { named, type Named } from '../../../core/objects';
import { MB, SECOND_MS } from '../../../core/units';
import { svmOf, volumesOf } from '../objects';
import { BLOCK_BYTES } from '../parameters';
import { cacheBytes } from '../raid';
import type { Aggregate, Cluster } from '../state';
import { keptIntervals, modelled, pointAt, project, type CurvePoint } from './projection';
import {
  INTERVAL_MS,
  Modelled,
  STEPS_PER_INTERVAL,
  Seen,
  completeIntervals,
  modelFor,
  rowOf,
  type Awa,
} from './recording';

const TABLE_SHARES = [0.2, 0.4, 0.6, 0.8, 1];
/** From here on the HDDs count as the limit, and a cache as worth having. */
const IO_BOUND = 0.5;
const WORTHWHILE = 0.2;
/** Over the second half of the run. */
const STILL_GROWING = 1.5;

/** Throughput is that of the busiest interval, and the shares are those of the peak. */
interface Character {
  readMBps: number;
  writeMBps: number;
  cacheableReadRatio: number;
  cacheableWriteRatio: number;
}

export interface AwaVolume extends Named, Character {
  svm: string;
  projectedBytes: number;
}

export type Verdict =
  'collecting' | 'notCacheable' | 'notBusy' | 'candidate' | 'tooSmall' | 'enough';

export interface AwaReport extends Character {
  /** Of the aggregate. */
  id: string;
  name: string;
  node: string;
  startedAt: string;
  runSeconds: number;
  intervalSeconds: number;
  totalIntervals: number;
  keptIntervals: number;
  peakHddUtilization: number;
  cacheBytes: number;
  projected: CurvePoint;
  curve: CurvePoint[];
  /** At each fifth of the projected size. */
  table: (CurvePoint & { share: number })[];
  verdict: Verdict;
  /** New data still comes in fast, so a longer run would project a larger cache and more hits. */
  isWarming: boolean;
  volumes: AwaVolume[];
}

function characterOf(rings: Float32Array[], kept: number[], peak: number[]): Character {
  const total = (intervals: number[], column: Seen): number =>
    sumOf(rings, (ring) => sumOf(intervals, (at) => ring[rowOf(at) * Seen.Count + column]));
  const highest = (column: Seen): number =>
    Math.max(0, ...kept.map((at) => total([at], column))) / MB / (INTERVAL_MS / SECOND_MS);
  const share = (part: Seen, whole: Seen): number => total(peak, part) / (total(peak, whole) || 1);
  return {
    readMBps: highest(Seen.ReadBytes),
    writeMBps: highest(Seen.WriteBlocks) * BLOCK_BYTES,
    cacheableReadRatio: share(Seen.RandomReads, Seen.Reads),
    cacheableWriteRatio: share(Seen.CacheableWriteBlocks, Seen.WriteBlocks),
  };
}

function verdictOn(report: Omit<AwaReport, 'verdict'>): Verdict {
  const { readHitRatio, writeHitRatio, sizeBytes } = report.projected;
  if (report.keptIntervals === 0) return 'collecting';
  if (report.cacheBytes > 0) return report.cacheBytes < sizeBytes ? 'tooSmall' : 'enough';
  if (Math.max(readHitRatio, writeHitRatio) < WORTHWHILE) return 'notCacheable';
  return report.peakHddUtilization < IO_BOUND ? 'notBusy' : 'candidate';
}

/** Over the last week, or only so many of its intervals. */
export function reportOn(
  cluster: Cluster,
  aggregate: Aggregate,
  awa: Awa,
  intervals?: number,
): AwaReport {
  const kept = keptIntervals(awa, intervals);
  const { curve, sizeBytes, peak } = project(awa, kept);
  const nearest = modelFor(
    awa,
    awa.sizesBytes.findIndex((bytes) => bytes >= sizeBytes),
  );
  const held = (index: number): number =>
    modelled(awa, kept.slice(index, index + 1), Modelled.HeldBlocks);
  const report = {
    ...named(aggregate),
    node: cluster.nodes[aggregate.node].name,
    startedAt: isoTime(awa.startMs),
    runSeconds: Math.floor((cluster.clock.nowMs - awa.startMs) / SECOND_MS),
    intervalSeconds: INTERVAL_MS / SECOND_MS,
    totalIntervals: completeIntervals(awa),
    keptIntervals: kept.length,
    ...characterOf(Object.values(awa.volumes), kept, peak),
    peakHddUtilization:
      Math.max(0, ...kept.map((at) => modelled(awa, [at], Modelled.HddBusy))) / STEPS_PER_INTERVAL,
    isWarming: held(kept.length - 1) > STILL_GROWING * held((kept.length - 1) >> 1),
    cacheBytes: cacheBytes(aggregate),
    projected: pointAt(curve, sizeBytes),
    curve,
    table: TABLE_SHARES.map((share) => ({
      ...pointAt(curve, Math.round(share * sizeBytes)),
      share,
    })),
    volumes: volumesOf(cluster, aggregate).map((volume) => ({
      ...named(volume),
      svm: svmOf(cluster, volume).name,
      ...characterOf(volume.id in awa.volumes ? [awa.volumes[volume.id]] : [], kept, peak),
      projectedBytes: Math.round(
        (sizeBytes * (nearest.copies[volume.slot] + nearest.written[volume.slot])) /
          (nearest.usedBlocks || 1),
      ),
    })),
  };
  return { ...report, verdict: verdictOn(report) };
}

/** One report for each aggregate that AWA is running on. */
export function awaView(cluster: Cluster): AwaReport[] {
  return cluster.aggregates.flatMap((aggregate) =>
    aggregate.awa ? reportOn(cluster, aggregate, aggregate.awa) : [],
  );
}
