import { pow } from '../core/math';

/**
 * Where random I/O lands. Slices are ranked by a power law, and the quarters of each slice by the
 * same exponent. All chunks of a quarter are equally likely, so a sample of them is unbiased, and
 * no single chunk is hot enough to swing it.
 */
export interface Popularity {
  /** The share of the working set that takes each 1/QUANTILES of the I/O, hottest first. */
  quantiles: Float32Array;
  /** Cumulative odds of a slice's hottest three quarters, out of QUARTER_ODDS. */
  quarterOdds: Int32Array;
}

export const QUANTILES = 512;
export const QUARTER_ODDS = 1024;

/** The power law starts this far into the working set, which flattens its peak. */
const PLATEAU = 0.005;

/** The inverse of the cumulative distribution of (x + PLATEAU)^−skew on [0, 1]. */
function workingSetShareFor(ioShare: number, skew: number): number {
  const ratio = (1 + PLATEAU) / PLATEAU;
  const power = 1 - skew;
  const growth =
    Math.abs(power) < 1e-6
      ? pow(ratio, ioShare)
      : pow(1 + ioShare * (pow(ratio, power) - 1), 1 / power);
  return Math.min(1, PLATEAU * (growth - 1));
}

export function createPopularity(skew: number): Popularity {
  const weights = [1, 2, 3, 4].map((rank) => pow(rank, -skew));
  const upTo = (count: number): number => weights.slice(0, count).reduce((a, b) => a + b);
  return {
    quantiles: Float32Array.from({ length: QUANTILES + 1 }, (_, index) =>
      workingSetShareFor(index / QUANTILES, skew),
    ),
    quarterOdds: Int32Array.from([1, 2, 3], (count) =>
      Math.round((QUARTER_ODDS * upTo(count)) / upTo(4)),
    ),
  };
}

/** A step that visits every slice once and scatters neighbouring ranks across the working set. */
export function scatterStride(sliceCount: number): number {
  const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));
  let stride = Math.max(1, Math.round(sliceCount * 0.618));
  while (commonDivisor(stride, sliceCount) !== 1) stride += 1;
  return stride;
}
