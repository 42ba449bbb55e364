import { z } from 'zod';
import { STEP_SECONDS } from '../../core/clock';
import { parseInput, referenceSchema } from '../../core/input';
import { requireObject, type Named } from '../../core/objects';
import { SECOND_MS } from '../../core/units';
import { TIERS, type TierName } from '../../drives/tiers';
import type { ViewParams } from '../../simulation/system';
import type { FastArray } from '../array';
import { tiersOf, type Pool, type Tier } from '../pool';
import { allocatedSlices, forEachSliceOf, poolOf, resourcesIn, type Resource } from '../resource';
import { isMove, movedFrom } from '../slices';
import { relocationStatus } from '../vp/relocation';
import type { Direction } from '../vp/relocation-state';
import type { RelocationStatus } from '../vp/terms';
import { CellFlag, FREE_CELL, OTHER_CELL, heatLevel } from './slice-cells';

const MOST_LISTED = 256;

const PLANNED: Record<Direction, CellFlag> = {
  up: CellFlag.PlannedUp,
  down: CellFlag.PlannedDown,
  within: CellFlag.PlannedWithin,
};

const poolParams = z.strictObject({
  /** By default the first. */
  pool: referenceSchema.optional(),
  /** Shows only this resource's slices. */
  resource: referenceSchema.optional(),
});

const mapParams = poolParams.extend({
  /** The most cells for one tier. */
  cells: z.coerce.number().int().min(1).max(20_000).default(2400),
  /** How long a move stays marked. */
  recentSeconds: z.coerce.number().min(0).default(300),
});

export interface TierMap {
  tier: TierName;
  totalSlices: number;
  usedSlices: number;
  /** Among the slices shown: how many came lately, and how many are listed to move. */
  arrivedSlices: number;
  plannedSlices: number;
  slicesPerCell: number;
  /** For each cell, in the order of the tier's slots: a `heatLevel`, `FREE_CELL` or `OTHER_CELL`. */
  heat: number[];
  /** For each cell, the `CellFlag`s of any of its slices. */
  flags: number[];
}

export interface SliceMapView {
  poolId: string;
  resources: Named[];
  relocationStatus: RelocationStatus;
  /** Slices to start exploring from. */
  hottestSlice: number | null;
  nextSlice: number | null;
  tiers: TierMap[];
}

/** The steady rate of pool I/O that would hold a slice at this temperature. */
export function temperatureIops(array: FastArray, temperature: number): number {
  return (temperature * Math.LN2) / (array.parameters.fastVp.temperatureHalfLifeMs / SECOND_MS);
}

/** Where each RAID group's slots begin, counted across the tier. */
export function groupOffsets(tier: Tier): number[] {
  let offset = 0;
  return tier.groups.map(({ totalSlices }) => (offset += totalSlices) - totalSlices);
}

function chosen(
  array: FastArray,
  params: z.output<typeof poolParams>,
): { pool: Pool; only: Resource | null } {
  const only =
    params.resource === undefined
      ? null
      : requireObject(array.resources, params.resource, 'resource');
  const implied = only ? poolOf(array, only) : array.pools.at(0);
  return { pool: requireObject(array.pools, params.pool ?? implied?.id ?? 'pool_1', 'pool'), only };
}

