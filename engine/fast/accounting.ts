import { STEP_MS, STEP_SECONDS } from '../core/clock';
import { closeIntervals } from '../core/history';
import { learnCost } from '../drives/admission';
import { settleBackground } from '../drives/queue';
import { closeActivity } from '../workload/activity';
import { CHUNK_BYTES, SLICE_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { sumOfPairsInService } from './cache/fast-cache';
import {
  CacheCounter,
  HostCounter,
  MemoryCounter,
  ProcessorCounter,
  SpaceCounter,
  Station,
  TierCounter,
} from './counters';
import { poolOf, subscriptionOf, type Activity } from './resource';
import { STORAGE_PROCESSORS } from './resource-kinds';

/** Scales the step's tracked counts into every history, and readies the queues for the next. */
export function closeStep(array: FastArray): void {
  closeProcessors(array);
  closeResources(array);
  closePools(array);
  closeFastCache(array);
  closeSystemCache(array);
  closeIntervals(array.history, array.clock.nowMs);
}

function closeProcessors(array: FastArray): void {
  const { sampling, fastCache, processors, clock } = array;
  const pageSeconds = sampling * STEP_SECONDS;
  array.processorHistories.forEach((history, index) => {
    const { totals } = history;
    for (const { sp, activity } of array.resources) {
      if (activity === null || sp !== STORAGE_PROCESSORS[index]) continue;
      const { step, dirtyPages, savedPages } = activity;
      totals[ProcessorCounter.Ios] +=
        (step[HostCounter.Reads] + step[HostCounter.Writes]) * sampling;
      totals[ProcessorCounter.DirtyPageSeconds] += dirtyPages * pageSeconds;
      totals[ProcessorCounter.SavedBytes] += savedPages * sampling * CHUNK_BYTES;
    }
    // The processors share one queue, so both are equally busy.
    totals[ProcessorCounter.UtilizationSeconds] += processors.utilization * STEP_SECONDS;
    totals[ProcessorCounter.TotalPageSeconds] +=
      sumOfPairsInService(fastCache, (pair) => pair.totalPages) * pageSeconds;
    closeIntervals(history, clock.nowMs);
  });
}

function closeResources(array: FastArray): void {
  for (const resource of array.resources) {
    poolOf(array, resource).spaceHistory.totals[SpaceCounter.Subscribed] +=
      (subscriptionOf(resource) / SLICE_BYTES) * STEP_SECONDS;
    const { activity } = resource;
    if (activity === null) continue;
    const requests =
      activity.step[HostCounter.SampledReads] + activity.step[HostCounter.SampledWrites];
    if (resource.workloads.length > 0) learnCost(activity, requests, Station.Processors);
    activity.step[HostCounter.BusySeconds] = busySeconds(activity, array.sampling) / array.sampling;
    closeActivity(activity, poolOf(array, resource).history, array);
    activity.savedPages = 0;
  }
}

/** Requests arrive at random, so the chance that none is outstanding follows from their mean number. */
function busySeconds({ step }: Activity, sampling: number): number {
  const outstanding = ((step[HostCounter.ReadMs] + step[HostCounter.WriteMs]) * sampling) / STEP_MS;
  return STEP_SECONDS * (1 - Math.exp(-outstanding));
}

function closePools(array: FastArray): void {
  for (const pool of array.pools) {
    for (const tier of pool.tiers) {
      if (tier === null) continue;
      const { totals } = tier.history;
      totals[TierCounter.UtilizationSeconds] += tier.drives.queue.utilization * STEP_SECONDS;
      totals[TierCounter.UsedByteSeconds] += tier.usedSlices * SLICE_BYTES * STEP_SECONDS;
      pool.spaceHistory.totals[SpaceCounter.Total] += tier.totalSlices * STEP_SECONDS;
      pool.spaceHistory.totals[SpaceCounter.Used] += tier.usedSlices * STEP_SECONDS;
      settleBackground(tier.drives.queue, array.parameters.queue);
      closeIntervals(tier.history, array.clock.nowMs);
    }
    closeIntervals(pool.history, array.clock.nowMs);
    closeIntervals(pool.spaceHistory, array.clock.nowMs);
  }
}

function closeFastCache(array: FastArray): void {
  const { pairs, drives, history } = array.fastCache;
  const pageSeconds = array.sampling * STEP_SECONDS;
  for (const pair of pairs) {
    if (pair.state === 'binding') continue;
    history.totals[CacheCounter.TotalPageSeconds] += pair.totalPages * pageSeconds;
    history.totals[CacheCounter.UsedPageSeconds] += pair.usedPages * pageSeconds;
    history.totals[CacheCounter.DirtyPageSeconds] += pair.dirtyPages * pageSeconds;
  }
  if (drives !== null) {
    history.totals[CacheCounter.UtilizationSeconds] += drives.queue.utilization * STEP_SECONDS;
    settleBackground(drives.queue, array.parameters.queue);
  }
  closeIntervals(history, array.clock.nowMs);
}

function closeSystemCache({ systemCache, memoryHistory, sampling, clock }: FastArray): void {
  memoryHistory.totals[MemoryCounter.Used] += systemCache.usedPages * sampling * STEP_SECONDS;
  memoryHistory.totals[MemoryCounter.Dirty] += systemCache.dirtyPages * sampling * STEP_SECONDS;
  closeIntervals(memoryHistory, clock.nowMs);
}
