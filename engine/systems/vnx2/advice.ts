import { lastStepEndMs } from '../../core/clock';
import { recentGains } from '../../core/history';
import { HOUR_MS } from '../../core/units';
import type { DriveKind } from '../../drives/drive';
import { ProcessorCounter } from '../../fast/counters';
import type { Resource } from '../../fast/resource';
import { kindByKey } from './catalogue';
import type { VnxState } from './state';
import { PRIVATE_USE_LABELS, type PrivateUse } from './terms';

/** The vendor's best practice for FAST Cache, applied to the lab. */

const SIZING_UTILIZATION = 0.7;
const WARNING_UTILIZATION = 0.8;
const SMALL_CACHE_GB = 600;

export interface Advice {
  id: string;
  severity: 'info' | 'warning';
  message: string;
}

/** Of the busier SP. */
function sustainedUtilization({ processors, clock }: VnxState): number {
  const each = processors.map(({ history }) => {
    const { gains, seconds } = recentGains(history, lastStepEndMs(clock), HOUR_MS);
    return seconds > 0 ? gains[ProcessorCounter.UtilizationSeconds] / seconds : 0;
  });
  return Math.max(...each);
}

export function processorAdvice(state: VnxState): Advice[] {
  const utilization = sustainedUtilization(state);
  if (utilization <= SIZING_UTILIZATION) return [];
  const isHigh = utilization > WARNING_UTILIZATION;
  const verdict = isHigh
    ? `Above ${100 * WARNING_UTILIZATION}%, review the system before relying on FAST Cache: it raises IOPS, and so the load on the SPs.`
    : `A system is sized for at most ${100 * SIZING_UTILIZATION}%.`;
  const message = `SP utilization was ${Math.round(100 * utilization)}% over the last hour. ${verdict}`;
  return [{ id: 'sp-utilization', severity: isHigh ? 'warning' : 'info', message }];
}

export function driveAdvice({ driveType, driveSizeGB }: DriveKind, driveCount: number): Advice[] {
  if (driveType === 'SAS Flash' || (driveCount / 2) * driveSizeGB > SMALL_CACHE_GB) return [];
  const message = `For a FAST Cache of ${SMALL_CACHE_GB} GB or less, SAS Flash drives are suggested rather than ${driveType}.`;
  return [{ id: 'small-cache', severity: 'info', message }];
}

export function privateLunAdvice({
  id,
  name,
  variant,
  useFastCache,
}: Pick<Resource, 'id' | 'name' | 'variant' | 'useFastCache'>): Advice[] {
  if (variant === null || !useFastCache) return [];
  const isReserved = variant === 'reserved';
  const reason = isReserved
    ? 'It gains nothing, and only adds to the work of the cache'
    : 'Its promotions would only take pages from data that needs them';
  const message = `Turn FAST Cache off for "${name}", a ${PRIVATE_USE_LABELS[variant as PrivateUse]}. ${reason}.`;
  return [{ id: `private-${id}`, severity: isReserved ? 'info' : 'warning', message }];
}

export function messagesOf(advice: Advice[]): string[] {
  return advice.map(({ message }) => message);
}

export function adviceView(state: VnxState): Advice[] {
  const { driveKind, pairs, state: cacheState } = state.fastCache;
  return [
    ...processorAdvice(state),
    ...(cacheState === 'ok' ? driveAdvice(kindByKey(driveKind!), 2 * pairs.length) : []),
    ...state.resources.flatMap(privateLunAdvice),
  ];
}
