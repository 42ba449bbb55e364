import { NO_PAGE, makeNewest, oldestPage } from '../../cache/page-table';
import { priceAccess } from '../../drives/drive-set';
import { FLASH_TIER } from '../../drives/tiers';
import { unawaited } from '../../drives/timing';
import { charge, type Costs } from '../../timing/costs';
import { Pattern } from '../../workload/request';
import type { FastArray } from '../array';
import { CacheCounter, FAST_CACHE_BANK } from '../counters';
import type { Tier } from '../pool';
import { accessPool, chargePool, wholePage } from '../pool-io';
import type { Resource } from '../resource';
import { flushPage } from './cleaning';
import { PageList, servesResource, takesPages, type FastCache } from './fast-cache';
import {
  accessesInWindow,
  countCacheEvent,
  isDirty,
  lastUsedStep,
  moveDirtyPage,
  pairIndexOf,
  pairOf,
  placePage,
} from './memory-map';

const NO_ROOM = -1;
const MORE_THAN_ANY_COUNT = 1000;

/** The cause that keeps an access from counting towards a promotion, or null if it counts. */
export function promotionBar(
  array: FastArray,
  resource: Resource,
  tier: Tier,
  pattern: Pattern,
  spanChunks: number,
): CacheCounter | null {
  if (!servesResource(array, resource)) return CacheCounter.RefusedCacheOff;
  if (tier.number === FLASH_TIER) return CacheCounter.RefusedOnFlash;
  if (pattern === Pattern.Sequential) return CacheCounter.RefusedSequential;
  if (pattern === Pattern.ZeroFill) return CacheCounter.RefusedZeroFill;
  // A stripe element is one chunk.
  const longest = array.parameters.fastCache.longestIoChunks ?? tier.drives.raid.dataDrives;
  if (spanChunks > longest) return CacheCounter.RefusedLongIo;
  if (array.fastCache.maxCandidates === 0) return CacheCounter.RefusedNoPair;
  return null;
}

/** Copies a watched chunk from its pool into the cache, if it can have a page. */
export function promote(
  array: FastArray,
  page: number,
  slice: number,
  tier: Tier,
  payer: Costs,
): void {
  const cache = array.fastCache;
  const pairIndex = findRoom(array, accessesInWindow(array, page));
  if (pairIndex === NO_ROOM) return countCacheEvent(array, CacheCounter.RefusedNotHotter);

  const read = wholePage(false);
  accessPool(array, tier, slice, read);
  chargePool(array, payer, tier, slice, unawaited(read));
  const write = wholePage(true);
  priceAccess(cache.drives!, write);
  charge(payer, FAST_CACHE_BANK, unawaited(write));

  placePage(cache, page, pairIndex);
  countCacheEvent(array, CacheCounter.Promotions);
}

/** Takes a page that has just been written off its degraded pair. Another pair must take pages. */
export function redirectDirtyPage(array: FastArray, page: number): void {
  moveDirtyPage(array.fastCache, page, findRoom(array, MORE_THAN_ANY_COUNT));
}

function findRoom(array: FastArray, accesses: number): number {
  const pairIndex = emptiestPair(array.fastCache);
  return pairIndex === NO_ROOM ? displacePage(array, accesses) : pairIndex;
}

function emptiestPair({ pairs }: FastCache): number {
  let emptiest = NO_ROOM;
  let mostFree = 0;
  for (let index = 0; index < pairs.length; index++) {
    const { totalPages, usedPages } = pairs[index];
    if (takesPages(pairs[index]) && totalPages - usedPages > mostFree) {
      mostFree = totalPages - usedPages;
      emptiest = index;
    }
  }
  return emptiest;
}

/** Frees the next victim if it has had fewer accesses, and returns the index of its pair. */
function displacePage(array: FastArray, accesses: number): number {
  const cache = array.fastCache;
  let victim = nextVictim(cache);
  // A page on a draining or degraded pair would make no room. If clean it leaves now; if dirty it
  // goes to the back, and waits to be cleaned. A sound pair is full, so a victim is found.
  while (victim !== NO_PAGE && !takesPages(pairOf(cache, victim))) {
    if (isDirty(cache, victim)) makeNewest(cache.table, victim, PageList.Dirty);
    else flushPage(array, victim);
    victim = nextVictim(cache);
  }
  if (victim === NO_PAGE || accessesInWindow(array, victim) >= accesses) return NO_ROOM;
  const pairIndex = pairIndexOf(cache, victim);
  if (!isDirty(cache, victim)) countCacheEvent(array, CacheCounter.Evictions);
  flushPage(array, victim);
  return pairIndex;
}

/** The least recently used clean page, or failing that the least recently used dirty one. */
function nextVictim(cache: FastCache): number {
  const clean = oldestPage(cache.table, PageList.Clean);
  const cleaned = oldestPage(cache.table, PageList.Cleaned);
  if (clean === NO_PAGE)
    return cleaned === NO_PAGE ? oldestPage(cache.table, PageList.Dirty) : cleaned;
  if (cleaned === NO_PAGE) return clean;
  return lastUsedStep(cache, cleaned) <= lastUsedStep(cache, clean) ? cleaned : clean;
}
