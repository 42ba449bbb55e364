import { assert } from '../core/assert';
import type { FastArray } from './array';
import { freeSlices, poolFreeSlices, tiersOf, type Pool, type Tier } from './pool';
import { claimSlot, releaseSlot } from './raid-group';
import { ownerOf, poolOf, type Resource } from './resource';
import { NONE, claimSlice, mapSlice, placedUnder, releaseSlice, sliceAt } from './slices';
import { dropMoves } from './vp/relocation-state';
import type { TieringPolicy } from './vp/terms';

const GOLDEN_RATIO = 0.6180339887498949;

/** A new slice for the resource, or `NONE` if the pool is full. No placed slice is moved for it. */
export function takeSlice(array: FastArray, resource: Resource, position: number): number {
  const pool = poolOf(array, resource);
  // Checked first, because a full pool is asked again by every write that fails.
  if (poolFreeSlices(pool) === 0) return NONE;
  const slice = claimSlice(array.slices, array.resources.indexOf(resource), position, array.epoch);
  const policy = resource.placedAs ?? resource.tieringPolicy;
  enterTier(array, slice, firstTier(pool, policy), placedUnder(policy));
  return slice;
}

/** Gives a position of the resource its slice, or `NONE` if the pool is full. */
export function allocateSlice(array: FastArray, resource: Resource, position: number): number {
  const slice = takeSlice(array, resource, position);
  if (slice !== NONE) mapSlice(resource.sliceMap, position, slice);
  return slice;
}

/** Returns slices to the pool, and takes them off its relocation list. */
export function freeResourceSlices(array: FastArray, resource: Resource, freed: number[]): void {
  const { slices } = array;
  for (const slice of freed) {
    leaveTier(array, slice);
    releaseSlice(slices, slice);
  }
  dropMoves(poolOf(array, resource).relocation, (slice) => slices.owner[slice] === NONE);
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

function firstTier(pool: Pool, policy: TieringPolicy): Tier {
  const open = tiersOf(pool).filter((tier) => freeSlices(tier) > 0);
  if (policy === 'lowest') return open.at(-1)!;
  if (policy !== 'auto') return open[0];

  // The count of used slices indexes a low-discrepancy sequence, so even a short run of
  // allocations divides in proportion to free space, with no random numbers.
  let free = 0;
  let used = 0;
  for (const tier of open) {
    free += freeSlices(tier);
    used += tier.usedSlices;
  }
  let point = ((used * GOLDEN_RATIO) % 1) * free;
  return open.find((tier) => (point -= freeSlices(tier)) < 0)!;
}

export function tierOfSlice(array: FastArray, slice: number): Tier {
  return poolOf(array, ownerOf(array, slice)).tiers[array.slices.tier[slice]]!;
}

/** Puts a slice that is in no tier into the emptiest RAID group of this one. */
export function enterTier(array: FastArray, slice: number, tier: Tier, arrival: number): void {
  const { slices } = array;
  const { groups } = tier;
  let emptiest = 0;
  for (let index = 1; index < groups.length; index++) {
    const fill = groups[index].usedSlices / groups[index].totalSlices;
    if (fill < groups[emptiest].usedSlices / groups[emptiest].totalSlices) emptiest = index;
  }
  assert(freeSlices(tier) > 0, 'a slice enters a tier that has room');
  slices.tier[slice] = tier.number;
  slices.group[slice] = emptiest;
  slices.slot[slice] = claimSlot(groups[emptiest]);
  slices.arrival[slice] = arrival;
  slices.arrivedStep[slice] = array.clock.step;
  tier.usedSlices += 1;
  ownerOf(array, slice).slicesByTier[tier.number] += 1;
}

export function leaveTier(array: FastArray, slice: number): void {
  const tier = tierOfSlice(array, slice);
  releaseSlot(tier.groups[array.slices.group[slice]], array.slices.slot[slice]);
  tier.usedSlices -= 1;
  ownerOf(array, slice).slicesByTier[tier.number] -= 1;
}
