import { MB, SECOND_MS } from '../core/units';
import type { DriveTiming } from './drive';
import { createQueue, type Queue } from './queue';
import { WRITE_PENALTY, drivesPerGroup, type RaidLayout } from './raid';

/** Drives under one RAID layout that share a load, with what each kind of request costs them. */
export interface DriveSet {
  queue: Queue;
  raid: RaidLayout;
  timing: DriveTiming;
  msPerByte: number;
  /** Drive operations for a small write, and for each data drive's part of a whole stripe. */
  smallWriteOps: number;
  stripeWriteOps: number;
  /** Parity must be read before it is written, so a small write waits twice. */
  smallWriteRounds: number;
}

/** One request to a drive set, and its price. Callers reuse one object, so I/O allocates nothing. */
export interface DriveAccess {
  isWrite: boolean;
  /** At most one stripe element. */
  bytes: number;
  /** Elements in the contiguous run that this one belongs to; 1 for a small random request. */
  runElements: number;
  /** Prefetched or coalesced: one positioning serves the whole run. */
  streaming: boolean;
  /** Set by `priceAccess`: drive time taken, and time until it is done. */
  busyMs: number;
  latencyMs: number;
}

export function createDriveSet(raid: RaidLayout, timing: DriveTiming): DriveSet {
  return {
    queue: createQueue(0),
    raid: { ...raid },
    timing: { ...timing },
    msPerByte: SECOND_MS / (timing.transferMBps * MB),
    smallWriteOps: WRITE_PENALTY[raid.type],
    stripeWriteOps: drivesPerGroup(raid) / raid.dataDrives,
    smallWriteRounds: WRITE_PENALTY[raid.type] > 2 ? 2 : 1,
  };
}

export function createDriveAccess(): DriveAccess {
  return { isWrite: false, bytes: 0, runElements: 1, streaming: false, busyMs: 0, latencyMs: 0 };
}

export function priceAccess(drives: DriveSet, access: DriveAccess): void {
  const { timing, raid } = drives;
  const { isWrite, runElements, streaming } = access;
  const accessMs = isWrite ? timing.writeAccessMs : timing.readAccessMs;
  const transferMs = access.bytes * drives.msPerByte;
  // A long request positions each drive of the stripe once, however often it wraps around.
  const positionings = (streaming ? 1 : Math.min(runElements, raid.dataDrives)) / runElements;
  const wholeStripes = streaming || (runElements > 1 && runElements >= raid.dataDrives);

  const ops = !isWrite ? 1 : wholeStripes ? drives.stripeWriteOps : drives.smallWriteOps;
  const rounds = isWrite && !wholeStripes ? drives.smallWriteRounds : 1;
  const waitMs = accessMs * (streaming ? positionings : 1) * drives.queue.stretch;
  // Parallel requests share one link, so a transfer holds up all of them.
  access.busyMs = ops * (accessMs * positionings + transferMs * timing.parallelism);
  access.latencyMs = rounds * (waitMs + transferMs);
}
