import { GB, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../core/units';
import type { DriveTiming } from '../../drives/drive';
import type { FastParameters } from '../../fast/parameters';
import type { UnityModel } from './models';

/** Every value that Dell does not publish is in this file, and listed in docs/fidelity.md. */

export function unityParameters(model: UnityModel): FastParameters {
  return {
    queue: { saturation: 0.9, hostFloor: 0.1, backgroundSmoothing: 0.15 },
    processor: {
      cores: (model.platform === 'virtual' ? 1 : 2) * model.coresPerSp,
      requestMs: 0.08,
      coreMBps: 500,
      mirrorMs: 0.1,
    },
    systemCache: {
      bytes: (model.memoryPerSpGB / 4) * GB,
      cleanAfterMs: 20 * SECOND_MS,
      maxDirtyShare: 0.8,
      streamChunks: 16,
    },
    fastCache: {
      accessesToPromote: 3,
      promotionWindowMs: HOUR_MS,
      candidatesPerPage: 2,
      cleanAfterMs: 10 * MINUTE_MS,
      cleaningUtilization: 0.4,
      cleaningFloor: 0.05,
      drainShare: 0.5,
    },
    fastVp: {
      temperatureHalfLifeMs: 24 * HOUR_MS,
      freeShare: 0.1,
      rateMBps: { high: 240, medium: 120, low: 40 },
      rebalanceTolerance: 0.02,
    },
    rebuildMBps: { flash: 250, spinning: 60 },
    powerLoss: { vaultMs: 30 * SECOND_MS, bootMs: 4 * MINUTE_MS },
    pool: { overheadShare: 0.0005, overheadSlices: 3 },
  };
}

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

/** For drives whose real size is not on record: raw bytes for each GB on the label. */
export const RAW_BYTES_PER_LABEL_GB = 984_800_000;

/** A virtual drive performs like this many physical ones of its backing's type. */
export const DRIVES_BEHIND_VIRTUAL = 4;

/** The pool space that a NAS server takes for its own configuration. */
export const NAS_SERVER_GB = 2;

/** What enclosures draw, and how warm they run: a processor is warmer by its utilization. */
export const ENVIRONMENT = {
  processorWatts: 130,
  enclosureWatts: 60,
  flashDriveWatts: 4,
  spinningDriveWatts: 8,
  roomCelsius: 22,
  wattsPerDegree: 100,
  busyProcessorDegrees: 20,
};

export const JOB_TIMES = {
  upgradeStageMs: 20 * MINUTE_MS,
  taskMs: 10 * SECOND_MS,
  poolRaidGroupMs: 10 * SECOND_MS,
  cacheRaidGroupMsPerGB: 100,
  /** Only weighs a flush in its job's percentage. */
  flushEstimateMsPerGB: 30 * SECOND_MS,
};
