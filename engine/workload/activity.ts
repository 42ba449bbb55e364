import { sumOf } from '../core/collections';
import { perSecond, quotient } from '../core/formulas';
import { closeIntervals, createHistory, type History } from '../core/history';
import type { LabState } from '../core/lab-state';
import type { Formula } from '../core/metrics';
import { KB, MB, SECOND_MS } from '../core/units';
import type { CostEstimate } from '../drives/admission';
import type { Workload } from './workload';

/** How every system accounts for the I/O of one target. */

export interface TargetActivity extends CostEstimate {
  /** Tracked counts for the step in progress, by the system's own counters. */
  step: Float64Array;
  history: History;
}

/** Scales the step's counts into the target's history, and those of what holds it and of the whole system. */
export function closeActivity(
  { step, busyMs, history }: TargetActivity,
  holder: History,
  { history: whole, sampling, clock }: LabState & { history: History },
): void {
  for (let counter = 0; counter < step.length; counter++) {
    const gain = step[counter] * sampling;
    history.totals[counter] += gain;
    holder.totals[counter] += gain;
    whole.totals[counter] += gain;
    step[counter] = 0;
  }
  busyMs.fill(0);
  closeIntervals(history, clock.nowMs);
}

/** A target that has had no request has no history yet. */
export function historyOf(
  { activity, createdAtMs }: { activity: TargetActivity | null; createdAtMs: number },
  counterCount: number,
): () => History {
  return () => activity?.history ?? createHistory(counterCount, createdAtMs);
}

type LoadCounters = Record<
  'Reads' | 'Writes' | 'SampledReads' | 'SampledWrites' | 'ReadMs' | 'WriteMs',
  number
>;
type LoadMetric =
  | 'iops'
  | 'readIops'
  | 'writeIops'
  | 'bandwidthMBps'
  | 'responseTimeMs'
  | 'readResponseTimeMs'
  | 'writeResponseTimeMs';

/** The metrics that every system has. */
export function loadFormulas(
  io: LoadCounters,
  bandwidthMBps: Formula,
): Record<LoadMetric, Formula> {
  return {
    iops: perSecond(io.Reads, io.Writes),
    readIops: perSecond(io.Reads),
    writeIops: perSecond(io.Writes),
    bandwidthMBps,
    responseTimeMs: quotient([io.ReadMs, io.WriteMs], [io.SampledReads, io.SampledWrites]),
    readResponseTimeMs: quotient([io.ReadMs], [io.SampledReads]),
    writeResponseTimeMs: quotient([io.WriteMs], [io.SampledWrites]),
  };
}

export function offeredIosOf(workloads: Workload[]): number {
  return sumOf(workloads, (workload) => workload.offeredIos);
}

/** Over the requests that are offered in this step. */
export function meanOver(workloads: Workload[], amount: (workload: Workload) => number): number {
  const offeredIos = offeredIosOf(workloads);
  return offeredIos > 0
    ? sumOf(workloads, (each) => each.offeredIos * amount(each)) / offeredIos
    : 0;
}

/** A core's time for one request. */
export function coreTimeMs(
  { requestMs, coreMBps }: { requestMs: number; coreMBps: number },
  sizeKB: number,
): number {
  return requestMs + (sizeKB * KB * SECOND_MS) / (coreMBps * MB);
}
