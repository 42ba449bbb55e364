import { assert } from '../core/assert';
import type { FastArray } from './array';
import { freeSlices, poolFreeSlices, tiersOf, type Pool, type Tier } from './pool';
import { ownerOf, poolOf, type Resource } from './resource';
import { NONE, claimSlice, mapSlice, sliceAt } from './slices';
import type { TieringPolicy } from './vp/terms';

/** Gives a position its slice, or `NONE` if the pool is full. No placed slice is moved for it. */
export function allocateSlice(array: FastArray, resource: Resource, position: number): number {
  const pool = poolOf(array, resource);
  // Checked first, because a full pool is asked again by every write that fails.
  if (poolFreeSlices(pool) === 0) return NONE;
  const tier = firstTier(pool, resource.tieringPolicy)!;
  const slice = claimSlice(array.slices, array.resources.indexOf(resource), position);
  mapSlice(resource.sliceMap, position, slice);
  enterTier(array, slice, tier);
  return slice;
}

export function unallocatedSlices(resource: Resource, sliceCount: number): number {
  let missing = 0;
  for (let position = 0; position < sliceCount; position++) {
    if (sliceAt(resource.sliceMap, position) === NONE) missing += 1;
  }
  return missing;
}

/** Allocates the resource's first `sliceCount` positions. The pool must have room. */
export function fillResource(array: FastArray, resource: Resource, sliceCount: number): void {
  for (let position = 0; position < sliceCount; position++) {
    if (sliceAt(resource.sliceMap, position) !== NONE) continue;
    assert(allocateSlice(array, resource, position) !== NONE, 'the pool has room for the fill');
  }
}

function firstTier(pool: Pool, policy: TieringPolicy): Tier | undefined {
  const open = tiersOf(pool).filter((tier) => freeSlices(tier) > 0);
  if (policy === 'lowest') return open.at(-1);
  if (policy !== 'auto') return open.at(0);

  // The count of used slices indexes a low-discrepancy sequence, so even a short run of
  // allocations divides in proportion to free space, with no random numbers.
  let free = 0;
  let used = 0;
  for (const tier of open) {
    free += freeSlices(tier);
    used += tier.usedSlices;
  }
  let point = ((used * GOLDEN_RATIO) % 1) * free;
  return open.find((tier) => (point -= freeSlices(tier)) < 0);
}

const GOLDEN_RATIO = 0.6180339887498949;

export function tierOfSlice(array: FastArray, slice: number): Tier {
  return poolOf(array, ownerOf(array, slice)).tiers[array.slices.tier[slice]]!;
}

/** Puts a slice that is in no tier into the emptiest RAID group of this one. */
export function enterTier(array: FastArray, slice: number, tier: Tier): void {
  const { groups } = tier;
  let emptiest = 0;
  for (let index = 1; index < groups.length; index++) {
    const fill = groups[index].usedSlices / groups[index].totalSlices;
    if (fill < groups[emptiest].usedSlices / groups[emptiest].totalSlices) emptiest = index;
  }
  assert(freeSlices(tier) > 0, 'a slice enters a tier that has room');
  array.slices.tier[slice] = tier.number;
  array.slices.group[slice] = emptiest;
  countSlice(array, slice, 1);
}

export function leaveTier(array: FastArray, slice: number): void {
  countSlice(array, slice, -1);
}

function countSlice(array: FastArray, slice: number, change: 1 | -1): void {
  const tier = tierOfSlice(array, slice);
  tier.usedSlices += change;
  tier.groups[array.slices.group[slice]].usedSlices += change;
  ownerOf(array, slice).slicesByTier[tier.number] += change;
}
