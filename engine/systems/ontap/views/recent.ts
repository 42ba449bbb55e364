import type { History } from '../../../core/history';
import { recentFigures } from '../../../core/metrics';
import { AGGREGATE_FORMULAS } from '../metrics';
import type { Cluster } from '../state';

/** The load over the last five minutes. What had nothing to measure is null. */
export interface Recent {
  iops: number;
  responseTimeMs: number | null;
  /** Null outside a Flash Pool. */
  readHitRatio: number | null;
}

export function recentLoad(
  { clock }: Cluster,
  history: History | undefined,
  isCached: boolean,
): Recent {
  const figure = recentFigures(clock, history, AGGREGATE_FORMULAS);
  return {
    iops: figure('iops') ?? 0,
    responseTimeMs: figure('responseTimeMs'),
    readHitRatio: isCached ? figure('readHitRatio') : null,
  };
}
