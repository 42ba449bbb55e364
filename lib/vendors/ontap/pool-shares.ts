import { sumOf } from '@/engine/core/collections';
import type { Named } from '@/engine/core/objects';
import type { StoragePoolView, UnitView } from '@/engine/systems/ontap/views/storage-pools';
import type { OntapLab } from './cluster';

/** The units of a pool that one node has free, or that one aggregate uses. */
export interface Share {
  pool: StoragePoolView;
  holder: Named;
  units: UnitView[];
}

export function freeShares(lab: OntapLab, pool: StoragePoolView): Share[] {
  return lab.view('nodes').map((holder) => ({
    pool,
    holder,
    units: pool.units.filter(({ node, use }) => node.id === holder.id && use === null),
  }));
}

export function usedShares(lab: OntapLab, pool: StoragePoolView): Share[] {
  return lab
    .view('aggregates')
    .map((holder) => ({
      pool,
      holder,
      units: pool.units.filter(({ use }) => use?.aggregate.id === holder.id),
    }))
    .filter(({ units }) => units.length > 0);
}

export function allocatedBytes({ pool, units }: Share): number {
  return (
    sumOf(units, ({ partitions }) => partitions.filter((each) => each !== 'unavailable').length) *
    pool.partitionBytes
  );
}
