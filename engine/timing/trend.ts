/**
 * Follows a mean through noisy samples. A sampled lab sees a few requests in a step, so a steady
 * figure needs a long memory, a warming cache needs no lag, and a power loss needs no memory at all.
 * This fits a line to fading samples, trusts its slope only as far as that stands out from the noise,
 * and starts afresh when the newest samples disagree with it.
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
  /** For the newest samples, and for the fairly new: their count, their sum, and what was expected. */
  Newest,
  Newer = Newest + 3,
  Count = Newer + 3,
}

const EVENTS_KEPT = 700;
const MOST_WEIGHT = 30_000;

/** The most that a run of zeros counts for, against the first event that comes. */
const QUIET_WEIGHT = 2000;

/** An event that is rarer than this no longer happens. */
const RAREST = 1e-6;

/** A slope counts from this many standard errors, squared. */
const SLOPE_SIGNIFICANCE = 2;

/** How many events each check looks back over, and the squared error at which it starts afresh. */
const NEWEST = { events: 6, alarm: 13 };
const NEWER = { events: 60, alarm: 9 };

/** Even where every request is an event, they differ in cost. */
const LEAST_VARIANCE = 0.2;

/** Some samples of one step. */
export interface Batch {
  count: number;
  mean: number;
  /** The size of a sample that is an event. */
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
  return gap * gap > alarm * count * varianceOf((seen + expected) / (2 * count), eventSize);
}

/** Whether a batch alone shows that the level is wrong. */
export function isSurprise(level: number, { count, mean, eventSize }: Batch): boolean {
  return disagrees(count, count * mean, count * level, eventSize, NEWEST.alarm);
}

/** As if `weight` samples had all been at this level. */
export function restartTrend(row: Float64Array, at: number, level: number, weight: number): void {
  for (let word = 0; word < Trend.Count; word++) row[at + word] = 0;
  row[at + Trend.Level] = row[at + Trend.Mean] = level;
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

/** Adds the batch to one of the checks, and restarts the trend from that check's samples if it fails. */
function passesCheck(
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
  if (!disagrees(count, seen, expected, batch.eventSize, alarm)) return true;
  restartTrend(row, at, seen / count, count / 4);
  return false;
}

export function followTrend(row: Float64Array, at: number, batch: Batch): void {
  const { count, mean, eventSize } = batch;
  const level = row[at + Trend.Level];
  if (isSurprise(level, batch)) return restartTrend(row, at, mean, count);
  const events = count * Math.min(1, (mean + level) / (2 * eventSize));
  if (!passesCheck(row, at, at + Trend.Newest, NEWEST, batch, events)) return;
  if (!passesCheck(row, at, at + Trend.Newer, NEWER, batch, events)) return;

  const kept = 1 / (1 + events / EVENTS_KEPT + count / MOST_WEIGHT);
  const before = row[at + Trend.Weight] * kept;
  const weight = before + count;
  const ageGap = -count / 2 - row[at + Trend.Age];
  const meanGap = mean - row[at + Trend.Mean];
  const joint = (before * count) / weight;
  const age = row[at + Trend.Age] + count + (ageGap * count) / weight;
  const fitted = row[at + Trend.Mean] + (meanGap * count) / weight;
  if (fitted < RAREST * eventSize) return restartTrend(row, at, 0, QUIET_WEIGHT);
  const squares =
    row[at + Trend.AgeSquares] * kept + ageGap * ageGap * joint + (count * count * count) / 12;
  const products = row[at + Trend.AgeProducts] * kept + ageGap * meanGap * joint;
  row[at + Trend.Weight] = weight;
  row[at + Trend.Mean] = fitted;
  row[at + Trend.Age] = age;
  row[at + Trend.AgeSquares] = squares;
  row[at + Trend.AgeProducts] = products;

  const noise = SLOPE_SIGNIFICANCE * squares * varianceOf(fitted, eventSize);
  const trust = products * products > noise ? 1 - noise / (products * products) : 0;
  row[at + Trend.Level] = Math.max(fitted / 8, fitted - (trust * products * age) / squares);
}
