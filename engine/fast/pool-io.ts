import { createDriveAccess, priceAccess, type DriveAccess } from '../drives/drive-set';
import { CHUNK_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { TierCounter } from './counters';
import type { Tier } from './pool';

/** Every request that reaches a pool's drives passes here, and only these warm a slice. */
export function accessPool(array: FastArray, tier: Tier, slice: number, access: DriveAccess): void {
  const { sampling } = array;
  priceAccess(tier.drives, access);
  array.slices.temperature[slice] += sampling;
  const { totals } = tier.history;
  totals[access.isWrite ? TierCounter.Writes : TierCounter.Reads] += sampling;
  totals[TierCounter.Bytes] += access.bytes * sampling;
  if (access.isWrite) totals[TierCounter.WriteBytes] += access.bytes * sampling;
  totals[TierCounter.LatencyMs] += access.latencyMs * sampling;
}

const pageAccess = createDriveAccess();

/** A random access to one whole FAST Cache page. The object is reused by the next call. */
export function wholePage(isWrite: boolean): DriveAccess {
  pageAccess.isWrite = isWrite;
  pageAccess.bytes = CHUNK_BYTES;
  return pageAccess;
}
