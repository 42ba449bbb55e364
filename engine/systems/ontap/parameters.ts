import { KB, MB, SECOND_MS } from '../../core/units';
import { spinning, type DriveTimings } from '../../drives/timing';
import { Chore } from '../../timing/chores';

export const BLOCK_BYTES = 4 * KB;
export const BLOCKS_PER_CHUNK = 16;
export const LARGEST_CACHED_WRITE_BYTES = 16 * KB;

/** What NetApp does not publish is our own choice, and listed in docs/ontap.md. */

export const DRIVE_TIMINGS: DriveTimings = {
  0: { readAccessMs: 0.25, writeAccessMs: 0.3, transferMBps: 600, parallelism: 4 },
  15000: spinning(4.5, 180),
  10000: spinning(5.2, 160),
  7200: spinning(9.2, 130),
};

/** Of one core, of a node's ports, and of the HA interconnect that mirrors its NVRAM. */
export const CORE = { requestMs: 0.08, MBps: 500 };
export const PORTS = { servers: 4, requestMs: 0, MBps: 1200 };
export const INTERCONNECT = { servers: 1, requestMs: 0, MBps: 2400 };

/** Of a node's memory: the NVRAM that it has for its own writes. */
export const NVRAM_SHARE = 1 / 16;

/** Logging a write in NVRAM, and mirroring it to the partner. */
export const NVRAM_MS = 0.1;
/** Of a node's memory. */
export const BUFFER_CACHE_SHARE = 0.25;

/** What one positioning of a disk serves: of a stream, of a long read, and of gathered random writes. */
export const RUN_BYTES = { stream: 512 * KB, longRead: 256 * KB, writeChain: 32 * KB };
/** An indirect block maps about 1 MB. */
export const CHUNKS_PER_INDIRECT_BLOCK = 16;

/** The scanner starts at this fill. At 100% it visits so many blocks for each one that comes in. */
export const SCANNER = { startFill: 0.75, topSpeed: 64 };

/** A reconstruction runs at ONTAP's usual impact, medium. */
export const REBUILD = { chore: Chore.Rebuild, floor: 0.2, stripeBytes: 4 * MB, mostMBps: 250 };
export const MOVE = { chore: Chore.Job, floor: 0.1, MBps: 200 };
/** Writing out what a new policy no longer caches. */
export const RELEASE = { chore: Chore.Flush, floor: 0.2, upTo: 0.4 };

export const TASK_MS = 10 * SECOND_MS;

/** Of an aggregate's data disks, kept by the file system. */
export const WAFL_RESERVE = 0.1;
