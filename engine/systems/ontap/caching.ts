import { invalidateBlocks, readBlocks, storeBlocks, type FlashCache } from './flash-cache';
import { Caches } from './terms';

/** What a caching policy does with one request. The real cache and AWA's models both run this. */

/** The blocks of one chunk that have got past memory. Callers refill one object. */
export interface BlockRequest {
  owner: number;
  chunk: number;
  mask: number;
  /** The policy's bit that would have a copy of them kept. */
  copiedBy: Caches;
  /** A small random write of blocks whose last write was random too. */
  isOverwrite: boolean;
}

/** Returns the blocks that must come from HDD. */
export function cacheRead(cache: FlashCache, rules: number, request: BlockRequest): number {
  const { owner, chunk } = request;
  const missing = readBlocks(cache, owner, chunk, request.mask);
  if (missing !== 0 && rules & request.copiedBy) storeBlocks(cache, owner, chunk, missing, false);
  return missing;
}

export function isWriteCached(rules: number, request: BlockRequest): boolean {
  return request.isOverwrite && (rules & Caches.Overwrites) !== 0;
}

/** Returns how many blocks that lived only on SSD were written there again. */
export function cacheWrite(cache: FlashCache, rules: number, request: BlockRequest): number {
  const { owner, chunk, mask } = request;
  if (isWriteCached(rules, request)) return storeBlocks(cache, owner, chunk, mask, true);
  if (rules & request.copiedBy) storeBlocks(cache, owner, chunk, mask, false);
  else invalidateBlocks(cache, owner, chunk, mask);
  return 0;
}
