import { healthOf, type Health } from '../../../core/alerts';
import { isoTime } from '../../../core/clock';
import type { Named } from '../../../core/objects';
import { byTier, type TierName } from '../../../drives/tiers';
import { allocatedSlices, poolOf } from '../../../fast/resource';
import type { TieringPolicy } from '../../../fast/vp/terms';
import { SLICE_BYTES, slicesFor } from '../../../workload/sampling';
import type { UnityState } from '../state';

export interface LunView extends Named {
  description: string;
  health: Health;
  pool: Named;
  sizeBytes: number;
  allocatedBytes: number;
  thin: boolean;
  /** Null without the FAST VP license. */
  tieringPolicy: TieringPolicy | null;
  bytesByTier: Record<TierName, number>;
  workloadCount: number;
  createdAt: string;
}

export function lunsView(state: UnityState): LunView[] {
  return state.resources.map((lun) => {
    const pool = poolOf(state, lun);
    const cannotGrow = pool.space === 'full' && allocatedSlices(lun) < slicesFor(lun.sizeBytes);
    return {
      id: lun.id,
      name: lun.name,
      description: lun.description,
      health: healthOf(state, cannotGrow ? pool.id : lun.id),
      pool: { id: pool.id, name: pool.name },
      sizeBytes: lun.sizeBytes,
      allocatedBytes: allocatedSlices(lun) * SLICE_BYTES,
      thin: lun.thin,
      tieringPolicy: state.licenses.fastVp ? lun.tieringPolicy : null,
      bytesByTier: byTier((tier) => lun.slicesByTier[tier] * SLICE_BYTES),
      workloadCount: lun.workloads.length,
      createdAt: isoTime(lun.createdAtMs),
    };
  });
}
