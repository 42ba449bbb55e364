import { z } from 'zod';
import { GB, TB } from '../core/units';
import { SLICE_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { poolTotalSlices, type Pool } from './pool';
import { subscribedBytes } from './resource';
import type { ResourceKind } from './resource-kinds';

export const LARGEST_BYTES = 256 * TB;

export const sizeSchema = z
  .number()
  .min(SLICE_BYTES / GB)
  .max(LARGEST_BYTES / GB, `must be at most ${LARGEST_BYTES / GB} (256 TB)`);

export function bytesOf(sizeGB: number): number {
  return Math.round(sizeGB * GB);
}

export function subscriptionWarnings(
  array: FastArray,
  pool: Pool,
  kind: ResourceKind,
  addedBytes: number,
): string[] {
  const share = (subscribedBytes(array, pool) + addedBytes) / (poolTotalSlices(pool) * SLICE_BYTES);
  if (addedBytes <= 0 || kind === 'vvol' || share <= 1) return [];
  return [
    `Pool "${pool.name}" will be oversubscribed (${Math.ceil(100 * share)}%). Writes fail if it fills up.`,
  ];
}
