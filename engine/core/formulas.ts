import { ratio, type Formula } from './metrics';
import { MB } from './units';

function total(gains: ArrayLike<number>, counters: number[]): number {
  return counters.reduce((sum, counter) => sum + gains[counter], 0);
}

/** A rate; or, for a counter of level × seconds, the mean level. */
export function perSecond(...counters: number[]): Formula {
  return (gains, seconds) => total(gains, counters) / seconds;
}

export function megabytesPerSecond(counter: number): Formula {
  return (gains, seconds) => gains[counter] / MB / seconds;
}

export function quotient(dividend: number[], divisor: number[]): Formula {
  return (gains) => ratio(total(gains, dividend), total(gains, divisor));
}

export function hitRatio(hits: number[], misses: number[]): Formula {
  return quotient(hits, [...hits, ...misses]);
}

export function scaled(formula: Formula, factor: number): Formula {
  return (gains, seconds) => {
    const value = formula(gains, seconds);
    return value === null ? null : value * factor;
  };
}
