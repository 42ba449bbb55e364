import { createDriveAccess, priceAccess, type DriveAccess } from '../drives/drive-set';
import { charge, unheeded, type Charge, type Costs } from '../timing/costs';
import type { Station } from '../timing/station';
import { CHUNK_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { TierCounter } from './counters';
import type { Tier } from './pool';

/** Every request that reaches a pool's drives passes here, and only these warm a slice. It prices the access. */
export function accessPool(array: FastArray, tier: Tier, slice: number, access: DriveAccess): void {
  priceAccess(tier.drives, access);
  array.slices.temperature[slice] += array.sampling;
}

/** Charges a priced access to its RAID group. A probe's is in no solved rate, so it is counted here. */
export function chargePool(
  array: FastArray,
  payer: Costs,
  tier: Tier,
  slice: number,
  access: Charge,
): void {
  charge(payer, tier.number, access, tier.groups.length > 1 ? array.slices.group[slice] : 0);
  if (payer === unheeded) recordAccesses(tier, access, array.sampling, 0);
}

export function recordAccesses(
  { history: { totals } }: Tier,
  access: Charge,
  count: number,
  waitMs: number,
): void {
  totals[access.isWrite ? TierCounter.Writes : TierCounter.Reads] += count;
  totals[TierCounter.Bytes] += count * access.bytes;
  if (access.isWrite) totals[TierCounter.WriteBytes] += count * access.bytes;
  totals[TierCounter.LatencyMs] += count * (access.serviceMs + access.waits * waitMs);
}

/** The drives that hold a slice of the tier. */
export function stationOfSlice(array: FastArray, tier: Tier, slice: number): Station {
  return tier.groups[array.slices.group[slice]].station;
}

const pageAccess = createDriveAccess();

/** A random access to one whole FAST Cache page. The object is reused by the next call. */
export function wholePage(isWrite: boolean): DriveAccess {
  pageAccess.isWrite = isWrite;
  pageAccess.bytes = CHUNK_BYTES;
  return pageAccess;
}
