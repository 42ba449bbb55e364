import { GB, KB, MINUTE_MS, SECOND_MS } from '../../core/units';
import type { DriveTiming } from '../../drives/drive';
import { spinning, type DriveTimings } from '../../drives/timing';
import { Chore } from '../../timing/chores';
import type { AccessPattern } from './terms';

export const BLOCK_BYTES = 8 * KB;
export const BLOCKS_PER_CHUNK = 8;
export const WHOLE_CHUNK = 0xff;
/** A run of this many blocks never enters L3. */
export const LONG_RUN_BLOCKS = 16;
/** A hit in this oldest share of an SSD's log flags its block. */
export const L3_TAIL = 0.1;
export const HIT_MS = { l1: 0.01, l2: 0.1, l3: 0.2 };
export const GNA = { nodeShare: 0.2, capacityShare: 0.02 };
export const SIZING = { headroom: 1.5, mostSsds: 3 };

/** What Dell does not publish is our own choice, and listed in docs/onefs.md. */

export const SSD_TIMING: DriveTiming = {
  readAccessMs: 0.2,
  writeAccessMs: 0.25,
  transferMBps: 1200,
  parallelism: 6,
};
export const DRIVE_TIMINGS: DriveTimings = {
  0: SSD_TIMING,
  10000: spinning(5.2, 160),
  7200: spinning(9, 140),
};

export const CORE = { requestMs: 0.05, MBps: 500 };
/** Each node has this many front-end ports, which carry so much for each Gb/s. */
export const PORTS = { count: 2, MBpsPerGbps: 115 };
/** Of each storage node. An inode's change takes the second amount of it. */
export const JOURNAL_BYTES = 2 * GB;
export const INODE_LOG_BYTES = 512;
export const JOURNAL_MS = 0.15;
/** To a mirror of metadata in another pool. */
export const GNA_HOP_MS = 0.1;

/** Of a node's memory. */
export const MEMORY_SHARES = { l1: 1 / 16, l2: 1 / 2, acceleratorL1: 3 / 4 };
/** L3's index takes this much of L2 for each block that its SSDs can hold, up to a share of L2. */
export const L3_INDEX = { bytesPerBlock: 16, mostOfL2: 1 / 2 };

/** A stripe unit is 128 KB, and so is a compression chunk. */
export const CHUNKS_PER_UNIT = 2;
/** One block of a file's map covers 8 MB. */
export const CHUNKS_PER_MAP_BLOCK = 128;
export const METADATA_MIRRORS = 3;
/** Coalesced small writes share one seek among this many bytes. */
export const WRITE_RUN_BYTES = 32 * KB;
export const WIDEST_STRIPE = 16;

/** In chunks: how far into a file prefetch starts, what one seek fetches, and how often a reader catches it up. */
export const PREFETCH: Record<
  AccessPattern,
  { from: number; run: number; waitEvery: number } | null
> = {
  concurrency: { from: 4, run: 8, waitEvery: 16 },
  streaming: { from: 1, run: 32, waitEvery: 256 },
  random: null,
};

/** For each node. */
export const JOB_WORKERS = { Low: 1, Medium: 3, High: 6, Paused: 0 };
/** The most of busy drives' time that a job takes from clients, at each impact. */
export const JOB_FLOORS = { Low: 0.05, Medium: 0.15, High: 0.4, Paused: 0 };
/** Writing what L2 evicts to the SSDs. */
export const L3_FILL = { chore: Chore.Cleaning, floor: 0.2 };
/** It queues behind clients for each run of data, but no longer than the last, so that no job starves. */
export const WORKER = { itemMs: 0.3, MBps: 40, longestWaitMs: 150 };
export const MOST_RUNNING_JOBS = 3;
export const WORKING_HOURS = { from: 9, to: 18 };

export const TIMES = {
  task: 10 * SECOND_MS,
  format: 30 * SECOND_MS,
  vault: 30 * SECOND_MS,
  boot: 3 * MINUTE_MS,
  sync: MINUTE_MS,
  buddyPatience: 10 * MINUTE_MS,
};
