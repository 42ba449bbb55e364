import { transferMs } from '../../drives/timing';
import { CHUNK_BYTES } from '../../workload/sampling';
import { BLOCK_BYTES, RUN_BYTES } from './parameters';
import type { DiskTier } from './state';

/**
 * What requests cost a tier's data disks. WAFL writes whole stripes to new places, so parity is
 * never read, and its disks are no busier than the others.
 */

function busyMs(tier: DiskTier, accessMs: number, bytes: number): number {
  // Parallel requests share one link, so a transfer holds up all of them.
  return accessMs + transferMs(tier.timing, bytes) * tier.timing.parallelism;
}

/** `bytes` are one chunk's part of a request that covers `spanChunks`. */
export function readBusyMs(
  tier: DiskTier,
  bytes: number,
  spanChunks: number,
  isSequential: boolean,
): number {
  const positionings = isSequential
    ? bytes / RUN_BYTES.stream
    : 1 / Math.min(spanChunks, RUN_BYTES.longRead / CHUNK_BYTES);
  return busyMs(tier, tier.timing.readAccessMs * positionings, bytes);
}

/** Of a whole request. Read-ahead hides most of a stream's waiting. */
export function readLatencyMs(tier: DiskTier, bytes: number, isSequential: boolean): number {
  const waits = isSequential ? Math.min(1, bytes / RUN_BYTES.stream) : 1;
  return tier.timing.readAccessMs * waits * tier.queue.stretch + transferMs(tier.timing, bytes);
}

export function writeBusyMs(tier: DiskTier, bytes: number, isSequential: boolean): number {
  const runBytes = isSequential ? RUN_BYTES.stream : RUN_BYTES.writeChain;
  return busyMs(tier, (tier.timing.writeAccessMs * bytes) / runBytes, bytes);
}

/** No host waits for this. */
export function writeLatencyMs(tier: DiskTier): number {
  return tier.timing.writeAccessMs * tier.queue.stretch + transferMs(tier.timing, BLOCK_BYTES);
}

/** For copying in bulk, either way. */
export function streamBusyMs(tier: DiskTier, bytes: number): number {
  return readBusyMs(tier, bytes, 1, true);
}
