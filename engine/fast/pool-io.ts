import { createDriveAccess, priceAccess, type DriveAccess } from '../drives/drive-set';
import type { Station } from '../timing/station';
import { CHUNK_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { tierOfSlice } from './placement';
import type { Tier } from './pool';

/** Every request that reaches a pool's drives passes here, and only these warm a slice. It prices the access. */
export function accessPool(array: FastArray, tier: Tier, slice: number, access: DriveAccess): void {
  priceAccess(tier.drives, access);
  array.slices.temperature[slice] += array.sampling;
}

/** The drives that hold a slice. */
export function stationOfSlice(array: FastArray, slice: number): Station {
  return tierOfSlice(array, slice).groups[array.slices.group[slice]].station;
}

const pageAccess = createDriveAccess();

/** A random access to one whole FAST Cache page. The object is reused by the next call. */
export function wholePage(isWrite: boolean): DriveAccess {
  pageAccess.isWrite = isWrite;
  pageAccess.bytes = CHUNK_BYTES;
  return pageAccess;
}
