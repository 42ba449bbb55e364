import { sumOf } from '@/engine/core/collections';
import type { HarvestRule } from '@/engine/fast/pool';
import type { MoveAmounts } from '@/engine/fast/vp/views';
import type { Item, UnityArray, UnityCommand } from './array';
import { ifAny } from './storage';

type Pool = Item<'pools'>;

export function poolMoves({ tiers }: Pool): MoveAmounts {
  return {
    moveUpBytes: sumOf(tiers, (tier) => tier.moveUpBytes),
    moveDownBytes: sumOf(tiers, (tier) => tier.moveDownBytes),
    rebalanceBytes: sumOf(tiers, (tier) => tier.rebalanceBytes),
  };
}

/** Of the latest relocation, counting what is on the list now as still to do. */
export function relocationPercent(pool: Pool): number {
  const { status, movedBytes } = pool.relocation;
  if (status === 'Completed') return 100;
  const leftBytes = sumOf(Object.values(poolMoves(pool)), (bytes) => bytes);
  return movedBytes === 0 ? 0 : Math.floor((100 * movedBytes) / (movedBytes + leftBytes));
}

/** A vVol's snapshots are counted through its datastore. */
export function snapshotBytesIn({ id }: Pool, array: UnityArray): number {
  return sumOf(array.view('storage'), ({ pool, kind, snapshotBytes }) =>
    pool.id === id && kind !== 'vvol' ? snapshotBytes : 0,
  );
}

/** Undefined if neither rule has anything given. */
export function harvestChanges(
  pool: Partial<HarvestRule>,
  snapshots: Partial<HarvestRule>,
): UnityCommand<'pool.modify'>['harvest'] {
  return ifAny(pool) || ifAny(snapshots) ? { pool, snapshots } : undefined;
}
