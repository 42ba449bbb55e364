import { GB, KB, MINUTE_MS, SECOND_MS } from '../../core/units';
import type { QueueParameters } from '../../drives/queue';

export const BEST_MS = { read: 0.07, write: 0.14 };
/** Of random reads, in whole percent. */
export const HIT_CLASSES = { highFrom: 50, lowUpTo: 16 };

/** What Hitachi does not publish for this series is our own choice, and listed in docs/vsp.md. */

export const QUEUE: QueueParameters = {
  saturation: 0.9,
  hostFloor: 0.1,
  backgroundSmoothing: 0.15,
};

/** A segment is one 64 KB chunk, with a bit for each of its blocks. */
export const BLOCK_BYTES = 8 * KB;
export const STRIPE_UNIT_BYTES = 512 * KB;
/** Of each controller's memory, for shared memory and control data. */
export const CONTROL_BYTES = 16 * GB;
export const CORES = 20;

export const PROCESSOR = { requestMs: 0.01, operationMs: 0.002 };
/** Caching a miss takes this many operations, and one more for each update of a directory. */
export const MISS_OPERATIONS = 4;
/** Between two controllers. */
export const TRANSFER_MS = 0.01;

export const CLASSIFIER = { everyMs: 5 * MINUTE_MS, fewestReads: 30, mediumCachedFrom: 33 };
/** A read leaves an owner that is this much fuller than another, or whose oldest data is this many times newer. */
export const BALANCE = { fullerBy: 0.25, ageFactor: 2 };

/** A random write waits this long for its neighbours. */
export const GATHERING_MS = 60 * SECOND_MS;
/** The share of the drives' time that destaging may take, from each write pending rate up. */
export const DESTAGE_EFFORT = [
  { from: 0.5, share: 0.8 },
  { from: 0.3, share: 0.65 },
  { from: 0, share: 0.5 },
];
export const WRITE_PENDING = { hurriedFrom: 0.3, inflowFrom: 0.7 };

export const TIMES = {
  sharedMemory: 3 * MINUTE_MS,
  directories: 10 * MINUTE_MS,
  backup: 2 * MINUTE_MS,
  restore: 3 * MINUTE_MS,
};
/** With fewer controllers, the previous generation writes through until the repair. */
export const FEWEST_TO_REBUILD = 8;
