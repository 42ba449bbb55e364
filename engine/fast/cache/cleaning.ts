import { KEY_HIGH, KEY_LOW, NO_PAGE, nextPage, oldestPage } from '../../cache/page-table';
import { STEP_MS } from '../../core/clock';
import { priceAccess } from '../../drives/drive-set';
import { stepCapacityMs } from '../../drives/queue';
import type { FastArray } from '../array';
import { CacheCounter } from '../counters';
import { tierOfSlice } from '../placement';
import type { Tier } from '../pool';
import { accessPool, wholePage } from '../pool-io';
import { activityOf, ownerOf, type Activity } from '../resource';
import { dataSlice } from '../snapshots';
import { PageList, servesResource, type Pair, type Sweep } from './fast-cache';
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

/** Copies a dirty page to its pool. With no `payer`, the time is background work. */
function writeBack(array: FastArray, page: number, payer: Activity | null): void {
  const cacheDrives = array.fastCache.drives!;
  const read = wholePage(false);
  priceAccess(cacheDrives, read);
  cacheDrives.queue.backgroundMs += read.busyMs * array.sampling;

  const slice = targetSlice(array, page);
  const tier = tierOfSlice(array, slice);
  const write = wholePage(true);
  accessPool(array, tier, slice, write);
  if (payer) {
    payer.busyMs[tier.number] += write.busyMs;
  } else {
    tier.drives.queue.backgroundMs += write.busyMs * array.sampling;
    tier.cleaningCreditMs -= write.busyMs * array.sampling;
  }
  activityOf(ownerOfPage(array, page)).savedPages += 1;
  markPageClean(array, page);
}

/** Frees a page at once, writing it to its pool first if it is dirty. */
export function flushPage(array: FastArray, page: number): void {
  if (isDirty(array.fastCache, page)) {
    // Charged to the resource that wrote it, so that a heavy writer is the one held back.
    writeBack(array, page, activityOf(ownerOfPage(array, page)));
    countCacheEvent(array, CacheCounter.Flushes);
  }
  dropPage(array.fastCache, page);
}

/** Cleans a page and keeps it cached, unless its tier has no time left in this step. */
function tryClean(array: FastArray, page: number): boolean {
  if (tierOfSlice(array, targetSlice(array, page)).cleaningCreditMs <= 0) return false;
  writeBack(array, page, null);
  countCacheEvent(array, CacheCounter.Cleanings);
  return true;
}

/** Gives cleaning a tier's spare time for one step, or a larger share while it is urgent. */
export function grantCleaningTime(array: FastArray, tier: Tier, isUrgent: boolean): void {
  const { cleaningUtilization, cleaningFloor, drainShare } = array.parameters.fastCache;
  const { queue } = tier.drives;
  const hostLoad = Math.max(0, queue.utilization - queue.backgroundLoad);
  const share = isUrgent ? drainShare : Math.max(cleaningFloor, cleaningUtilization - hostLoad);
  // A debt carries over, since one tracked page can cost more than a step. Unused time does not.
  tier.cleaningCreditMs = Math.min(0, tier.cleaningCreditMs) + share * stepCapacityMs(queue);
}

export function cleanIdlePages(array: FastArray): void {
  const cache = array.fastCache;
  const idleSinceStep = array.clock.step - array.parameters.fastCache.cleanAfterMs / STEP_MS;
  for (;;) {
    const page = oldestPage(cache.table, PageList.Dirty);
    if (page === NO_PAGE || lastUsedStep(cache, page) > idleSinceStep) return;
    if (!tryClean(array, page)) return;
  }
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
  for (;;) {
    const page = nextPage(cache.table, sweep.lastPage);
    if (page === NO_PAGE) return 1;
    if (isDirty(cache, page) && isChosen(page) && !tryClean(array, page)) {
      return page / sweep.endPage;
    }
    sweep.lastPage = page;
  }
}

/** Its dirty pages have only one copy. */
export function needsUrgentCleaning(pair: Pair): boolean {
  return pair.missing.length > 0 && pair.dirtyPages > 0;
}

export function cleanDegradedPairs(array: FastArray): void {
  const cache = array.fastCache;
  for (const pair of cache.pairs) {
    if (needsUrgentCleaning(pair))
      drainPages(array, pair.sweep!, (page) => pairOf(cache, page) === pair);
  }
}
