import { healthOf, type Health } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import type { Refusal } from '../../../core/refusal';
import { TIERS, type TierName } from '../../../drives/tiers';
import { freeSlices, poolFreeSlices, poolTotalSlices } from '../../../fast/pool';
import { SYSTEM_PAGE_BYTES } from '../../../fast/system-cache';
import { checkCreateLuns } from '../commands/luns';
import { checkCreatePool, checkFastCacheSwitch } from '../commands/pools';
import type { UnityState } from '../state';
import { capacityOf, type Capacity } from './pools';

export interface SystemView extends Capacity {
  name: string;
  model: string;
  oeVersion: string;
  licenses: { fastVp: boolean; fastCache: boolean };
  health: Health;
  /** Summed over all pools. */
  tiers: (Capacity & { tier: TierName })[];
  driveCount: number;
  freeDriveCount: number;
  systemCache: {
    sizeBytes: number;
    usedBytes: number;
    dirtyBytes: number;
    writeCacheEnabled: boolean;
  };
  refusals: Record<'createPool' | 'createLun' | 'useFastCache', Refusal | null>;
}

export function systemView(state: UnityState): SystemView {
  const { pools, drives, systemCache } = state;
  const pageBytes = SYSTEM_PAGE_BYTES * state.sampling;
  return {
    name: state.systemName,
    model: state.model,
    oeVersion: state.oeVersion,
    licenses: { ...state.licenses },
    health: healthOf(state),
    ...capacityOf(sumOf(pools, poolTotalSlices), sumOf(pools, poolFreeSlices)),
    tiers: TIERS.map((tier, number) => ({
      tier,
      ...capacityOf(
        sumOf(pools, (pool) => pool.tiers[number]?.totalSlices ?? 0),
        sumOf(pools, (pool) => freeSlices(pool.tiers[number])),
      ),
    })),
    driveCount: drives.length,
    freeDriveCount: drives.filter(({ usage }) => usage === 'free').length,
    systemCache: {
      sizeBytes: systemCache.totalPages * pageBytes,
      usedBytes: systemCache.usedPages * pageBytes,
      dirtyBytes: systemCache.dirtyPages * pageBytes,
      writeCacheEnabled: systemCache.writeCacheEnabled,
    },
    refusals: {
      createPool: checkCreatePool(state),
      createLun: checkCreateLuns(state),
      useFastCache: checkFastCacheSwitch(state),
    },
  };
}
