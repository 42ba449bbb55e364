import { countBits, lowestBlock } from '../../cache/block-lru';
import {
  DATA,
  KEY_HIGH,
  NO_PAGE,
  createPageTable,
  findPage,
  insertPage,
  nextPage,
  removePage,
  type PageTable,
} from '../../cache/page-table';
import { SCANNER } from './parameters';

/**
 * The SSD cache of a Flash Pool. Each 4 KB block has four bits of its own, filed under its chunk:
 * its heat, and whether it lives only here. A scanner goes round the table, cooling every block that
 * it meets, and evicts those that have been cold for long enough.
 */
export interface FlashCache {
  table: PageTable;
  totalBlocks: number;
  usedBlocks: number;
  /** By volume slot: blocks that are copies, blocks that live only here, and the retention. */
  copies: Int32Array;
  written: Int32Array;
  extraPasses: Uint8Array;
  /** The last chunk that the scanner visited, and the blocks that it has yet to. */
  hand: number;
  owedVisits: number;
  /** Evicted since the owner last took the counts: written to HDD first, and simply dropped. */
  destagedBlocks: number;
  removedBlocks: number;
}

export const MOST_VOLUMES = 200;

/** Below `Cold` are the extra passes that retention grants. 0 is a block that is not cached. */
enum Heat {
  Cold = 3,
  Neutral,
  Warm,
  Hot,
}
const HEAT_BITS = 7;
const ONLY_HERE = 8;

export const HEAT_NAMES = ['cold', 'neutral', 'warm', 'hot'] as const;
export type HeatName = (typeof HEAT_NAMES)[number];

/** A volume's data and its metadata are filed apart. */
export function ownerKey(slot: number, isMetadata: boolean): number {
  return 2 * slot + Number(isMetadata);
}

export function createFlashCache(totalBlocks: number): FlashCache {
  return {
    table: createPageTable(1, 2),
    totalBlocks,
    usedBlocks: 0,
    copies: new Int32Array(MOST_VOLUMES),
    written: new Int32Array(MOST_VOLUMES),
    extraPasses: new Uint8Array(MOST_VOLUMES).fill(1),
    hand: NO_PAGE,
    owedVisits: 0,
    destagedBlocks: 0,
    removedBlocks: 0,
  };
}

function stateOf({ table }: FlashCache, page: number, block: number): number {
  return (table.nodes[page + DATA + (block >> 3)] >>> ((block & 7) << 2)) & 15;
}

/** Every change to a block goes through here, so that the counts cannot drift. */
function setState(cache: FlashCache, page: number, block: number, state: number): void {
  const { nodes } = cache.table;
  const before = stateOf(cache, page, block);
  nodes[page + DATA + (block >> 3)] ^= (before ^ state) << ((block & 7) << 2);
  const slot = nodes[page + KEY_HIGH] >> 1;
  const gained = Number(state !== 0) - Number(before !== 0);
  const gainedWritten = (state >> 3) - (before >> 3);
  cache.usedBlocks += gained;
  cache.written[slot] += gainedWritten;
  cache.copies[slot] += gained - gainedWritten;
}

function dropIfEmpty({ table }: FlashCache, page: number): void {
  if ((table.nodes[page + DATA] | table.nodes[page + DATA + 1]) === 0) removePage(table, page);
}

/** Warms the copies among the blocks, and returns those that are not cached. */
export function readBlocks(cache: FlashCache, owner: number, chunk: number, mask: number): number {
  const page = findPage(cache.table, owner, chunk);
  if (page === NO_PAGE) return mask;
  let missing = 0;
  for (let left = mask; left !== 0; left &= left - 1) {
    const block = lowestBlock(left);
    const state = stateOf(cache, page, block);
    if (state === 0) missing |= 1 << block;
    else if (state < Heat.Hot) setState(cache, page, block, Math.max(state, Heat.Cold) + 1);
  }
  return missing;
}

/** Stores blocks as neutral, in place of any older version. Returns how many lived only here before. */
export function storeBlocks(
  cache: FlashCache,
  owner: number,
  chunk: number,
  mask: number,
  isOnlyHere: boolean,
): number {
  const { table, usedBlocks } = cache;
  const page = findPage(table, owner, chunk) || insertPage(table, owner, chunk, 0);
  let replaced = 0;
  for (let left = mask; left !== 0; left &= left - 1) {
    const block = lowestBlock(left);
    replaced += stateOf(cache, page, block) >> 3;
    setState(cache, page, block, Heat.Neutral | (isOnlyHere ? ONLY_HERE : 0));
  }
  scan(cache, cache.usedBlocks - usedBlocks);
  return replaced;
}

