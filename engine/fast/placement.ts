import { assert } from '../core/assert';
import { sumOf } from '../core/collections';
import type { FastArray } from './array';
import { GroupTournament, emptiestGroup } from './emptiest-group';
import { freeSlices, poolFreeSlices, poolTotalSlices, type Pool, type Tier } from './pool';
import { claimSlot, releaseSlot } from './raid-group';
import { ownerOf, poolOf, type Resource } from './resource';
import {
  NONE,
  claimSlice,
  countUnmapped,
  growthForSlices,
  mapSlice,
  placedUnder,
  releaseSlice,
  sliceAt,
} from './slices';
import { dropMoves } from './vp/relocation-state';
import type { TieringPolicy } from './vp/terms';

export const GOLDEN_RATIO = 0.6180339887498949;

/** A new slice for the resource, or `NONE` if the pool is full. No placed slice is moved for it. */
export function takeSlice(array: FastArray, resource: Resource, position: number): number {
  const pool = poolOf(array, resource);
  // Checked first, because a full pool is asked again by every write that fails.
  if (poolFreeSlices(pool) === 0) return NONE;
  const slice = claimSlice(array.slices, array.resources.indexOf(resource), position, array.epoch);
  const policy = resource.placedAs ?? resource.tieringPolicy;
  enterTier(array, slice, firstTier(pool.tiers, policy), placedUnder(policy));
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
  return countUnmapped(resource.sliceMap, sliceCount);
}

/** The memory that the array would take for so many more slices. */
export function growthFor(array: FastArray, addedSlices: number): number {
  const inUse = sumOf(array.pools, (pool) => poolTotalSlices(pool) - poolFreeSlices(pool));
  return growthForSlices(array.slices, inUse, addedSlices);
}

/** Allocates the resource's first `sliceCount` positions, as `allocateSlice` would one by one. The pool must have room. */
export function mapPositions(array: FastArray, resource: Resource, sliceCount: number): void {
  if (sliceCount === 0) return;
  const { slices, epoch } = array;
  const { sliceMap } = resource;
  const { tiers } = poolOf(array, resource);
  const owner = array.resources.indexOf(resource);
  const policy = resource.placedAs ?? resource.tieringPolicy;
  const arrival = placedUnder(policy);
  const tournaments = tiers.map((tier) => tier && new GroupTournament(tier.groups));
  for (let position = 0; position < sliceCount; position++) {
    if (sliceAt(sliceMap, position) !== NONE) continue;
    const tier = firstTier(tiers, policy);
    const tournament = tournaments[tier.number]!;
    const group = tournament.emptiest;
    const slice = claimSlice(slices, owner, position, epoch);
    enterGroup(array, slice, tier, group, arrival);
    tournament.update(group);
    mapSlice(sliceMap, position, slice);
  }
}

function firstTier(tiers: Pool['tiers'], policy: TieringPolicy): Tier {
  let free = 0;
  let used = 0;
  let lowest: Tier | null = null;
  for (const tier of tiers) {
    if (freeSlices(tier) === 0) continue;
    if (policy !== 'auto' && policy !== 'lowest') return tier!;
    free += freeSlices(tier);
    used += tier!.usedSlices;
    lowest = tier;
  }
  assert(lowest !== null, 'the pool has room for a slice');
  if (policy === 'lowest') return lowest;

  // The count of used slices indexes a low-discrepancy sequence, so even a short run of
  // allocations divides in proportion to free space, with no random numbers.
  const turns = used * GOLDEN_RATIO;
  let point = (turns - Math.floor(turns)) * free;
  for (const tier of tiers) if ((point -= freeSlices(tier)) < 0) return tier!;
  return lowest;
}

export function tierOfSlice(array: FastArray, slice: number): Tier {
  return poolOf(array, ownerOf(array, slice)).tiers[array.slices.tier[slice]]!;
}

/** Puts a slice that is in no tier into the emptiest RAID group of this one. */
export function enterTier(array: FastArray, slice: number, tier: Tier, arrival: number): void {
  enterGroup(array, slice, tier, emptiestGroup(tier.groups), arrival);
}

function enterGroup(
  array: FastArray,
  slice: number,
  tier: Tier,
  group: number,
  arrival: number,
): void {
  const { slices } = array;
  assert(freeSlices(tier) > 0, 'a slice enters a tier that has room');
  slices.tier[slice] = tier.number;
  slices.group[slice] = group;
  slices.slot[slice] = claimSlot(tier.groups[group]);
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
