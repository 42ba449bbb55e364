import { healthOf, type Health } from '../../../core/alerts';
import { isoTime } from '../../../core/clock';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import type { Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { raidWidth, type RaidType } from '../../../drives/raid';
import { TIERS, type TierName } from '../../../drives/tiers';
import { servesPool } from '../../../fast/cache/fast-cache';
import { checkFailRelocation } from '../../../fast/faults/commands';
import {
  freeSlices,
  poolFreeSlices,
  poolTotalSlices,
  tierDriveIds,
  tiersOf,
  type Harvest,
  type Pool,
} from '../../../fast/pool';
import { resourcesIn } from '../../../fast/resource';
import {
  checkFastVpLicense,
  checkStartRelocation,
  checkStopRelocation,
} from '../../../fast/vp/commands';
import {
  moveAmountsByTier,
  relocationView,
  type MoveAmounts,
  type RelocationView,
} from '../../../fast/vp/views';
import { SLICE_BYTES } from '../../../workload/sampling';
import { checkFillPool } from '../commands/fill';
import { isOverHighMark } from '../commands/harvest';
import { checkDeletePool, checkExpandPool, checkFastCacheSwitch } from '../commands/pools';
import type { UnityState } from '../state';
import { subscribedBytes } from '../storage';

export interface Capacity {
  totalBytes: number;
  usedBytes: number;
  freeBytes: number;
}

export function capacityOf(totalSlices: number, free: number): Capacity {
  return {
    totalBytes: totalSlices * SLICE_BYTES,
    usedBytes: (totalSlices - free) * SLICE_BYTES,
    freeBytes: free * SLICE_BYTES,
  };
}

export interface TierView extends Capacity, MoveAmounts {
  tier: TierName;
  raid: RaidType;
  width: string;
  driveCount: number;
}

type PoolAction =
  | 'expand'
  | 'delete'
  | 'useFastCache'
  | 'relocationScheduled'
  | 'startRelocation'
  | 'stopRelocation'
  | 'fill'
  | 'failRelocation';

export interface PoolView extends Named, Capacity {
  description: string;
  health: Health;
  subscribedBytes: number;
  alertThresholdPercent: number;
  useFastCache: boolean;
  harvest: Harvest;
  /** Over a high mark, with no snapshot left that may be deleted. */
  isHarvestShort: boolean;
  createdAt: string;
  resourceCount: number;
  tiers: TierView[];
  relocation: RelocationView;
  job: JobSummary | null;
  refusals: Record<PoolAction, Refusal | null>;
}

function tierViews(state: UnityState, pool: Pool): TierView[] {
  const amounts = moveAmountsByTier(state, pool);
  return tiersOf(pool).map((tier) => ({
    tier: TIERS[tier.number],
    raid: tier.drives.raid.type,
    width: raidWidth(tier.drives.raid),
    driveCount: tierDriveIds(tier).length,
    ...capacityOf(tier.totalSlices, freeSlices(tier)),
    ...amounts[tier.number],
  }));
}

export function poolsView(state: UnityState): PoolView[] {
  return state.pools.map((pool) => ({
    id: pool.id,
    name: pool.name,
    description: pool.description,
    health: healthOf(state, pool.id),
    ...capacityOf(poolTotalSlices(pool), poolFreeSlices(pool)),
    subscribedBytes: subscribedBytes(state, pool),
    alertThresholdPercent: pool.alertThresholdPercent,
    useFastCache: servesPool(state.fastCache, pool),
    harvest: structuredClone(pool.harvest),
    isHarvestShort: isOverHighMark(state, pool),
    createdAt: isoTime(pool.createdAtMs),
    resourceCount: resourcesIn(state, pool).length,
    tiers: tierViews(state, pool),
    relocation: relocationView(state, pool),
    job: runningJobSummary(state, pool.id),
    refusals: {
      expand: checkExpandPool(state, pool),
      delete: checkDeletePool(state, pool),
      useFastCache: checkFastCacheSwitch(state, pool),
      relocationScheduled: checkFastVpLicense(state),
      startRelocation: checkStartRelocation(state, pool),
      stopRelocation: checkStopRelocation(pool),
      fill: checkFillPool(state, pool),
      failRelocation: checkFailRelocation(state, pool),
    },
  }));
}
