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
