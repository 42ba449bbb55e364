import { convertHistory, type History } from '../core/history';
import { createWriteBack, type LoadCounters } from './activity';
import { freshTiming, type WorkloadTarget } from './workload';

/** What all systems do to a lab of format 2, which was saved before hosts had a queue depth. */

type OldCounters = LoadCounters & Record<'SampledReads' | 'SampledWrites', number>;

export function dropFields(object: object, ...names: string[]): void {
  for (const name of names) Reflect.deleteProperty(object, name);
}

/** Times were those of the tracked requests, and are now those of all. Their means stay as they were. */
export function toExactTimes(io: OldCounters, counters: Float32Array | Float64Array): void {
  const scale = (all: number, sampled: number): number =>
    counters[sampled] > 0 ? counters[all] / counters[sampled] : 0;
  counters[io.ReadMs] *= scale(io.Reads, io.SampledReads);
  counters[io.WriteMs] *= scale(io.Writes, io.SampledWrites);
}

/** For a history that begins with a system's counters for hosts. */
export function upgradeLoadHistory(history: History, io: OldCounters): void {
  convertHistory(history, history.totals.length, (from, to) => {
    to.set(from);
    toExactTimes(io, to);
  });
}

/** Its costs are learnt again from the next step. The caller upgrades its history. */
export function upgradeTarget(
  { workloads, activity }: WorkloadTarget,
  io: OldCounters,
  seed: number,
): void {
  for (const workload of workloads) {
    dropFields(workload, 'writtenSlices');
    Object.assign(workload, freshTiming(seed, Number(workload.id.split('_')[1])));
    Object.assign(workload.settings, { burstiness: 0, queueDepth: null });
  }
  if (activity === null) return;
  dropFields(
    activity,
    'costMs',
    'busyMs',
    'costSamples',
    'settlingSteps',
    'admittedShare',
    'writeWaitMs',
  );
  activity.writeBack = createWriteBack();
  activity.step[io.ReadMs] = activity.step[io.WriteMs] = 0;
}
