import { perSecond, quotient, scaled } from '../core/formulas';
import { closeIntervals, createHistory, type History } from '../core/history';
import type { LabState } from '../core/lab-state';
import type { Formula } from '../core/metrics';
import { SECOND_MS } from '../core/units';
import { createCosts, doubt, unheeded, type Costs } from '../timing/costs';
import type { WorkloadTarget } from './workload';

/** How every system accounts for the I/O of one target. */
export interface TargetActivity {
  /** Tracked counts for the step in progress, by the system's own counters. */
  step: Float64Array;
  history: History;
  writeBack: WriteBack;
}

/** A target's part of the write cache: what has been acknowledged, and waits for the drives. */
export interface WriteBack {
  /** Of draining one byte. */
  costs: Costs;
  waitingBytes: number;
  /** What has ever come in and gone out, and what went out in the latest step. */
  takenBytes: number;
  drainedBytes: number;
  lastDrainedBytes: number;
}

export function createWriteBack(): WriteBack {
  return {
    costs: createCosts(),
    waitingBytes: 0,
    takenBytes: 0,
    drainedBytes: 0,
    lastDrainedBytes: 0,
  };
}

/**
 * Call for each tracked piece that leaves the write cache, and charge its costs to what this returns.
 * Where no workload has ever written, it was a probe's.
 */
export function drainCosts({ writeBack }: TargetActivity, freedBytes: number): Costs {
  const { costs } = writeBack;
  if (!costs.isKnown && writeBack.takenBytes === 0) return unheeded;
  costs.draws += 1;
  costs.requests += freedBytes;
  return costs;
}

type Target = Pick<WorkloadTarget, 'workloads' | 'activity'>;

/** For when nothing that has been learnt about a target's requests holds, as after a power loss. */
export function guessAgain(target: Target): void {
  for (const { readCosts } of target.workloads) readCosts.isKnown = false;
  guessWritesAgain(target);
}

export function guessWritesAgain({ workloads, activity }: Target): void {
  for (const { writeCosts } of workloads) writeCosts.isKnown = false;
  if (activity) activity.writeBack.costs.isKnown = false;
}

/** For when a target's requests may now be served elsewhere. */
export function doubtCosts({ workloads, activity }: Target): void {
  for (const { readCosts, writeCosts } of workloads) [readCosts, writeCosts].forEach(doubt);
  if (activity) doubt(activity.writeBack.costs);
}

/** Scales the step's counts into the target's history, and those of what holds it and of the whole system. */
export function closeActivity(
  { step, history }: TargetActivity,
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

  closeIntervals(history, clock.nowMs);
}

/** A target that has had no request has no history yet. */
export function historyOf(
  { activity, createdAtMs }: { activity: TargetActivity | null; createdAtMs: number },
  counterCount: number,
): () => History {
  return () => activity?.history ?? createHistory(counterCount, createdAtMs);
}

/** Where a system counts its hosts' requests, and the time that they took. All are exact totals. */
export type LoadCounters = Record<'Reads' | 'Writes' | 'ReadMs' | 'WriteMs', number>;

type LoadMetric =
  | 'iops'
  | 'readIops'
  | 'writeIops'
  | 'bandwidthMBps'
  | 'responseTimeMs'
  | 'readResponseTimeMs'
  | 'writeResponseTimeMs'
  | 'queueLength';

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
    responseTimeMs: quotient([io.ReadMs, io.WriteMs], [io.Reads, io.Writes]),
    readResponseTimeMs: quotient([io.ReadMs], [io.Reads]),
    writeResponseTimeMs: quotient([io.WriteMs], [io.Writes]),
    queueLength: queueLength(io.ReadMs, io.WriteMs),
  };
}

/** The mean number of requests outstanding, which is the time that they took in each unit of time. */
export function queueLength(...msCounters: number[]): Formula {
  return scaled(perSecond(...msCounters), 1 / SECOND_MS);
}
