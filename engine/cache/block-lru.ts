import {
  DATA,
  KEY_HIGH,
  NO_PAGE,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
  makeNewest,
  makeOldest,
  oldestPage,
  removePage,
  type PageTable,
} from './page-table';

/**
 * A read cache in memory. Blocks are counted and looked up one by one, but filed and aged under
 * their chunk, a bit each, so that a request costs one probe.
 */
export interface BlockLru {
  table: PageTable;
  totalBlocks: number;
  usedBlocks: number;
}

export function createBlockLru(totalBlocks: number): BlockLru {
  return { table: createPageTable(1, 1), totalBlocks, usedBlocks: 0 };
}

export function countBits(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A bit for each block of a chunk that some bytes of it touch. */
export function blockMask(offsetBytes: number, lengthBytes: number, blockBytes: number): number {
  const first = (offsetBytes / blockBytes) | 0;
  const last = ((offsetBytes + lengthBytes - 1) / blockBytes) | 0;
  return (2 << last) - (1 << first);
}

/**
 * Makes the blocks resident and recently used, and returns those that were not there before. A chunk
 * that is new and `isFleeting` is the first to go, so that a stream does not flush the cache.
 */
export function touchBlocks(
  cache: BlockLru,
  owner: number,
  chunk: number,
  mask: number,
  isFleeting = false,
): number {
  const { table } = cache;
  let page = findPage(table, owner, chunk);
  if (page === NO_PAGE) {
    page = insertPage(table, owner, chunk, 0);
    if (isFleeting) makeOldest(table, page, 0);
  } else if (!isFleeting) {
    makeNewest(table, page, 0);
  }
  const missing = mask & ~table.nodes[page + DATA];
  table.nodes[page + DATA] |= mask;
  cache.usedBlocks += countBits(missing);
  while (cache.usedBlocks > cache.totalBlocks) discard(cache, oldestPage(table, 0));
  return missing;
}

export function forgetOwner(cache: BlockLru, owner: number): void {
  forEachPage(cache.table, (page) => {
    if (cache.table.nodes[page + KEY_HIGH] === owner) discard(cache, page);
  });
}

function discard(cache: BlockLru, page: number): void {
  cache.usedBlocks -= countBits(cache.table.nodes[page + DATA]);
  removePage(cache.table, page);
}

export function lowestBlock(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}
