import {
  NO_PAGE,
  createPageTable,
  cyclePages,
  findPage,
  insertPage,
  makeNewest,
  reservePages,
  type PageTable,
} from './page-table';

export const REPLAY_POLICIES = ['lru', 'fifo'] as const;
export type ReplayPolicy = (typeof REPLAY_POLICIES)[number];

/** Rounded up to a power of two, this keeps a page's 20 bytes and its buckets within 32. */
const BUCKETS_PER_PAGE = 1.5;

/** One plain cache on the labs' page table: a miss always inserts, and evicts the oldest page. */
export interface ReplayCache {
  table: PageTable;
  totalPages: number;
  policy: ReplayPolicy;
  accesses: number;
  hits: number;
}

export function createReplayCache(totalPages: number, policy: ReplayPolicy): ReplayCache {
  return { table: createPageTable(1, 0), totalPages, policy, accesses: 0, hits: 0 };
}

/** `keys` holds each page's high word, then its low. */
export function accessPages(cache: ReplayCache, keys: Int32Array, count: number): void {
  const { table, totalPages } = cache;
  const isLru = cache.policy === 'lru';
  makeRoom(cache, Math.min(totalPages, table.size + count));
  let at = 0;
  for (; at < 2 * count && table.size < totalPages; at += 2) {
    const page = findPage(table, keys[at], keys[at + 1]);
    if (page === NO_PAGE) insertPage(table, keys[at], keys[at + 1], 0);
    else if (isLru) makeNewest(table, page, 0);
    cache.hits += +(page !== NO_PAGE);
  }
  cache.hits += cyclePages(table, keys, at, 2 * count, isLru);
  cache.accesses += count;
}

/** It doubles as the labs' tables do, but stops at its size, and has more buckets for shorter chains. */
function makeRoom({ table, totalPages }: ReplayCache, neededPages: number): void {
  if (neededPages <= table.nodes.length / table.stride - table.listCount) return;
  const pages = Math.min(totalPages, 2 * neededPages);
  reservePages(table, pages, BUCKETS_PER_PAGE * pages);
}
