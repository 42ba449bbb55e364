import { lastStepEndMs } from '../../../core/clock';
import { recentGains, type History } from '../../../core/history';
import { MINUTE_MS } from '../../../core/units';
import { AGGREGATE_FORMULAS } from '../metrics';
import type { Cluster } from '../state';

/** The load over the last five minutes. What had nothing to measure is null. */
export interface Recent {
  iops: number;
  responseTimeMs: number | null;
  /** Null outside a Flash Pool. */
  readHitRatio: number | null;
}

export function recentFigures(
  { clock }: Cluster,
  history: History | undefined,
): (metric: keyof typeof AGGREGATE_FORMULAS) => number | null {
  const recent = history && recentGains(history, lastStepEndMs(clock), 5 * MINUTE_MS);
  return (metric) =>
    recent?.seconds ? AGGREGATE_FORMULAS[metric](recent.gains, recent.seconds) : null;
}

export function recentLoad(figure: ReturnType<typeof recentFigures>, isCached: boolean): Recent {
  return {
    iops: figure('iops') ?? 0,
    responseTimeMs: figure('responseTimeMs'),
    readHitRatio: isCached ? figure('readHitRatio') : null,
  };
}
