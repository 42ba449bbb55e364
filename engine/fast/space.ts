import { clearCondition, raiseAlert } from '../core/alerts';
import { markFault } from '../core/event-log';
import { conflict, type Refusal } from '../core/refusal';
import { formatBytes } from '../core/units';
import { SLICE_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { poolFreeSlices, poolLabel, poolTotalSlices, type Pool } from './pool';

const RESOLUTION = 'Expand the pool, or delete storage that is no longer needed.';

export function checkPoolRoom(pool: Pool, slices: number, field?: string): Refusal | null {
  const free = poolFreeSlices(pool);
  if (slices <= free) return null;
  const [wanted, left] = [slices, free].map((count) => formatBytes(count * SLICE_BYTES));
  return conflict(
    'pool_full',
    `This needs ${wanted}, but ${poolLabel(pool)} has ${left} free.`,
    field,
  );
}

function conditionOf(pool: Pool): string {
  return `space:${pool.id}`;
}

/** For an alert whose words no longer fit. The next review raises it afresh if it is still due. */
export function withdrawSpaceAlert(array: FastArray, pool: Pool): void {
  pool.space = 'ok';
  clearCondition(array, conditionOf(pool));
}

/** Raises or clears the pool's space alert. Call after anything that changes its use or size. */
export function reviewSpace(array: FastArray, pool: Pool): void {
  // Nothing in a RAID group can need more space later, so a full one is no cause for alarm.
  if (pool.kind === 'raidGroup') return;
  const free = poolFreeSlices(pool);
  const usedPercent = 100 * (1 - free / poolTotalSlices(pool));
  const space = free === 0 ? 'full' : usedPercent > pool.alertThresholdPercent ? 'low' : 'ok';
  if (space === pool.space) return;
  withdrawSpaceAlert(array, pool);
  if (space === 'ok') return;

  pool.space = space;
  if (space === 'full') markFault(array, `Pool ${pool.name} full`);
  const message =
    space === 'full'
      ? `Pool "${pool.name}" is full. Writes that need new space fail.`
      : `Pool "${pool.name}" has used more than ${pool.alertThresholdPercent}% of its space.`;
  const severity = space === 'full' ? 'critical' : 'warning';
  raiseAlert(
    array,
    { severity, subjectId: pool.id, message, resolution: RESOLUTION },
    conditionOf(pool),
  );
}
