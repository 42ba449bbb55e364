import { GB, KB, MINUTE_MS, SECOND_MS } from '../../core/units';
import { spinning, type DriveTimings } from '../../drives/timing';

export const BEST_MS = { read: 0.07, write: 0.14 };
/** Of random reads, in whole percent. */
export const HIT_CLASSES = { highFrom: 50, lowUpTo: 16 };

/** What Hitachi does not publish for this series is our own choice, and listed in docs/vsp.md. */

export const DRIVE_TIMINGS: DriveTimings = {
  0: { readAccessMs: 0.18, writeAccessMs: 0.25, transferMBps: 1000, parallelism: 6 },
  10000: spinning(5.1, 170),
};

/** A segment is one 64 KB chunk, with a bit for each of its blocks. */
export const BLOCK_BYTES = 8 * KB;
export const WHOLE_SEGMENT = 0xff;
export const STRIPE_UNIT_BYTES = 512 * KB;
/** Of each controller's memory, for shared memory and control data. */
export const CONTROL_BYTES = 16 * GB;
/** Of each controller. Data moves by DMA, so a core's time does not depend on a request's size. */
export const CORES = { servers: 20, requestMs: 0.0095, MBps: Infinity };
export const PORTS = { servers: 8, requestMs: 0, MBps: 3200 };
/** To the other controllers, for the mirrors of its writes. */
export const INTERCONNECT = { servers: 1, requestMs: 0, MBps: 12_500 };
/** The request that `BEST_MS` is for. A larger one takes longer at the ports. */
export const BEST_BYTES = 8 * KB;
export const OPERATION_MS = 0.002;
/** Caching a miss takes this many operations, and one more for each update of a directory. */
export const MISS_OPERATIONS = 4;
/** Between two controllers. */
export const TRANSFER_MS = 0.01;

export const CLASSIFIER = { everyMs: 5 * MINUTE_MS, fewestReads: 30, mediumCachedFrom: 33 };
/** A read leaves an owner that is this much fuller than another, or whose oldest data is this many times newer. */
export const BALANCE = { fullerBy: 0.25, ageFactor: 2 };

/** A random write waits this long for its neighbours. */
export const GATHERING_MS = 60 * SECOND_MS;
export const WRITE_PENDING = { hurriedFrom: 0.3, inflowFrom: 0.7 };

export const TIMES = {
  sharedMemory: 3 * MINUTE_MS,
  directories: 10 * MINUTE_MS,
  backup: 2 * MINUTE_MS,
  restore: 3 * MINUTE_MS,
};
/** With fewer controllers, the previous generation writes through until the repair. */
export const FEWEST_TO_REBUILD = 8;
