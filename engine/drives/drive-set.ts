import { createCharge, type Charge } from '../timing/costs';
import { slowestService, slowestWait } from '../timing/station';
import type { DriveTiming } from './drive';
import { WRITE_PENALTY, type RaidLayout } from './raid';
import { transferMs } from './timing';

/** Drives under one RAID layout, with what each kind of request costs them. */
export interface DriveSet {
  raid: RaidLayout;
  timing: DriveTiming;
}

/** One request to a drive set, and its price. Callers reuse one object, so I/O allocates nothing. */
export interface DriveAccess extends Charge {
  /** Elements in the contiguous run that this one belongs to; 1 for a small random request. */
  runElements: number;
  /** Prefetched or coalesced: one positioning serves the whole run. */
  streaming: boolean;
}

export function createDriveSet(raid: RaidLayout, timing: DriveTiming): DriveSet {
  return { raid: { ...raid }, timing: { ...timing } };
}

export function createDriveAccess(): DriveAccess {
  return { ...createCharge(), runElements: 1, streaming: false };
}

/** The caller sets `isWrite`, `bytes` (at most one stripe element) and the run. This sets the rest of the charge. */
export function priceAccess({ timing, raid }: DriveSet, access: DriveAccess): void {
  const { isWrite, runElements, streaming } = access;
  const { dataDrives, protectionDrives } = raid;
  const accessMs = isWrite ? timing.writeAccessMs : timing.readAccessMs;
  const movingMs = transferMs(timing, access.bytes);
  if (runElements === 1 && !isWrite) {
    access.operations = access.waits = 1;
    access.busyMs = accessMs + movingMs * timing.parallelism;
    access.serviceMs = accessMs + movingMs;
    return;
  }
  // A long request positions each drive of the stripe once, however often it wraps around.
  const drives = streaming ? 1 : Math.min(runElements, dataDrives);
  const positionings = drives / runElements;
  const wholeStripes = streaming || (runElements > 1 && runElements >= dataDrives);
  const penalty = isWrite && !wholeStripes ? WRITE_PENALTY[raid.type] : 1;
  const copies = isWrite && wholeStripes ? (dataDrives + protectionDrives) / dataDrives : penalty;
  // Parity must be read before it is written, so such a write waits twice, each time for its slowest drive.
  const rounds = penalty > 2 ? 2 : 1;
  const abreast = streaming ? 1 : (drives * copies) / rounds;
  const turns = rounds / runElements;
  const slowestMs = accessMs * slowestService(abreast);

  access.operations = copies * positionings;
  access.busyMs = copies * (accessMs * positionings + movingMs * timing.parallelism);
  access.waits = turns * slowestWait(abreast);
  access.serviceMs = turns * slowestMs + (rounds * movingMs) / drives;
}
