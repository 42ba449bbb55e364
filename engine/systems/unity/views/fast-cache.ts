import { healthOf, type Health } from '../../../core/alerts';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import type { Refusal } from '../../../core/refusal';
import { isDegraded } from '../../../drives/raid';
import {
  FAST_CACHE_ID,
  sumOfPairsInService,
  type FastCacheState,
  type Pair,
} from '../../../fast/cache/fast-cache';
import { CHUNK_BYTES } from '../../../workload/sampling';
import {
  addableCounts,
  cacheDriveCount,
  cacheGroup,
  checkAddDrives,
  checkAnyCacheDrives,
  checkChangeable,
  checkNoCache,
  checkRemoveDrives,
  maxCacheDrives,
  removableCounts,
} from '../commands/fast-cache-rules';
import { installedGroups } from '../drive-groups';
import type { UnityState } from '../state';
import { driveKindView, type DriveKindView } from './drives';

/** Scaled up from the tracked pages. */
export interface PageCounts {
  totalPages: number;
  usedPages: number;
  dirtyPages: number;
}

export interface PairView extends PageCounts, Pick<Pair, 'id' | 'driveIds'> {
  state: Pair['state'] | 'degraded';
}

export interface FastCacheView extends PageCounts {
  state: FastCacheState;
  health: Health;
  drive: DriveKindView | null;
  driveCount: number;
  maxDriveCount: number | null;
  driveIds: string[];
  sizeBytes: number;
  pageBytes: number;
  pairs: PairView[];
  job: JobSummary | null;
  /** The drive counts that each action would accept. */
  choices: { create: (DriveKindView & { counts: number[] })[]; expand: number[]; shrink: number[] };
  refusals: Record<'create' | 'expand' | 'shrink' | 'delete', Refusal | null>;
}

export function fastCacheView(state: UnityState): FastCacheView {
  const cache = state.fastCache;
  const group = cache.state === 'none' ? null : cacheGroup(state);
  const pageCounts = (count: (field: keyof PageCounts) => number): PageCounts => ({
    totalPages: count('totalPages') * state.sampling,
    usedPages: count('usedPages') * state.sampling,
    dirtyPages: count('dirtyPages') * state.sampling,
  });
  const usableGroups = group ? [] : installedGroups(state);
  return {
    state: cache.state === 'ok' && cache.pairs.some(isDegraded) ? 'degraded' : cache.state,
    health: healthOf(state, FAST_CACHE_ID),
    drive: group && driveKindView(group.kind),
    driveCount: cacheDriveCount(state),
    maxDriveCount: group && maxCacheDrives(state, group.kind),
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
    job: runningJobSummary(state, FAST_CACHE_ID),
    choices: {
      create: usableGroups
        .map((usable) => ({ ...driveKindView(usable.kind), counts: addableCounts(state, usable) }))
        .filter(({ counts }) => counts.length > 0),
      expand: group ? addableCounts(state, group) : [],
      shrink: removableCounts(state),
    },
    refusals: {
      create: checkNoCache(state) ?? checkAnyCacheDrives(state),
      expand: checkChangeable(state) ?? checkAddDrives(state, cacheGroup(state), 2),
      shrink: checkChangeable(state) ?? checkRemoveDrives(state, 2),
      delete: checkChangeable(state),
    },
  };
}
