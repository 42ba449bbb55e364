import { healthOf, type Health } from '../../core/alerts';
import { runningJobSummary, type JobSummary } from '../../core/jobs';
import { isDegraded } from '../../drives/raid';
import { CHUNK_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import {
  FAST_CACHE_ID,
  sumOfPairsInService,
  type FastCacheState,
  type Pair,
} from '../cache/fast-cache';

/** Scaled up from the tracked pages. */
export interface PageCounts {
  totalPages: number;
  usedPages: number;
  dirtyPages: number;
}

export interface PairView extends PageCounts, Pick<Pair, 'id' | 'driveIds'> {
  state: Pair['state'] | 'degraded';
}

export interface CacheFacts extends PageCounts {
  state: FastCacheState;
  health: Health;
  driveCount: number;
  driveIds: string[];
  sizeBytes: number;
  pageBytes: number;
  pairs: PairView[];
  job: JobSummary | null;
}

export function cacheFacts(array: FastArray): CacheFacts {
  const cache = array.fastCache;
  const pageCounts = (count: (field: keyof PageCounts) => number): PageCounts => ({
    totalPages: count('totalPages') * array.sampling,
    usedPages: count('usedPages') * array.sampling,
    dirtyPages: count('dirtyPages') * array.sampling,
  });
  return {
    state: cache.state === 'ok' && cache.pairs.some(isDegraded) ? 'degraded' : cache.state,
    health: healthOf(array, FAST_CACHE_ID),
    driveCount: cache.pairs.length * 2,
    driveIds: cache.pairs.flatMap((pair) => pair.driveIds),
    sizeBytes: sumOfPairsInService(cache, (pair) => pair.driveBytes),
    pageBytes: CHUNK_BYTES,
    ...pageCounts((field) => sumOfPairsInService(cache, (pair) => pair[field])),
    pairs: cache.pairs.map((pair) => ({
      id: pair.id,
      state: pair.state === 'active' && isDegraded(pair) ? 'degraded' : pair.state,
      driveIds: [...pair.driveIds],
      ...pageCounts((field) => pair[field]),
    })),
    job: runningJobSummary(array, FAST_CACHE_ID),
  };
}