/** For blocks that have been written elsewhere. */
export function invalidateBlocks(
  cache: FlashCache,
  owner: number,
  chunk: number,
  mask: number,
): void {
  const page = findPage(cache.table, owner, chunk);
  if (page === NO_PAGE) return;
  for (let left = mask; left !== 0; left &= left - 1) setState(cache, page, lowestBlock(left), 0);
  dropIfEmpty(cache, page);
}

/** Only new blocks drive the scanner, so an idle cache keeps what it has. */
function scan(cache: FlashCache, newBlocks: number): void {
  const pressure =
    (cache.usedBlocks / cache.totalBlocks - SCANNER.startFill) / (1 - SCANNER.startFill);
  if (pressure <= 0) return;
  const square = pressure * pressure;
  cache.owedVisits += newBlocks * SCANNER.topSpeed * Math.min(1, square * square);
  while (cache.usedBlocks > (cache.owedVisits > 0 ? 0 : cache.totalBlocks)) {
    cache.hand = nextPage(cache.table, cache.hand);
    if (cache.hand !== NO_PAGE) coolChunk(cache, cache.hand);
  }
}

function presentMask({ table }: FlashCache, page: number): number {
  let mask = 0;
  for (let word = 0; word < 2; word++) {
    const states = table.nodes[page + DATA + word];
    for (let block = 0; block < 8; block++)
      if ((states >>> (block << 2)) & 15) mask |= 1 << (8 * word + block);
  }
  return mask;
}

function coolChunk(cache: FlashCache, page: number): void {
  const coldest = Heat.Cold - cache.extraPasses[cache.table.nodes[page + KEY_HIGH] >> 1];
  const present = presentMask(cache, page);
  cache.owedVisits -= countBits(present);
  for (let left = present; left !== 0; left &= left - 1) {
    const block = lowestBlock(left);
    const state = stateOf(cache, page, block);
    if ((state & HEAT_BITS) > coldest) setState(cache, page, block, state - 1);
    else evict(cache, page, block);
  }
  dropIfEmpty(cache, page);
}

function evict(cache: FlashCache, page: number, block: number): void {
  if (stateOf(cache, page, block) & ONLY_HERE) cache.destagedBlocks += 1;
  else cache.removedBlocks += 1;
  setState(cache, page, block, 0);
}

export type Residence = 'copy' | 'onlyHere';

/** Evicts an owner's blocks of one kind, up to `most` of them. */
export function evictOwner(
  cache: FlashCache,
  owner: number,
  kind: Residence,
  most = Infinity,
): void {
  const { table } = cache;
  const goalBlocks = cache.usedBlocks - most;
  for (
    let page = nextPage(table, NO_PAGE);
    page !== NO_PAGE && cache.usedBlocks > goalBlocks;
    page = nextPage(table, page)
  ) {
    if (table.nodes[page + KEY_HIGH] !== owner) continue;
    for (let left = presentMask(cache, page); left !== 0; left &= left - 1) {
      const block = lowestBlock(left);
      if (residenceOf(stateOf(cache, page, block)) === kind) evict(cache, page, block);
    }
    dropIfEmpty(cache, page);
  }
}

/** For a volume that has left, so that nothing of it needs saving. */
export function forgetVolume(cache: FlashCache, slot: number): void {
  const { destagedBlocks, removedBlocks } = cache;
  evictOwner(cache, ownerKey(slot, false), 'onlyHere');
  for (const isMetadata of [false, true]) evictOwner(cache, ownerKey(slot, isMetadata), 'copy');
  Object.assign(cache, { destagedBlocks, removedBlocks });
}

function residenceOf(state: number): Residence {
  return state & ONLY_HERE ? 'onlyHere' : 'copy';
}

export interface BlockFacts {
  residence: Residence;
  heat: HeatName;
}

/** Of the first block in the mask. Null if it is not cached. */
export function inspectBlock(
  cache: FlashCache,
  owner: number,
  chunk: number,
  mask: number,
): BlockFacts | null {
  const page = findPage(cache.table, owner, chunk);
  const state = page === NO_PAGE ? 0 : stateOf(cache, page, lowestBlock(mask));
  if (state === 0) return null;
  const heat = HEAT_NAMES[Math.max(0, (state & HEAT_BITS) - Heat.Cold)];
  return { residence: residenceOf(state), heat };
}
