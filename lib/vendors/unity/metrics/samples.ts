import { STEP_MS, lastStepEndMs } from '@/engine/core/clock';
import { sumOf } from '@/engine/core/collections';
import { RESOLUTIONS, gainsIn, totalsAt, type History } from '@/engine/core/history';
import { invalid, refuse } from '@/engine/core/refusal';
import { MINUTE_MS, SECOND_MS } from '@/engine/core/units';
import type { UnityArray } from '../array';
import { METRICS, type Metric } from './catalogue';

/** A path that a client asked for, which may name a processor or an object in place of a `*`. */
export interface Selection {
  path: string;
  metric: Metric;
  processor: string;
  key: string;
}

export interface Sample {
  processor: string;
  key?: string;
  value: number;
}

/** What a history gained over some seconds. */
type Span = (history: History) => { gains: ArrayLike<number>; seconds: number };

export const REAL_TIME_SECONDS = { least: 5, most: 300 };
export const HISTORY_SECONDS = RESOLUTIONS.filter(({ intervalMs }) => intervalMs >= MINUTE_MS).map(
  ({ intervalMs }) => intervalMs / SECOND_MS,
);

export function selectMetric(path: string, needs: 'isRealTime' | 'isHistorical'): Selection {
  const parts = path.split('.');
  for (const metric of METRICS) {
    const pattern = metric.path.split('.');
    if (
      pattern.length !== parts.length ||
      pattern.some((part, at) => part !== '*' && part !== parts[at])
    )
      continue;
    if (!metric[needs]) {
      refuse(
        invalid(
          'wrong_metric_kind',
          `The metric ${path} is not available ${needs === 'isRealTime' ? 'in real time' : 'as history'}.`,
        ),
      );
    }
    const [processor, key = '*'] = parts.filter((_, at) => pattern[at] === '*');
    return { path, metric, processor, key };
  }
  return refuse(invalid('unknown_metric', `There is no metric ${path}.`));
}

function evaluate(
  array: UnityArray,
  { metric, ...wanted }: Selection,
  span: Span,
  idleSeconds: number,
): Sample[] {
  const fits = (pattern: string, name = '*'): boolean => pattern === '*' || pattern === name;
  const processors = array.view('parts').filter(({ kind }) => kind === 'storageProcessor');
  const subjects = array
    .once(metric.subjects, () => metric.subjects(array))
    .filter(({ key }) => fits(wanted.key, key));
  const spans = new Map<History, ReturnType<Span>>();
  for (const history of subjects.flatMap(({ histories }) => histories))
    if (!spans.has(history)) spans.set(history, span(history));

  return processors
    .filter(({ id }) => fits(wanted.processor, id))
    .flatMap(({ id: processor }) =>
      subjects
        .filter(({ owner, isOwnersAlone }) => !isOwnersAlone || owner === processor)
        .map((subject) => {
          const { key, owner, share = 1, convert = (gains) => gains } = subject;
          const read = subject.histories.map((history) => spans.get(history)!);
          const counters = read.map(({ gains }) => convert(gains));
          const whole = (counter: number): number => sumOf(counters, (gains) => gains[counter]);
          const part =
            owner && processors.length > 1 ? Number(owner === processor) : 1 / processors.length;
          const own = (counter: number): number => whole(counter) * share * part;
          const seconds = read.length === 1 ? read[0].seconds : idleSeconds;
          const value = metric.formula({ own, whole, seconds, subject, processor, array });
          return { processor, key, value: Number.isFinite(value) ? value : 0 };
        }),
    );
}

/** The newest sample's time. Between steps nothing is known yet, so such intervals run a step behind. */
export function latestSampleMs({ state: { clock } }: UnityArray, seconds: number): number {
  const intervalMs = seconds * SECOND_MS;
  const knownMs = clock.nowMs - (intervalMs % STEP_MS === 0 ? 0 : STEP_MS);
  return Math.floor(knownMs / intervalMs) * intervalMs;
}

export function isCounter({ type }: Metric): boolean {
  return type === 'counter' || type === 'virtualCounter';
}

/** `atMs` is within the last hour. */
export function realTimeSample(
  array: UnityArray,
  selection: Selection,
  atMs: number,
  seconds: number,
): Sample[] {
  const { clock } = array.state;
  const fromMs = isCounter(selection.metric) ? clock.startMs : atMs - seconds * SECOND_MS;
  const secondsFrom = (startMs: number): number =>
    Math.max(0, atMs - Math.max(startMs, fromMs)) / SECOND_MS;
  const span: Span = (history) => {
    const after = totalsAt(history, lastStepEndMs(clock), atMs);
    const before = isCounter(selection.metric)
      ? null
      : totalsAt(history, lastStepEndMs(clock), fromMs);
    return {
      gains: before ? after.map((total, at) => total - before[at]) : after,
      seconds: secondsFrom(history.startMs),
    };
  };
  return evaluate(array, selection, span, secondsFrom(clock.startMs));
}

export interface PastInterval {
  endMs: number;
  seconds: number;
}

/** Newest first. With no length given, each age comes at the finest that is kept for it. */
export function pastIntervals({ state: { clock } }: UnityArray, seconds?: number): PastInterval[] {
  const intervals: PastInterval[] = [];
  for (const { intervalMs, keptMs } of RESOLUTIONS) {
    if (intervalMs < MINUTE_MS || (seconds !== undefined && intervalMs !== seconds * SECOND_MS))
      continue;
    const newestMs = Math.floor(clock.nowMs / intervalMs) * intervalMs;
    const oldest = intervals.at(-1);
    const coveredMs = oldest ? oldest.endMs - oldest.seconds * SECOND_MS : Infinity;
    for (
      let endMs = newestMs;
      endMs > Math.max(clock.startMs, newestMs - keptMs);
      endMs -= intervalMs
    ) {
      if (endMs <= coveredMs) intervals.push({ endMs, seconds: intervalMs / SECOND_MS });
    }
  }
  return intervals;
}

export function pastSample(
  array: UnityArray,
  selection: Selection,
  { endMs, seconds }: PastInterval,
): Sample[] {
  const span: Span = (history) => {
    const { gains, startMs } = gainsIn(history, seconds * SECOND_MS, endMs);
    return { gains, seconds: (endMs - startMs) / SECOND_MS };
  };
  return evaluate(array, selection, span, seconds);
}

/** Whole, unless it is a percentage or comes from history. */
export function roundSample({ metric }: Selection, { value }: Sample, isRealTime: boolean): number {
  if (isRealTime && metric.unit !== '%')
    return isCounter(metric) ? Math.floor(value) : Math.round(value);
  return Math.round(value * 100) / 100;
}
