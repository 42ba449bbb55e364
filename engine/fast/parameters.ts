import { GB, HOUR_MS, MINUTE_MS, SECOND_MS } from '../core/units';
import type { QueueParameters } from '../drives/queue';
import type { RelocationRate } from './vp/terms';

/** What differs between the systems that run FAST VP and FAST Cache. */
export interface FastParameters {
  queue: QueueParameters;
  processor: {
    cores: number;
    /** Core time for one request, and a core's throughput for its data. */
    requestMs: number;
    coreMBps: number;
    /** Mirroring a write to the other storage processor. */
    mirrorMs: number;
  };
  systemCache: {
    /** What the vendor calls it. */
    name: string;
    /** With no FAST Cache. */
    bytes: number;
    /** A dirty page is cleaned once it has not been written for this long. */
    cleanAfterMs: number;
    maxDirtyShare: number;
    /** Chunks in one prefetch or coalesced write. */
    streamChunks: number;
  };
  fastCache: {
    accessesToPromote: number;
    promotionWindowMs: number;
    /** Chunks that the policy engine watches, for each page of cache. */
    candidatesPerPage: number;
    /** A dirty page is cleaned once it has not been used for this long. */
    cleanAfterMs: number;
    /** Cleaning fills a tier up to the first utilization, but always gets the second share. */
    cleaningUtilization: number;
    cleaningFloor: number;
    /** The share of a tier's time that emptying pages for a shrink or delete takes. */
    drainShare: number;
    /** A longer request is not promoted. Null stands for the stripe of the tier that it is on. */
    longestIoChunks: number | null;
    /** What the memory map takes from the DRAM cache. */
    mapBytesPerPage: number;
    /** Whether a pool can be switched on while there is no cache. */
    keepsSwitches: boolean;
  };
  fastVp: {
    temperatureHalfLifeMs: number;
    freeShare: number;
    rateMBps: Record<RelocationRate, number>;
    /** A RAID group may exceed its even share of a tier's slices by this much. */
    rebalanceTolerance: number;
  };
  rebuildMBps: { flash: number; spinning: number };
  powerLoss: { vaultMs: number; bootMs: number };
  pool: {
    /** Lost to metadata in each RAID group. */
    overheadShare: number;
    overheadSlices: number;
  };
}

/** What the vendor does not publish is our own choice, and listed in docs/fidelity.md. */
export function usualParameters(cores: number, memoryPerSpGB: number): FastParameters {
  return {
    queue: { saturation: 0.9, hostFloor: 0.1, backgroundSmoothing: 0.15 },
    processor: {
      cores,
      requestMs: 0.08,
      coreMBps: 500,
      mirrorMs: 0.1,
    },
    systemCache: {
      name: 'System Cache',
      bytes: (memoryPerSpGB / 4) * GB,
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
      longestIoChunks: null,
      mapBytesPerPage: 0,
      keepsSwitches: false,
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
