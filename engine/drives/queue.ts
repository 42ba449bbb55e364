import { STEP_MS } from '../core/clock';

/**
 * Servers that share a load evenly: the drives of a tier, or processor cores. Each is a single
 * queue, so time in it is the unloaded time × 1 / (1 − utilization).
 */
export interface Queue {
  servers: number;
  /** Work that no host waits for, done in this step, in server milliseconds. */
  backgroundMs: number;
  /** The share of capacity that such work has lately taken. */
  backgroundLoad: number;
  utilization: number;
  /** Response time over unloaded time. */
  stretch: number;
}

export interface QueueParameters {
  /** Hosts are held back at this utilization, which bounds the stretch. */
  saturation: number;
  /** Hosts keep at least this share, however much background work there is. */
  hostFloor: number;
  /** The weight of the newest step in `backgroundLoad`. */
  backgroundSmoothing: number;
}

export function createQueue(servers: number): Queue {
  return { servers, backgroundMs: 0, backgroundLoad: 0, utilization: 0, stretch: 1 };
}

export function stepCapacityMs(queue: Queue): number {
  return queue.servers * STEP_MS;
}

/** Server time that hosts may use in one step. */
export function hostCapacityMs(queue: Queue, parameters: QueueParameters): number {
  const share = Math.max(parameters.hostFloor, parameters.saturation - queue.backgroundLoad);
  return share * stepCapacityMs(queue);
}

export function loadQueue(queue: Queue, hostMs: number, parameters: QueueParameters): void {
  const capacityMs = stepCapacityMs(queue);
  const share = (ms: number): number => (capacityMs > 0 ? ms / capacityMs : 0);
  queue.utilization = Math.min(parameters.saturation, share(hostMs) + queue.backgroundLoad);
  queue.stretch = 1 / (1 - queue.utilization);
}

/** Folds the step's background work into the load that the next step will feel. */
export function settleBackground(queue: Queue, parameters: QueueParameters): void {
  const load = queue.servers > 0 ? queue.backgroundMs / stepCapacityMs(queue) : 0;
  const smoothed =
    queue.backgroundLoad + (load - queue.backgroundLoad) * parameters.backgroundSmoothing;
  queue.backgroundLoad = smoothed < 1e-6 ? 0 : smoothed;
  queue.backgroundMs = 0;
}

/**
 * The most that any one user may have of `capacity`, when light users get all they ask for and
 * heavy users share the rest equally.
 */
export function fairShare(demands: readonly number[], capacity: number): number {
  const ascending = demands.toSorted((a, b) => a - b);
  let left = capacity;
  for (const [index, demand] of ascending.entries()) {
    const equalShare = left / (ascending.length - index);
    if (demand > equalShare) return equalShare;
    left -= demand;
  }
  return capacity;
}
