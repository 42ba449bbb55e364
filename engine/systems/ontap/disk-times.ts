import { sumOf } from '../../core/collections';
import { driveCharge, oweCharge, transferMs, unawaited } from '../../drives/timing';
import { spareMs, type Priority } from '../../timing/chores';
import type { Charge } from '../../timing/costs';
import { meanWaitMs } from '../../timing/station';
import { CHUNK_BYTES } from '../../workload/sampling';
import { BLOCK_BYTES, RUN_BYTES } from './parameters';
import type { DiskTier } from './state';

/**
 * What requests cost a tier's data disks. WAFL writes whole stripes to new places, so parity is
 * never read, and its disks are no busier than the others. Each charge is reused by the next call.
 */

/** `bytes` are one chunk's part of a request that covers `spanChunks`. Read-ahead hides most of a stream's waiting. */
export function readCharge(
  tier: DiskTier,
  bytes: number,
  spanChunks: number,
  isSequential: boolean,
): Charge {
  const positionings = isSequential
    ? bytes / RUN_BYTES.stream
    : 1 / Math.min(spanChunks, RUN_BYTES.longRead / CHUNK_BYTES);
  const item = driveCharge(tier.timing, false, positionings, bytes);
  item.accesses = 1 / spanChunks;
  // The parts of a long read are on different disks, which seek side by side.
  if (!isSequential) item.serviceMs -= (positionings - item.accesses) * tier.timing.readAccessMs;
  return item;
}

/** No host waits for a write. */
export function writeCharge(tier: DiskTier, bytes: number, isSequential: boolean): Charge {
  const runBytes = isSequential ? RUN_BYTES.stream : RUN_BYTES.writeChain;
  return unawaited(driveCharge(tier.timing, true, bytes / runBytes, bytes));
}

export function writeLatencyMs({ timing, stations }: DiskTier): number {
  return timing.writeAccessMs + meanWaitMs(stations) + transferMs(timing, BLOCK_BYTES);
}

/** Spreads a chore's work over the tier's groups. */
export function oweTier({ stations }: DiskTier, priority: Priority, item: Charge): void {
  const size = sumOf(stations, (station) => station.size);
  for (const station of stations) oweCharge(station, priority, item, station.size / size);
}

/** How many times over the tier has time for such work. Its busiest group sets the pace. */
export function timesSpare({ stations }: DiskTier, priority: Priority, item: Charge): number {
  const size = sumOf(stations, (station) => station.size);
  const each = stations.map((station) => (spareMs(station, priority) * size) / station.size);
  return Math.max(0, Math.min(...each) / item.busyMs);
}