/** Bins a pool's slices, so that the answer's size does not depend on the pool's. */
export function sliceMapView(array: FastArray, given: ViewParams): SliceMapView {
  const params = parseInput(mapParams, given, 'The query');
  const { pool, only } = chosen(array, params);
  const { slices } = array;
  const bins = pool.tiers.map((tier) => tier && createBins(tier, params.cells));
  const cellOf = (slice: number): number => {
    const { offsets, slicesPerCell } = bins[slices.tier[slice]]!;
    return ((offsets[slices.group[slice]] + slices.slot[slice]) / slicesPerCell) | 0;
  };

  const recentStep = array.clock.step - params.recentSeconds / STEP_SECONDS;
  let hottestSlice: number | null = null;
  for (const resource of resourcesIn(array, pool)) {
    const isShown = only === null || resource === only;
    forEachSliceOf(resource, (slice) => {
      const bin = bins[slices.tier[slice]]!;
      const cell = cellOf(slice);
      bin.isUsed[cell] = 1;
      if (!isShown) return;
      bin.counts[cell] += 1;
      bin.temperatures[cell] += slices.temperature[slice];
      if (isMove(slices.arrival[slice]) && slices.arrivedStep[slice] > recentStep) {
        bin.flags[cell] |= arrivalFlag(array, slice);
        bin.arrivedSlices += 1;
      }
      if (hottestSlice === null || slices.temperature[slice] > slices.temperature[hottestSlice])
        hottestSlice = slice;
    });
  }

  let nextSlice: number | null = null;
  for (const queue of pool.relocation.moves) {
    for (const slice of queue.slices.subarray(queue.next)) {
      if (only !== null && array.resources[slices.owner[slice]] !== only) continue;
      bins[slices.tier[slice]]!.flags[cellOf(slice)] |= PLANNED[queue.direction];
      bins[slices.tier[slice]]!.plannedSlices += 1;
      nextSlice ??= slice;
    }
  }
  const tiers = tiersOf(pool).map((tier) => describeTier(array, tier, bins[tier.number]!));
  return {
    poolId: pool.id,
    resources: resourcesIn(array, pool)
      .filter((resource) => allocatedSlices(resource) > 0)
      .map(({ id, name }) => ({ id, name })),
    relocationStatus: relocationStatus(array, pool),
    hottestSlice,
    nextSlice,
    tiers,
  };
}

interface Bins extends Pick<TierMap, 'slicesPerCell' | 'arrivedSlices' | 'plannedSlices'> {
  offsets: number[];
  isUsed: Uint8Array;
  flags: Uint8Array;
  counts: Int32Array;
  temperatures: Float64Array;
}

function createBins(tier: Tier, mostCells: number): Bins {
  const slicesPerCell = Math.ceil(tier.totalSlices / mostCells);
  const length = Math.ceil(tier.totalSlices / slicesPerCell);
  return {
    offsets: groupOffsets(tier),
    arrivedSlices: 0,
    plannedSlices: 0,
    slicesPerCell,
    isUsed: new Uint8Array(length),
    flags: new Uint8Array(length),
    counts: new Int32Array(length),
    temperatures: new Float64Array(length),
  };
}

function arrivalFlag({ slices }: FastArray, slice: number): number {
  const rise = slices.arrival[slice] - movedFrom(slices.tier[slice]);
  return rise > 0 ? CellFlag.MovedUp : rise < 0 ? CellFlag.MovedDown : CellFlag.MovedWithin;
}

function describeTier(array: FastArray, tier: Tier, bins: Bins): TierMap {
  return {
    tier: TIERS[tier.number],
    totalSlices: tier.totalSlices,
    usedSlices: tier.usedSlices,
    arrivedSlices: bins.arrivedSlices,
    plannedSlices: bins.plannedSlices,
    slicesPerCell: bins.slicesPerCell,
    heat: Array.from(bins.counts, (count, cell) => {
      if (count > 0) return heatLevel(temperatureIops(array, bins.temperatures[cell] / count));
      return bins.isUsed[cell] ? OTHER_CELL : FREE_CELL;
    }),
    flags: Array.from(bins.flags),
  };
}

const rangeParams = poolParams.extend({
  tier: z.enum(TIERS),
  from: z.coerce.number().int().min(0),
  count: z.coerce.number().int().min(1),
});

export interface SliceSummary {
  id: number;
  resourceName: string;
  heat: number;
}

/** The slices in a range of a tier's slots, such as one cell of the map. Hottest first. */
export function slicesView(array: FastArray, given: ViewParams): SliceSummary[] {
  const params = parseInput(rangeParams, given, 'The query');
  const { pool, only } = chosen(array, params);
  const { slices } = array;
  const tier = pool.tiers[TIERS.indexOf(params.tier)];
  if (tier === null) return [];
  const offsets = groupOffsets(tier);
  const found: number[] = [];
  for (const resource of resourcesIn(array, pool).filter(
    (each) => only === null || each === only,
  )) {
    forEachSliceOf(resource, (slice) => {
      if (slices.tier[slice] !== tier.number) return;
      const slot = offsets[slices.group[slice]] + slices.slot[slice];
      if (slot >= params.from && slot < params.from + params.count) found.push(slice);
    });
  }
  return found
    .sort((a, b) => slices.temperature[b] - slices.temperature[a])
    .slice(0, MOST_LISTED)
    .map((id) => ({
      id,
      resourceName: array.resources[slices.owner[id]].name,
      heat: heatLevel(temperatureIops(array, slices.temperature[id])),
    }));
}
