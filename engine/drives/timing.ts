import { MB, SECOND_MS } from '../core/units';
import { owe, type Priority } from '../timing/chores';
import { createCharge, type Charge } from '../timing/costs';
import type { Station } from '../timing/station';
import type { DriveTiming } from './drive';

/** A system's own drive timings, by rotational speed. Flash is at 0. */
export type DriveTimings = Record<number, DriveTiming>;

export function spinning(accessMs: number, transferMBps: number): DriveTiming {
  return { readAccessMs: accessMs, writeAccessMs: accessMs, transferMBps, parallelism: 1 };
}

export function transferMs({ transferMBps }: DriveTiming, bytes: number): number {
  return (bytes * SECOND_MS) / (transferMBps * MB);
}

/** Parallel requests share one link, so a transfer holds up all of them. */
export function busyMs(timing: DriveTiming, seeks: number, bytes: number): number {
  return timing.readAccessMs * seeks + transferMs(timing, bytes) * timing.parallelism;
}

const priced = createCharge();

/**
 * Some bytes, with their share of the seeks. Whoever waits for them queues once for each seek. The
 * object is reused by the next call.
 */
export function driveCharge(
  timing: DriveTiming,
  isWrite: boolean,
  seeks: number,
  bytes: number,
): Charge {
  const accessMs = seeks * (isWrite ? timing.writeAccessMs : timing.readAccessMs);
  const movingMs = transferMs(timing, bytes);
  priced.isWrite = isWrite;
  priced.bytes = bytes;
  priced.busyMs = accessMs + movingMs * timing.parallelism;
  priced.operations = priced.waits = seeks;
  priced.serviceMs = accessMs + movingMs;
  priced.accesses = 1;
  return priced;
}

/** For work that a request causes, and does not wait for. */
export function unawaited(item: Charge): Charge {
  item.waits = item.serviceMs = 0;
  return item;
}

/** Owes a station the time of some work, so many times over. */
export function oweCharge(station: Station, priority: Priority, item: Charge, times: number): void {
  owe(station, priority, item.busyMs * times, item.busyMs / item.operations);
}
