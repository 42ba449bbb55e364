/**
 * Follows a mean through noisy samples. A sampled lab sees a few requests in a step, so a steady
 * figure needs a long memory, a warming cache needs no lag, and a power loss needs no memory at all.
 *
 * So there is a slow estimate, a line fitted to fading samples, and a quick one, by double exponential
 * smoothing. The quick one is believed as far as the line's slope stands out from the noise. Both start
 * afresh when the newest samples disagree with them.
 *
 * Noise depends on how many of the samples were not zero, which are called events: 1,000 reads of
 * which 10 missed the cache say as little about the drives as 20 reads of which 10 did. So memory is
 * measured in events. A trend is a row of numbers in its owner's array.
 */
export enum Trend {
  /** The figure to use now. */
  Level,
  /** Of the samples that are remembered: their count, mean and mean age, and two moments of age. */
  Weight,
  Mean,
  Age,
  AgeSquares,
  AgeProducts,
  /** The samples smoothed once, and twice. */
  Smooth,
  Smoother,
  /** For the newest samples, and for the fairly new: their count, their sum, and what was expected. */
  Newest,
  Newer = Newest + 3,
  Count = Newer + 3,
}

/** The memories of the two estimates, in events, and the most samples that the slow one keeps. */
const SLOW_EVENTS = 700;
const QUICK_EVENTS = 35;
const MOST_WEIGHT = 30_000;

/** A lead of 1 cancels the lag behind a straight line. The quick estimate is believed late, so it takes a little more. */
const LEAD = 1.1;

/** A slope is believed at all from this many standard errors, squared. */
const LEAST_SLOPE = 0.5;

/** The most that a run of zeros counts for, against the first event that comes. */
const QUIET_WEIGHT = 2000;

/** An event that is rarer than this no longer happens. */
const RAREST = 1e-6;

/** How many events each check looks back over, and the squared standard errors at which it fails. */
const NEWEST = { events: 6, alarm: 18 };
const NEWER = { events: 60, alarm: 14 };

const FEWEST_TO_DISAGREE = 3;

/** Keeps a run of equal samples from making the next small difference look large. */
const LEAST_VARIANCE = 0.2;

/** Some samples of one step. */
export interface Batch {
  count: number;
  mean: number;
  /** The size of a sample that is an event, with the larger ones weighing more. */
  eventSize: number;
}

/** The variance of one sample, where their mean is `mean`. */
function varianceOf(mean: number, eventSize: number): number {
  return mean * Math.max(eventSize - mean, LEAST_VARIANCE * Math.max(eventSize, mean));
}

function disagrees(
  count: number,
  seen: number,
  expected: number,
  eventSize: number,
  alarm: number,
): boolean {
  const gap = seen - expected;
  return (
    count >= FEWEST_TO_DISAGREE &&
    gap * gap > alarm * count * varianceOf((seen + expected) / (2 * count), eventSize)
  );
}

/** Whether a batch alone shows that the level is wrong. */
export function isSurprise(level: number, { count, mean, eventSize }: Batch): boolean {
  return disagrees(count, count * mean, count * level, eventSize, NEWEST.alarm);
}

/** As if `weight` samples had all been at this level. */
export function restartTrend(row: Float64Array, at: number, level: number, weight: number): void {
  for (let word = 0; word < Trend.Count; word++) row[at + word] = 0;
  row[at + Trend.Level] = row[at + Trend.Mean] = level;
  row[at + Trend.Smooth] = row[at + Trend.Smoother] = level;
  setWeight(row, at, weight);
}

function setWeight(row: Float64Array, at: number, weight: number): void {
  row[at + Trend.Weight] = weight;
  row[at + Trend.Age] = weight / 2;
  row[at + Trend.AgeSquares] = (weight * weight * weight) / 12;
}

