import { durationSchema } from '@/engine/core/input';
import { RefusalError, invalid, refuse } from '@/engine/core/refusal';
import type { Check, Condition } from '@/engine/scenario/exercise';
import type { Simulation } from '@/engine/simulation';

function holds(condition: Condition, value: unknown): boolean {
  if (typeof condition !== 'object' || condition === null) return value === condition;
  const { atLeast, atMost, not } = condition;
  const isBounded = atLeast !== undefined || atMost !== undefined;
  if (
    isBounded &&
    !(typeof value === 'number' && value >= (atLeast ?? value) && value <= (atMost ?? value))
  )
    return false;
  return value !== not;
}

/** A path goes through a list to each of its items, or to its `length`. */
function valuesAt(value: unknown, path: string[]): unknown[] {
  const [key, ...rest] = path;
  if (Array.isArray(value) && key !== 'length')
    return value.flatMap((item) => valuesAt(item, path));
  if (key === undefined) return [value];
  const isThere = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return isThere ? valuesAt(Reflect.get(value, key), rest) : [];
}

function countMatches(simulation: Simulation, { view, where = {} }: Check): number {
  const meets = (item: unknown): boolean =>
    Object.entries(where).every(([path, condition]) =>
      valuesAt(item, path.split('.')).some((value) => holds(condition, value)),
    );
  return [simulation.view(view!)].flat().filter(meets).length;
}

/** Null while its object does not exist, or there is nothing to measure. */
function measure(simulation: Simulation, { metric, object, last = '1h' }: Check): number | null {
  try {
    const { summary, series } = simulation.metrics(durationSchema.parse(last), object);
    if (!Object.hasOwn(summary, metric!))
      refuse(
        invalid(
          'unknown_metric',
          `There is no metric "${metric}". Use: ${Object.keys(summary).join(', ')}.`,
        ),
      );
    return series.some((point) => point[metric!] !== null) ? summary[metric!] : null;
  } catch (error) {
    if (error instanceof RefusalError && error.refusal.kind === 'unknown') return null;
    throw error;
  }
}

function formatMetric(name: string, value: number): string {
  if (/(Ratio|Share|Utilization)$/.test(name)) return `${Math.round(100 * value)}%`;
  const unit = name.endsWith('Ms') ? ' ms' : /iops$/i.test(name) ? ' IOPS' : '';
  return Number(value.toPrecision(3)).toLocaleString('en-US') + unit;
}

/** What is still wrong, or null. */
export function problemWith(simulation: Simulation, check: Check): string | null {
  const { metric, last = '1h', is = { atLeast: 1 }, otherwise } = check;
  if (metric === undefined) return holds(is, countMatches(simulation, check)) ? null : otherwise;
  const value = measure(simulation, check);
  if (value === null) return `${otherwise} There was nothing to measure in the last ${last}.`;
  return holds(is, value)
    ? null
    : `${otherwise} Over the last ${last} it was ${formatMetric(metric, value)}.`;
}
