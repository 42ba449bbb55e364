import { STEP_MS } from './clock';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from './units';

/** Finest first. Each interval is a multiple of the one before. */
export const RESOLUTIONS = [
  { intervalMs: STEP_MS, keptMs: HOUR_MS },
  { intervalMs: MINUTE_MS, keptMs: 6 * HOUR_MS },
  { intervalMs: 5 * MINUTE_MS, keptMs: 2 * DAY_MS },
  { intervalMs: HOUR_MS, keptMs: 30 * DAY_MS },
  { intervalMs: 4 * HOUR_MS, keptMs: 90 * DAY_MS },
] as const;

/** Counters for one object, and what they gained in each past interval, in rings of fixed size. */
export interface History {
  startMs: number;
  /** Only ever added to. A level, such as dirty pages, is added as level × seconds. */
  totals: Float64Array;
  rings: Ring[];
}

interface Ring {
  /** The totals when the interval now in progress began. */
  opening: Float64Array;
  gains: Float32Array;
}

export function createHistory(counterCount: number, startMs: number): History {
  return {
    startMs: Math.floor(startMs / STEP_MS) * STEP_MS,
    totals: new Float64Array(counterCount),
    rings: RESOLUTIONS.map(({ intervalMs, keptMs }) => ({
      opening: new Float64Array(counterCount),
      gains: new Float32Array((keptMs / intervalMs) * counterCount),
    })),
  };
}

/** Rewrites one set of counters in a newer layout. It must work on a gain as it does on a total. */
export type Conversion = (from: ArrayLike<number>, to: Float32Array | Float64Array) => void;

/** For a history that was saved with other counters. */
export function convertHistory(history: History, counterCount: number, convert: Conversion): void {
  const before = history.totals.length;
  const fresh = createHistory(counterCount, history.startMs);
  convert(history.totals, fresh.totals);
  history.rings.forEach(({ opening, gains }, level) => {
    const ring = fresh.rings[level];
    // By way of the interval in progress, so that a conversion need not be linear.
    convert(
      history.totals.map((total, counter) => total - opening[counter]),
      ring.opening,
    );
    ring.opening = fresh.totals.map((total, counter) => total - ring.opening[counter]);
    for (let slot = 0; slot * before < gains.length; slot++) {
      convert(
        gains.subarray(slot * before, (slot + 1) * before),
        ring.gains.subarray(slot * counterCount, (slot + 1) * counterCount),
      );
    }
  });
  Object.assign(history, fresh);
}

/** Makes room for counters that have been added at the end since the history was saved. */
export function widenHistory(history: History, counterCount: number): void {
  convertHistory(history, counterCount, (from, to) => to.set(from));
}

function ringOffset(history: History, level: number, startMs: number): number {
  const { intervalMs, keptMs } = RESOLUTIONS[level];
  // Both fit 32 bits, and the remainder of whole numbers is much the quicker.
  const slot = ((startMs / intervalMs) | 0) % ((keptMs / intervalMs) | 0);
  return slot * history.totals.length;
}

/** Call at the end of every step. */
export function closeIntervals(history: History, nowMs: number): void {
  const { totals, rings } = history;
  for (let level = 0; level < rings.length; level++) {
    const { intervalMs } = RESOLUTIONS[level];
    if (!Number.isInteger(nowMs / intervalMs)) return;
    const { opening, gains } = rings[level];
    const offset = ringOffset(history, level, nowMs - intervalMs);
    for (let counter = 0; counter < totals.length; counter++) {
      gains[offset + counter] = totals[counter] - opening[counter];
      opening[counter] = totals[counter];
    }
  }
}

export interface Interval {
  startMs: number;
  endMs: number;
  gains: ArrayLike<number>;
}

/**
 * The intervals that cover the last `spanMs` before `endMs`, the end of the latest step, at the
 * finest resolution that reaches back so far. The newest may be incomplete.
 */
export function readIntervals(
  history: History,
  endMs: number,
  spanMs: number,
): { intervalMs: number; intervals: Interval[] } {
  const coveredMs = Math.min(spanMs, endMs - history.startMs);
  const finest = RESOLUTIONS.findIndex(({ keptMs }) => keptMs >= coveredMs);
  const level = finest < 0 ? RESOLUTIONS.length - 1 : finest;
  const { intervalMs, keptMs } = RESOLUTIONS[level];
  const { opening, gains } = history.rings[level];

  const intervals: Interval[] = [];
  const fromMs = endMs - Math.min(coveredMs, keptMs);
  if (fromMs === endMs) return { intervalMs, intervals };
  for (let at = Math.floor(fromMs / intervalMs) * intervalMs; at < endMs; at += intervalMs) {
    const offset = ringOffset(history, level, at);
    intervals.push({
      startMs: Math.max(at, history.startMs),
      endMs: Math.min(at + intervalMs, endMs),
      gains:
        at + intervalMs <= endMs
          ? gains.subarray(offset, offset + opening.length)
          : history.totals.map((total, counter) => total - opening[counter]),
    });
  }
  return { intervalMs, intervals };
}

/** What the counters gained in the whole interval that ends then, which its ring must still hold. */
export function gainsIn(history: History, intervalMs: number, endMs: number): Interval {
  const level = RESOLUTIONS.findIndex((resolution) => resolution.intervalMs === intervalMs);
  const { length } = history.totals;
  const offset = ringOffset(history, level, endMs - intervalMs);
  return {
    startMs: Math.min(endMs, Math.max(endMs - intervalMs, history.startMs)),
    endMs,
    gains:
      endMs > history.startMs
        ? history.rings[level].gains.subarray(offset, offset + length)
        : new Float32Array(length),
  };
}

/**
 * The totals at a moment within the hour before `endMs`, the end of the latest step. Inside a step
 * they are taken to grow evenly.
 */
export function totalsAt(history: History, endMs: number, atMs: number): Float64Array {
  if (atMs <= history.startMs) return new Float64Array(history.totals.length);
  const totals = history.totals.slice();
  for (let stepEndMs = endMs; stepEndMs > atMs; stepEndMs -= STEP_MS) {
    const { gains } = gainsIn(history, STEP_MS, stepEndMs);
    const share = Math.min(1, (stepEndMs - atMs) / STEP_MS);
    totals.forEach(
      (total, counter) => (totals[counter] = Math.max(0, total - share * gains[counter])),
    );
  }
  return totals;
}

/** What the counters gained in up to `spanMs`, at most an hour, before `endMs`. */
export function recentGains(
  history: History,
  endMs: number,
  spanMs: number,
): { gains: Float64Array; seconds: number } {
  const gains = new Float64Array(history.totals.length);
  const fromMs = Math.max(history.startMs, endMs - spanMs);
  for (let stepEndMs = endMs; stepEndMs > fromMs; stepEndMs -= STEP_MS) {
    const step = gainsIn(history, STEP_MS, stepEndMs).gains;
    gains.forEach((sum, counter) => (gains[counter] = sum + step[counter]));
  }
  return { gains, seconds: (endMs - fromMs) / SECOND_MS };
}