/** For samples that are all zero, while the level is too. */
export function stayQuiet(row: Float64Array, at: number, count: number): void {
  const weight = row[at + Trend.Weight];
  if (weight < QUIET_WEIGHT) setWeight(row, at, Math.min(QUIET_WEIGHT, weight + count));
}

/** Returns whether it started afresh. */
export function followTrend(row: Float64Array, at: number, batch: Batch): boolean {
  const { count, mean, eventSize } = batch;
  const level = row[at + Trend.Level];
  if (isSurprise(level, batch)) {
    restartTrend(row, at, mean, count);
    return true;
  }
  const events = count * Math.min(1, (mean + level) / (2 * eventSize));
  if (
    failsCheck(row, at, at + Trend.Newest, NEWEST, batch, events) ||
    failsCheck(row, at, at + Trend.Newer, NEWER, batch, events)
  )
    return true;

  const doubt = fitLine(row, at, batch, events);
  const fitted = row[at + Trend.Mean];
  if (fitted < RAREST * eventSize) {
    restartTrend(row, at, 0, QUIET_WEIGHT);
    return true;
  }
  const quick = smooth(row, at, batch);
  const rise = (-row[at + Trend.AgeProducts] * row[at + Trend.Age]) / row[at + Trend.AgeSquares];
  const slow = Math.max(fitted / 2, fitted + (1 - doubt) * rise);
  row[at + Trend.Level] = quick + doubt * (slow - quick);
  return false;
}

/** Adds the batch to one of the checks, and restarts the trend from that check's samples if it fails. */
function failsCheck(
  row: Float64Array,
  at: number,
  check: number,
  { events, alarm }: typeof NEWEST,
  batch: Batch,
  batchEvents: number,
): boolean {
  const kept = events / (events + batchEvents);
  const count = (row[check] = row[check] * kept + batch.count);
  const seen = (row[check + 1] = row[check + 1] * kept + batch.count * batch.mean);
  const expected = (row[check + 2] = row[check + 2] * kept + batch.count * row[at + Trend.Level]);
  if (!disagrees(count, seen, expected, batch.eventSize, alarm)) return false;
  restartTrend(row, at, seen / count, count / 4);
  return true;
}

/** Adds the batch to the line, and returns the share of its slope that chance could explain. */
function fitLine(
  row: Float64Array,
  at: number,
  { count, mean, eventSize }: Batch,
  events: number,
): number {
  const kept = 1 / (1 + events / SLOW_EVENTS + count / MOST_WEIGHT);
  const before = row[at + Trend.Weight] * kept;
  const part = count / (before + count);
  const ageGap = -count / 2 - row[at + Trend.Age];
  const meanGap = mean - row[at + Trend.Mean];
  const squares =
    row[at + Trend.AgeSquares] * kept +
    ageGap * ageGap * before * part +
    (count * count * count) / 12;
  const products = row[at + Trend.AgeProducts] * kept + ageGap * meanGap * before * part;
  row[at + Trend.Weight] = before + count;
  row[at + Trend.Mean] += meanGap * part;
  row[at + Trend.Age] += count + ageGap * part;
  row[at + Trend.AgeSquares] = squares;
  row[at + Trend.AgeProducts] = products;
  const noise = LEAST_SLOPE * squares * varianceOf(row[at + Trend.Mean], eventSize);
  return products * products > noise ? noise / (products * products) : 1;
}

/** The gain must not depend on the batch's own events, or the estimate would lean towards them. */
function smooth(row: Float64Array, at: number, { count, mean, eventSize }: Batch): number {
  const expected = count * Math.min(1, row[at + Trend.Smoother] / eventSize);
  const gain = Math.max(expected / (expected + QUICK_EVENTS), count / row[at + Trend.Weight]);
  const once = (row[at + Trend.Smooth] += gain * (mean - row[at + Trend.Smooth]));
  const twice = (row[at + Trend.Smoother] += gain * (once - row[at + Trend.Smoother]));
  return Math.max(once / 2, once + LEAD * (once - twice));
}
