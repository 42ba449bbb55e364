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
