import { sumOf } from '../../core/collections';
import { conflict, type Refusal } from '../../core/refusal';
import { formatBytes } from '../../core/units';
import { usableBytes } from './raid';
import type { Aggregate, Cluster, Volume } from './state';

export function footprintBytes(
  volume: Pick<Volume, 'guarantee' | 'sizeBytes' | 'usedBytes'>,
): number {
  return volume.guarantee === 'volume' ? volume.sizeBytes : volume.usedBytes;
}

/** A volume that is being moved takes space at both ends. */
export function occupants({ volumes }: Cluster, { id }: Aggregate): Volume[] {
  return volumes.filter(
    ({ aggregateId, destinationId }) => aggregateId === id || destinationId === id,
  );
}

export function freeBytes(cluster: Cluster, aggregate: Aggregate): number {
  return usableBytes(aggregate.hdd) - sumOf(occupants(cluster, aggregate), footprintBytes);
}

export function checkRoom(
  cluster: Cluster,
  aggregate: Aggregate,
  neededBytes: number,
  field?: string,
): Refusal | null {
  const free = freeBytes(cluster, aggregate);
  if (neededBytes <= free) return null;
  const detail = `That needs ${formatBytes(neededBytes)} in aggregate "${aggregate.name}", which has ${formatBytes(free)} available.`;
  return conflict('aggregate_full', detail, field);
}

/** For a volume whose size, guarantee or data is about to change. */
export function checkGrowth(
  cluster: Cluster,
  volume: Volume,
  changes: Partial<Volume>,
  field: string,
): Refusal | null {
  const neededBytes = footprintBytes({ ...volume, ...changes }) - footprintBytes(volume);
  const refusals = cluster.aggregates
    .filter((aggregate) => occupants(cluster, aggregate).includes(volume))
    .map((aggregate) => checkRoom(cluster, aggregate, neededBytes, field));
  return refusals.find(Boolean) ?? null;
}
