import { MB, SECOND_MS } from '../core/units';
import type { DriveTiming } from './drive';

/** Typical of each kind of drive, not of any product. They are listed in docs/fidelity.md. */

export const FLASH_TIMING: DriveTiming = {
  readAccessMs: 0.25,
  writeAccessMs: 0.35,
  transferMBps: 800,
  parallelism: 6,
};

/** By rotational speed. */
export const SPINNING_TIMING: Record<number, DriveTiming> = {
  15000: { readAccessMs: 4.2, writeAccessMs: 4.2, transferMBps: 180, parallelism: 1 },
  10000: { readAccessMs: 4.8, writeAccessMs: 4.8, transferMBps: 150, parallelism: 1 },
  7200: { readAccessMs: 8.5, writeAccessMs: 8.5, transferMBps: 120, parallelism: 1 },
};

export function transferMs({ transferMBps }: DriveTiming, bytes: number): number {
  return (bytes * SECOND_MS) / (transferMBps * MB);
}

/** Parallel requests share one link, so a transfer holds up all of them. */
export function busyMs(timing: DriveTiming, seeks: number, bytes: number): number {
  return timing.readAccessMs * seeks + transferMs(timing, bytes) * timing.parallelism;
}
