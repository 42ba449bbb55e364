import { log } from '../../core/math';

/** How the cells of a slice map are written. */

export const FREE_CELL = -1;
/** Holds only slices that the filter leaves out. */
export const OTHER_CELL = -2;

export enum CellFlag {
  PlannedUp = 1,
  PlannedDown = 2,
  PlannedWithin = 4,
  MovedUp = 8,
  MovedDown = 16,
  MovedWithin = 32,
}

/** One scale for every pool and time, so that colours can be compared. */
export const COLDEST_IOPS = 0.001;
export const HOTTEST_IOPS = 10;
export const HEAT_LEVELS = 17;

/** From 0 to `HEAT_LEVELS` − 1, by the logarithm of a slice's IOPS. */
export function heatLevel(iops: number): number {
  const share = log(iops / COLDEST_IOPS) / log(HOTTEST_IOPS / COLDEST_IOPS);
  return Math.round(Math.max(0, Math.min(1, share)) * (HEAT_LEVELS - 1));
}
