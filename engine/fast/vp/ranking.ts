import type { FastArray } from '../array';
import { allocatedSlices, copySlicesOf, type Resource } from '../resource';
import { sumOf } from '../../core/collections';
import type { TieringPolicy } from './terms';

/** Policy outranks temperature. */
const POLICY_CLASS: Record<TieringPolicy, number> = {
  highest: 0,
  startHighThenAuto: 1,
  auto: 1,
  lowest: 2,
};
const CLASS_COUNT = 3;

/** Four bands to each doubling, up to 2^48. */
const BAND_COUNT = 4 * 48;
const TIER_COUNT = 3;

const floatView = new Float32Array(1);
const bitsView = new Int32Array(floatView.buffer);
const BITS_OF_ONE = 0x3f800000;

/** A float's exponent and top two fraction bits are its logarithm, to a quarter of a doubling. */
export function temperatureBand(temperature: number): number {
  floatView[0] = temperature + 1;
  return Math.min(BAND_COUNT - 1, (bitsView[0] - BITS_OF_ONE) >> 21);
}

export interface Ranking {
  /** Best claim to a fast tier first. */
  slices: Int32Array;
  /** How many at the end are under Lowest Available Tier. */
  lowestCount: number;
}

/**
 * A counting sort by policy, then temperature band, then present tier. Slices in one band count as
 * equally hot and keep their places, so noise in the statistics moves nothing.
 */
export function rankSlices(array: FastArray, resources: Resource[]): Ranking {
  const { temperature, tier } = array.slices;
  const count = sumOf(resources, allocatedSlices);
  const unranked = new Int32Array(count);
  const keys = new Uint16Array(count);
  const starts = new Int32Array(CLASS_COUNT * BAND_COUNT * TIER_COUNT + 1);

  let seen = 0;
  let lowestCount = 0;
  for (const resource of resources) {
    if (resource.tieringPolicy === 'lowest') lowestCount += allocatedSlices(resource);
    const coldestRow = (POLICY_CLASS[resource.tieringPolicy] + 1) * BAND_COUNT - 1;
    const first = seen;
    seen = copySlicesOf(resource, unranked, first);
    for (let index = first; index < seen; index++) {
      const slice = unranked[index];
      keys[index] = (coldestRow - temperatureBand(temperature[slice])) * TIER_COUNT + tier[slice];
      starts[keys[index] + 1] += 1;
    }
  }
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const slices = new Int32Array(count);
  for (let index = 0; index < count; index++) slices[starts[keys[index]]++] = unranked[index];
  return { slices, lowestCount };
}
