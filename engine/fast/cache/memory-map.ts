import {
  PERIODS_PER_WINDOW,
  addAccess,
  ageAccesses,
  countAccesses,
} from '../../cache/access-window';
import {
  DATA,
  KEY_HIGH,
  NO_PAGE,
  insertPage,
  makeNewest,
  makeOldest,
  oldestPage,
  removePage,
} from '../../cache/page-table';
import { assert } from '../../core/assert';
import { STEP_MS } from '../../core/clock';
import type { FastArray } from '../array';
import { CacheCounter } from '../counters';
import { activityOf, ownerOf, type Resource } from '../resource';
import { PageList, type FastCache, type Pair } from './fast-cache';

/** 0 for a chunk that is only watched; else the dirty bit, and above it the pair's index plus 1. */
const PLACE = DATA;
const ACCESSES = DATA + 1;
const USED_STEP = DATA + 2;

const DIRTY_BIT = 1;

export function isResident(cache: FastCache, page: number): boolean {
  return page !== NO_PAGE && cache.table.nodes[page + PLACE] !== 0;
}

export function isDirty(cache: FastCache, page: number): boolean {
  return (cache.table.nodes[page + PLACE] & DIRTY_BIT) !== 0;
}

export function pairIndexOf(cache: FastCache, page: number): number {
  return (cache.table.nodes[page + PLACE] >> 1) - 1;
}

export function pairOf(cache: FastCache, page: number): Pair {
  return cache.pairs[pairIndexOf(cache, page)];
}

export function setPairIndex(cache: FastCache, page: number, pairIndex: number): void {
  const { nodes } = cache.table;
  nodes[page + PLACE] = ((pairIndex + 1) << 1) | (nodes[page + PLACE] & DIRTY_BIT);
}

export function ownerOfPage(array: FastArray, page: number): Resource {
  return ownerOf(array, array.fastCache.table.nodes[page + KEY_HIGH]);
}

export function lastUsedStep(cache: FastCache, page: number): number {
  return cache.table.nodes[page + USED_STEP];
}

export function countCacheEvent(array: FastArray, counter: CacheCounter, amount = 1): void {
  array.fastCache.history.totals[counter] += amount * array.sampling;
}

function agedAccesses(array: FastArray, page: number): number {
  const { nodes } = array.fastCache.table;
  const periodsPerStep =
    (PERIODS_PER_WINDOW * STEP_MS) / array.parameters.fastCache.promotionWindowMs;
  const now = (array.clock.step * periodsPerStep) | 0;
  const then = (nodes[page + USED_STEP] * periodsPerStep) | 0;
  return ageAccesses(nodes[page + ACCESSES], now - then);
}

export function accessesInWindow(array: FastArray, page: number): number {
  return countAccesses(agedAccesses(array, page));
}

/** Counts an access, and returns how many there have been within the promotion window. */
export function recordAccess(array: FastArray, page: number): number {
  const cache = array.fastCache;
  const accesses = addAccess(agedAccesses(array, page));
  const { nodes } = cache.table;
  nodes[page + ACCESSES] = accesses;
  nodes[page + USED_STEP] = array.clock.step;
  const place = nodes[page + PLACE];
  const resident = place & DIRTY_BIT ? PageList.Dirty : PageList.Clean;
  makeNewest(cache.table, page, place === 0 ? PageList.Candidates : resident);
  return countAccesses(accesses);
}

/** Starts counting a chunk's accesses, in place of one that has gone quiet if there is one. */
export function watchChunk(array: FastArray, slice: number, chunk: number): number {
  const cache = array.fastCache;
  const oldest = oldestPage(cache.table, PageList.Candidates);
  if (oldest !== NO_PAGE) {
    const isFull = cache.candidates >= cache.maxCandidates;
    if (isFull || agedAccesses(array, oldest) === 0) dropPage(cache, oldest);
  }
  cache.candidates += 1;
  return insertPage(cache.table, slice, chunk, PageList.Candidates);
}

export function placePage(cache: FastCache, page: number, pairIndex: number): void {
  setPairIndex(cache, page, pairIndex);
  makeNewest(cache.table, page, PageList.Clean);
  cache.candidates -= 1;
  cache.pairs[pairIndex].usedPages += 1;
}

export function moveDirtyPage(cache: FastCache, page: number, pairIndex: number): void {
  const from = pairOf(cache, page);
  from.usedPages -= 1;
  from.dirtyPages -= 1;
  setPairIndex(cache, page, pairIndex);
  cache.pairs[pairIndex].usedPages += 1;
  cache.pairs[pairIndex].dirtyPages += 1;
}

export function markPageDirty(array: FastArray, page: number): void {
  const cache = array.fastCache;
  if (isDirty(cache, page)) return;
  cache.table.nodes[page + PLACE] |= DIRTY_BIT;
  makeNewest(cache.table, page, PageList.Dirty);
  pairOf(cache, page).dirtyPages += 1;
  activityOf(ownerOfPage(array, page)).dirtyPages += 1;
  countCacheEvent(array, CacheCounter.Dirtied);
}

export function markPageClean(array: FastArray, page: number): void {
  const cache = array.fastCache;
  // Cleaning goes oldest first, which keeps `Cleaned` in order. A page taken out of turn is about
  // to leave the cache, and may as well be the next victim.
  const inTurn = page === oldestPage(cache.table, PageList.Dirty);
  (inTurn ? makeNewest : makeOldest)(cache.table, page, PageList.Cleaned);
  cache.table.nodes[page + PLACE] &= ~DIRTY_BIT;
  pairOf(cache, page).dirtyPages -= 1;
  activityOf(ownerOfPage(array, page)).dirtyPages -= 1;
}

export function dropPage(cache: FastCache, page: number): void {
  assert(!isDirty(cache, page), 'a page is written to its pool before it is dropped');
  if (isResident(cache, page)) pairOf(cache, page).usedPages -= 1;
  else cache.candidates -= 1;
  removePage(cache.table, page);
}

/** Only for data whose resource is being deleted. */
export function discardPage(array: FastArray, page: number): void {
  if (isDirty(array.fastCache, page)) {
    markPageClean(array, page);
    countCacheEvent(array, CacheCounter.Discards);
  }
  dropPage(array.fastCache, page);
}
