import { createPageTable, type PageTable } from '../../cache/page-table';
import type { Clock } from '../../core/clock';
import { sumOf } from '../../core/collections';
import { createHistory, type History } from '../../core/history';
import type { DriveSet } from '../../drives/drive-set';
import { CacheCounter } from '../counters';
import type { Pool } from '../pool';

export const FAST_CACHE_ID = 'fast-cache';

export type FastCacheState =
  'none' | 'creating' | 'ok' | 'expanding' | 'shrinking' | 'deleting' | 'degraded';

/** One cache for the whole array. It exists with no pairs while its state is `none`. */
export interface FastCache {
  state: FastCacheState;
  /** The key of the one kind of drive that it is made of. */
  driveKind: string | null;
  /** Null until the first pair is added. */
  drives: DriveSet | null;
  pairs: Pair[];
  /** The pools that it will be enabled for, and already serves, while it is being created. */
  enablingPoolIds: string[];
  /** The memory map, and the chunks that the policy engine is watching. */
  table: PageTable;
  candidates: number;
  maxCandidates: number;
  history: History;
}

/** A RAID 1 pair. Page counts are of tracked pages. */
export interface Pair {
  id: string;
  /** A `binding` pair holds nothing yet; a `draining` one takes no promotions and no writes. */
  state: 'binding' | 'active' | 'draining';
  driveIds: string[];
  sizeBytes: number;
  totalPages: number;
  usedPages: number;
  dirtyPages: number;
}

/** The lists of the table. All are in order of last use. */
export enum PageList {
  Candidates,
  Clean,
  /** Cleaned and not used since. Kept apart, because joining `Clean` would lose their age. */
  Cleaned,
  Dirty,
  Count,
}

export function createMemoryMap(): PageTable {
  return createPageTable(PageList.Count, 3);
}

export function createFastCache(clock: Clock): FastCache {
  return {
    state: 'none',
    driveKind: null,
    drives: null,
    pairs: [],
    enablingPoolIds: [],
    table: createMemoryMap(),
    candidates: 0,
    maxCandidates: 0,
    history: createHistory(CacheCounter.Count, clock.nowMs),
  };
}

export function servesPool(cache: FastCache, pool: Pool): boolean {
  return (
    pool.useFastCache || (cache.state === 'creating' && cache.enablingPoolIds.includes(pool.id))
  );
}

export function sumOfPairsInService(cache: FastCache, amount: (pair: Pair) => number): number {
  return sumOf(cache.pairs, (pair) => (pair.state === 'binding' ? 0 : amount(pair)));
}
