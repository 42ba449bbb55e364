import { STEP_SECONDS } from '../core/clock';
import { closeIntervals } from '../core/history';
import { settleBackground } from '../drives/queue';
import { SLICE_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { CacheCounter, HostCounter, TierCounter } from './counters';
import { learnCost } from './load';
import { poolOf } from './resource';

/** Scales the step's tracked counts into every history, and readies the queues for the next. */
export function closeStep(array: FastArray): void {
  closeResources(array);
  closePools(array);
  closeFastCache(array);
  closeIntervals(array.history, array.clock.nowMs);
}

function closeResources(array: FastArray): void {
  for (const resource of array.resources) {
    const { activity } = resource;
    if (activity === null) continue;
    if (resource.workloads.length > 0) learnCost(activity);
    const own = activity.history.totals;
    const pool = poolOf(array, resource).history.totals;
    const system = array.history.totals;
    for (let counter = 0; counter < HostCounter.Count; counter++) {
      const gain = activity.step[counter] * array.sampling;
      own[counter] += gain;
      pool[counter] += gain;
      system[counter] += gain;
      activity.step[counter] = 0;
    }
    activity.busyMs.fill(0);
    closeIntervals(activity.history, array.clock.nowMs);
  }
}

function closePools(array: FastArray): void {
  for (const pool of array.pools) {
    for (const tier of pool.tiers) {
      if (tier === null) continue;
      const { totals } = tier.history;
      totals[TierCounter.UtilizationSeconds] += tier.drives.queue.utilization * STEP_SECONDS;
      totals[TierCounter.UsedByteSeconds] += tier.usedSlices * SLICE_BYTES * STEP_SECONDS;
      settleBackground(tier.drives.queue, array.parameters.queue);
      closeIntervals(tier.history, array.clock.nowMs);
    }
    closeIntervals(pool.history, array.clock.nowMs);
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
