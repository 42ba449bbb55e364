import {
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  isInUse,
  newerPage,
  nextPage,
  oldestPage,
} from '../../cache/page-table';
import { STEP_MS, isOnTheHour } from '../../core/clock';
import { MINUTE_MS } from '../../core/units';
import { priceAccess, type DriveAccess } from '../../drives/drive-set';
import { oweCharge } from '../../drives/timing';
import { Chore, spareMs, type Priority } from '../../timing/chores';
import { charge } from '../../timing/costs';
import type { FastArray } from '../array';
import { CacheCounter, FAST_CACHE_BANK } from '../counters';
import { tierOfSlice } from '../placement';
import { tiersOf, type CleaningCursor, type Tier } from '../pool';
import { accessPool, chargePool, stationOfSlice, wholePage } from '../pool-io';
import { activityOf, ownerOf } from '../resource';
import { dataSlice } from '../snapshots';
import { PageList, servesResource, type FastCache, type Pair, type Sweep } from './fast-cache';
import {
  countCacheEvent,
  dropPage,
  isDirty,
  lastUsedStep,
  markPageClean,
  ownerOfPage,
  pairOf,
} from './memory-map';

function sliceOfPage(array: FastArray, page: number): number {
  return array.fastCache.table.nodes[page + KEY_HIGH];
}

/** Where a page's data belongs in its pool, which a snapshot may have redirected. */
function targetSlice(array: FastArray, page: number): number {
  const slice = sliceOfPage(array, page);
  return dataSlice(
    array,
    ownerOf(array, slice),
    slice,
    array.fastCache.table.nodes[page + KEY_LOW],
  );
}

/** Idle pages are cleaned in quiet times. Pages that are at risk, or must leave, take more. */
function priorityOf({ parameters: { fastCache } }: FastArray, isUrgent: boolean): Priority {
  return isUrgent
    ? { chore: Chore.Flush, floor: fastCache.drainShare }
    : {
        chore: Chore.Cleaning,
        floor: fastCache.cleaningFloor,
        upTo: fastCache.cleaningUtilization,
      };
}

/** Reads a dirty page, and marks it clean. Returns what that read costs, in an object that is reused. */
function readDirtyPage(array: FastArray, page: number): DriveAccess {
  const read = wholePage(false);
  priceAccess(array.fastCache.drives!, read);
  activityOf(ownerOfPage(array, page)).savedPages += 1;
  markPageClean(array, page);
  return read;
}

/** Copies a dirty page to its slice of a tier, as a chore. */
function writeBack(
  array: FastArray,
  page: number,
  tier: Tier,
  slice: number,
  priority: Priority,
): void {
  oweCharge(array.fastCache.station, priority, readDirtyPage(array, page), array.sampling);
  const write = wholePage(true);
  accessPool(array, tier, slice, write);
  oweCharge(stationOfSlice(array, tier, slice), priority, write, array.sampling);
}

/** While its resource goes on writing, that pays, so that a heavy writer is the one held back. */
function flushDirtyPage(array: FastArray, page: number): void {
  const slice = targetSlice(array, page);
  const tier = tierOfSlice(array, slice);
  const { costs, lastDrainedBytes } = activityOf(ownerOfPage(array, page)).writeBack;
  countCacheEvent(array, CacheCounter.Flushes);
  if (lastDrainedBytes === 0) return writeBack(array, page, tier, slice, priorityOf(array, true));
  charge(costs, FAST_CACHE_BANK, readDirtyPage(array, page));
  const write = wholePage(true);
  accessPool(array, tier, slice, write);
  chargePool(array, costs, tier, slice, write);
}

/** Frees a page at once, writing it to its pool first if it is dirty. */
export function flushPage(array: FastArray, page: number): void {
  if (isDirty(array.fastCache, page)) flushDirtyPage(array, page);
  dropPage(array.fastCache, page);
}

/** Cleans a page and keeps it cached, unless its drives have no time to spare. */
function tryClean(array: FastArray, page: number, priority: Priority): boolean {
  const slice = targetSlice(array, page);
  const tier = tierOfSlice(array, slice);
  if (spareMs(stationOfSlice(array, tier, slice), priority) <= 0) return false;
  writeBack(array, page, tier, slice, priority);
  countCacheEvent(array, CacheCounter.Cleanings);
  return true;
}

const LOOK_PAST_MS = 2 * MINUTE_MS;

/** Each tier's pages go oldest first, and wait for no other tier. */
export function cleanIdlePages(array: FastArray): void {
  const cache = array.fastCache;
  const idleSinceStep = array.clock.step - array.parameters.fastCache.cleanAfterMs / STEP_MS;
  const isIdle = (page: number): boolean =>
    page !== NO_PAGE && lastUsedStep(cache, page) <= idleSinceStep;
  const priority = priorityOf(array, false);

  let oldest = oldestPage(cache.table, PageList.Dirty);
  while (isIdle(oldest) && tryClean(array, oldest, priority))
    oldest = oldestPage(cache.table, PageList.Dirty);
  // Looking past a busy tier takes time. Cleaning may owe several steps of work, so it need not look often.
  if (!isIdle(oldest) || array.clock.nowMs % LOOK_PAST_MS !== 0) return;

  for (const tier of array.pools.flatMap(tiersOf)) {
    const cursor = tier.cleaning;
    // Relocation can bring a page into the tier behind its cursor, so that starts again each hour.
    if (!holds(cache, cursor) || isOnTheHour(array.clock)) cursor.page = NO_PAGE;
    for (let page; isIdle((page = newerPage(cache.table, cursor.page, PageList.Dirty)));) {
      if (tierOfSlice(array, targetSlice(array, page)) !== tier)
        Object.assign(cursor, { page, usedStep: lastUsedStep(cache, page) });
      else if (!tryClean(array, page, priority)) break;
    }
  }
}

function holds(cache: FastCache, { page, usedStep }: CleaningCursor): boolean {
  return (
    isInUse(cache.table, page) && isDirty(cache, page) && lastUsedStep(cache, page) === usedStep
  );
}

/** A resident page whose pair is being removed, or whose pool or resource has been switched off. */
export function isLeaving(array: FastArray, page: number): boolean {
  const cache = array.fastCache;
  if (pairOf(cache, page).state === 'draining') return true;
  return !servesResource(array, ownerOfPage(array, page));
}

export function startSweep(array: FastArray): Sweep {
  return { lastPage: NO_PAGE, endPage: array.fastCache.table.endNode };
}

/**
 * Cleans the chosen leaving pages as fast as their tiers allow, and returns its progress. One pass
 * is enough, because a leaving page is never made dirty again.
 */
export function drainPages(
  array: FastArray,
  sweep: Sweep,
  isChosen: (page: number) => boolean,
): number {
  const cache = array.fastCache;
  const priority = priorityOf(array, true);
  for (;;) {
    const page = nextPage(cache.table, sweep.lastPage);
    if (page === NO_PAGE) return 1;
    if (isDirty(cache, page) && isChosen(page) && !tryClean(array, page, priority)) {
      return page / sweep.endPage;
    }
    sweep.lastPage = page;
  }
}

/** Its dirty pages have only one copy. */
function needsUrgentCleaning(pair: Pair): boolean {
  return pair.missing.length > 0 && pair.dirtyPages > 0;
}

export function cleanDegradedPairs(array: FastArray): void {
  const cache = array.fastCache;
  for (const pair of cache.pairs) {
    if (needsUrgentCleaning(pair))
      drainPages(array, pair.sweep!, (page) => pairOf(cache, page) === pair);
  }
}
