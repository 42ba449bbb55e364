import { STEP_MS, STEP_SECONDS, localHour, type Clock } from '../core/clock';
import { cosOfTurns, exp } from '../core/math';
import { nextBits, type Random } from '../core/random';
import { MINUTE_MS, SECOND_MS } from '../core/units';
import type { Workload } from './workload';

/** How much a host asks for, and how many requests it keeps outstanding. */

/** A usual host adapter's depth, and the response time at which a busier host still gets its rate. */
export const USUAL_QUEUE_DEPTH = 32;
const SUSTAINED_MS = 20;
export const DEEPEST_QUEUE = 65_536;

/** A surge fades to about a third in this time. */
const SURGE_MS = MINUTE_MS;
const SURGE_KEPT = exp(-STEP_MS / SURGE_MS);

export function usualQueueDepth(iops: number): number {
  return Math.max(USUAL_QUEUE_DEPTH, Math.ceil((iops * SUSTAINED_MS) / SECOND_MS));
}

/** A trace has no one rate, so its depth follows the step in hand. */
export function queueDepthOf({ settings, playback, offeredIos }: Workload): number {
  return (
    settings.queueDepth ?? usualQueueDepth(playback ? offeredIos / STEP_SECONDS : settings.iops)
  );
}

/** Moves the workload's surge on by a step, and returns how many requests it asks for in it. */
export function nextDemand(workload: Workload, clock: Clock): number {
  const { iops, dailySwing, peakHour, burstiness } = workload.settings;
  const wave = dailySwing && cosOfTurns((localHour(clock) - peakHour) / 24);
  const steady = iops * STEP_SECONDS * (1 + dailySwing * wave);
  if (burstiness === 0) return steady;
  workload.surge =
    workload.surge * SURGE_KEPT +
    Math.sqrt(1 - SURGE_KEPT * SURGE_KEPT) * nextNormal(workload.surgeRandom);
  // The factor is log-normal, with a mean of 1.
  return steady * exp(burstiness * workload.surge - (burstiness * burstiness) / 2);
}

/** The sum of four even bytes is near enough to a standard normal. */
function nextNormal(random: Random): number {
  const bits = nextBits(random);
  const sum = (bits & 255) + ((bits >>> 8) & 255) + ((bits >>> 16) & 255) + (bits >>> 24);
  return (sum - 510) / Math.sqrt((256 * 256 - 1) / 3);
}
