import { sumOf } from '../core/collections';
import { fairShare, hostCapacityMs, loadQueue, type Queue, type QueueParameters } from './queue';

/**
 * Decides how much of the offered load each queue can take. One step's tracked requests are too few
 * to load a queue with, so each target keeps a running estimate of what its requests cost. A station
 * is a system's own number for a kind of queue.
 */

/** An estimate rests on at least the first number of requests, and grows to the second. */
const FEWEST_SAMPLES = 30;
const MOST_SAMPLES = 1000;
/** It also spans this many steps, since a write costs drive time a few steps after it arrives. */
const FEWEST_STEPS = 8;
const SETTLING_STEPS = 3;

export interface CostEstimate {
  /** For one request, by station. Null until the first estimate. */
  costMs: Float64Array | null;
  /** What this step's tracked requests took, by station. */
  busyMs: Float64Array;
  costSamples: number;
  /** Steps to leave out of the estimate. */
  settlingSteps: number;
  admittedShare: number;
}

export function createCostEstimate(stationCount: number): CostEstimate {
  return {
    costMs: null,
    busyMs: new Float64Array(stationCount),
    costSamples: FEWEST_SAMPLES,
    settlingSteps: 0,
    admittedShare: 1,
  };
}

/** Lets the estimate follow quickly after the workloads have changed. */
export function loosenEstimate(estimate: CostEstimate): void {
  Object.assign(estimate, { costSamples: FEWEST_SAMPLES, settlingSteps: SETTLING_STEPS });
}

/** Learns the cost at the first `stationCount` stations from one step's tracked requests. */
export function learnCost(estimate: CostEstimate, requests: number, stationCount: number): void {
  const { costMs, busyMs } = estimate;
  if (costMs === null) return;
  if (estimate.settlingSteps > 0) {
    estimate.settlingSteps -= 1;
    return;
  }
  const weight = Math.max(estimate.costSamples, FEWEST_STEPS * requests) + requests;
  for (let station = 0; station < stationCount; station++) {
    const cost = costMs[station] + (busyMs[station] - costMs[station] * requests) / weight;
    costMs[station] = cost < 1e-9 ? 0 : cost;
  }
  estimate.costSamples = Math.min(MOST_SAMPLES, estimate.costSamples + requests);
}

/** One target's load in a step. */
export interface Demand {
  estimate: CostEstimate;
  offeredIos: number;
  /** Set by `admit`: the last stop that held it back. */
  heldAt: Stop | null;
}

export interface Stop {
  queue: Queue;
  station: number;
  demands: Demand[];
  /** An unloaded write, where the queue is of drives that a write cache empties into. */
  writeMs: number;
}

/** Sets each demand's admitted share, and each queue's utilization, for this step. */
export function admit(stops: Stop[], parameters: QueueParameters): void {
  for (const stop of stops) holdBack(stop, parameters);
  for (const { queue, station, demands } of stops) {
    loadQueue(
      queue,
      sumOf(demands, (demand) => demandMs(demand, station)),
      parameters,
    );
  }
}

/** The write cache fills behind saturated drives, and then writes wait for them too. */
export function writeWaitMs({ estimate, heldAt }: Demand): number {
  return (1 - estimate.admittedShare) * (heldAt ? heldAt.writeMs * heldAt.queue.stretch : 0);
}

function demandMs({ estimate, offeredIos }: Demand, station: number): number {
  return offeredIos * estimate.admittedShare * estimate.costMs![station];
}

function holdBack(stop: Stop, parameters: QueueParameters): void {
  const { queue, station, demands } = stop;
  const capacityMs = hostCapacityMs(queue, parameters);
  if (sumOf(demands, (demand) => demandMs(demand, station)) <= capacityMs) return;
  const wantedMs = demands.map((demand) => demandMs(demand, station));
  const limitMs = fairShare(wantedMs, capacityMs);
  demands.forEach((demand, index) => {
    if (wantedMs[index] <= limitMs) return;
    demand.estimate.admittedShare *= limitMs / wantedMs[index];
    demand.heldAt = stop;
  });
}
