import { KB, SECOND_MS } from '../../core/units';
import type { QueueParameters } from '../../drives/queue';

export const BLOCK_BYTES = 4 * KB;
export const BLOCKS_PER_CHUNK = 16;
export const LARGEST_CACHED_WRITE_BYTES = 16 * KB;

/** What NetApp does not publish is our own choice, and listed in docs/ontap.md. */

export const QUEUE: QueueParameters = {
  saturation: 0.9,
  hostFloor: 0.1,
  backgroundSmoothing: 0.15,
};

export const PROCESSOR = { requestMs: 0.08, coreMBps: 500 };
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

export const REBUILD_MBPS = { flash: 250, spinning: 30 };
export const MOVE_MBPS = 200;
/** Of the HDDs' time, for writing out what a new policy no longer caches. */
export const RELEASE_SHARE = 0.2;
export const TASK_MS = 10 * SECOND_MS;

/** Of an aggregate's data disks, kept by the file system. */
export const WAFL_RESERVE = 0.1;
