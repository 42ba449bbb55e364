import { healthOf, type Health } from '../../core/alerts';
import { sumOf } from '../../core/collections';
import { TIERS, type TierName } from '../../drives/tiers';
import type { FastArray, Features } from '../array';
import { freeSlices, poolFreeSlices, poolTotalSlices } from '../pool';
import { SYSTEM_PAGE_BYTES } from '../system-cache';
import { capacityOf, type Capacity } from './pools';

export interface SystemFacts extends Capacity {
  model: string;
  oeVersion: string;
  supports: Features;
  licenses: Features;
  isPowered: boolean;
  health: Health;
  /** Summed over all pools. */
  tiers: (Capacity & { tier: TierName })[];
  driveCount: number;
  freeDriveCount: number;
  systemCache: {
    name: string;
    sizeBytes: number;
    usedBytes: number;
    dirtyBytes: number;
    writeCacheEnabled: boolean;
  };
}

export function systemFacts(array: FastArray): SystemFacts {
  const { pools, drives, systemCache } = array;
  const pageBytes = SYSTEM_PAGE_BYTES * array.sampling;
  return {
    model: array.model,
    oeVersion: array.oeVersion,
    supports: { ...array.supports },
    licenses: { ...array.licenses },
    isPowered: array.isPowered,
    health: healthOf(array),
    ...capacityOf(sumOf(pools, poolTotalSlices), sumOf(pools, poolFreeSlices)),
    tiers: TIERS.map((tier, number) => ({
      tier,
      ...capacityOf(
        sumOf(pools, (pool) => pool.tiers[number]?.totalSlices ?? 0),
        sumOf(pools, (pool) => freeSlices(pool.tiers[number])),
      ),
    })),
    driveCount: drives.length,
    freeDriveCount: drives.filter(({ usage, isVault }) => usage === 'free' && !isVault).length,
    systemCache: {
      name: array.parameters.systemCache.name,
      sizeBytes: systemCache.totalPages * pageBytes,
      usedBytes: systemCache.usedPages * pageBytes,
      dirtyBytes: systemCache.dirtyPages * pageBytes,
      writeCacheEnabled: systemCache.writeCacheEnabled,
    },
  };
}
