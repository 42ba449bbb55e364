import { blockMask } from '../cache/block-lru';
import {
  DATA,
  NO_PAGE,
  createPageTable,
  insertPage,
  makeNewest,
  oldestPage,
  removePage,
  type PageTable,
} from '../cache/page-table';
import { KB } from '../core/units';
import type { IoRequest } from '../workload/request';
import { trackedPages } from '../workload/sampling';
import type { FastParameters } from './parameters';

export const SYSTEM_PAGE_BYTES = 8 * KB;

/**
 * The DRAM cache. Its 8 KB pages are counted and looked up one by one, but filed under their 64 KB
 * chunk, a bit each, so that a request costs one probe and dirty neighbours are cleaned together.
 */
export interface SystemCache {
  table: PageTable;
  writeCacheEnabled: boolean;
  totalPages: number;
  maxDirtyPages: number;
  usedPages: number;
  dirtyPages: number;
}

/** Clean chunks are listed by last use, dirty ones by last write. */
const CLEAN = 0;
const DIRTY = 1;

/** Bits 0 to 7 mark valid pages, and 8 to 15 dirty ones. */
const PAGES = DATA;
/** The last write's pattern in bits 0 to 1, and its span above them. */
const LAST_WRITE = DATA + 1;
const WRITTEN_STEP = DATA + 2;

export const WHOLE_CHUNK = 0xff;

const PAGE_COUNTS = Uint8Array.from({ length: 256 }, (_, mask) => {
  return mask.toString(2).replaceAll('0', '').length;
});

export function pageCount(mask: number): number {
  return PAGE_COUNTS[mask];
}

export function pageMask({ offsetBytes, lengthBytes }: IoRequest): number {
  return blockMask(offsetBytes, lengthBytes, SYSTEM_PAGE_BYTES);
}

export function pageLimits(
  { bytes, maxDirtyShare }: FastParameters['systemCache'],
  takenBytes: number,
  sampling: number,
): Pick<SystemCache, 'totalPages' | 'maxDirtyPages'> {
  const totalPages = trackedPages(bytes - takenBytes, SYSTEM_PAGE_BYTES, sampling);
  return { totalPages, maxDirtyPages: Math.floor(totalPages * maxDirtyShare) };
}

export function createSystemCache(
  parameters: FastParameters['systemCache'],
  sampling: number,
): SystemCache {
  return {
    table: createPageTable(2, 3),
    writeCacheEnabled: true,
    ...pageLimits(parameters, 0, sampling),
    usedPages: 0,
    dirtyPages: 0,
  };
}

export function validMask(cache: SystemCache, chunk: number): number {
  return chunk === NO_PAGE ? 0 : cache.table.nodes[chunk + PAGES] & 0xff;
}

export function dirtyMask(cache: SystemCache, chunk: number): number {
  return cache.table.nodes[chunk + PAGES] >> 8;
}

/** Makes pages valid and recently used. `found` is the chunk's entry, or `NO_PAGE`. */
export function holdPages(
  cache: SystemCache,
  found: number,
  slice: number,
  chunkInSlice: number,
  mask: number,
): number {
  const { table } = cache;
  const chunk = found === NO_PAGE ? insertPage(table, slice, chunkInSlice, CLEAN) : found;
  if (found !== NO_PAGE && dirtyMask(cache, chunk) === 0) makeNewest(table, chunk, CLEAN);
  cache.usedPages += PAGE_COUNTS[mask & ~table.nodes[chunk + PAGES]];
  table.nodes[chunk + PAGES] |= mask;
  return chunk;
}

export function markDirty(
  cache: SystemCache,
  chunk: number,
  mask: number,
  request: IoRequest,
  step: number,
): void {
  const { nodes } = cache.table;
  cache.dirtyPages += PAGE_COUNTS[mask & ~dirtyMask(cache, chunk)];
  nodes[chunk + PAGES] |= mask << 8;
  nodes[chunk + LAST_WRITE] = request.pattern | (request.spanChunks << 2);
  nodes[chunk + WRITTEN_STEP] = step;
  makeNewest(cache.table, chunk, DIRTY);
}

/** Has a dirty chunk wait for another turn, as if it had just been written. */
export function putOffCleaning(cache: SystemCache, chunk: number, step: number): void {
  cache.table.nodes[chunk + WRITTEN_STEP] = step;
  makeNewest(cache.table, chunk, DIRTY);
}

export function markClean(cache: SystemCache, chunk: number): void {
  cache.dirtyPages -= PAGE_COUNTS[dirtyMask(cache, chunk)];
  cache.table.nodes[chunk + PAGES] &= 0xff;
  makeNewest(cache.table, chunk, CLEAN);
}

export function lastWritePattern(cache: SystemCache, chunk: number): number {
  return cache.table.nodes[chunk + LAST_WRITE] & 3;
}

export function lastWriteSpan(cache: SystemCache, chunk: number): number {
  return cache.table.nodes[chunk + LAST_WRITE] >> 2;
}

/** The chunk written longest ago, if that was in or before the given step. */
export function oldestDirtyChunk(cache: SystemCache, writtenByStep: number): number {
  const chunk = oldestPage(cache.table, DIRTY);
  const isDue = chunk !== NO_PAGE && cache.table.nodes[chunk + WRITTEN_STEP] <= writtenByStep;
  return isDue ? chunk : NO_PAGE;
}

/** Gives up clean chunks until the rest fit. False if there were too few of them. */
export function evictOverflow(cache: SystemCache): boolean {
  while (cache.usedPages > cache.totalPages) {
    const chunk = oldestPage(cache.table, CLEAN);
    if (chunk === NO_PAGE) return false;
    discardChunk(cache, chunk);
  }
  return true;
}

export function discardChunk(cache: SystemCache, chunk: number): void {
  cache.usedPages -= PAGE_COUNTS[validMask(cache, chunk)];
  cache.dirtyPages -= PAGE_COUNTS[dirtyMask(cache, chunk)];
  removePage(cache.table, chunk);
}
