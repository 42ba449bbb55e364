import { countBits } from '../../../cache/block-lru';
import {
  DATA,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
  makeNewest,
  oldestPage,
  removePage,
  type PageTable,
} from '../../../cache/page-table';
import { mergeVersions } from '../../../cache/versions';
import { isMetadata } from './blocks';

/** One node's back-end cache of the blocks on its own drives, least recently used first. */
export interface L2 {
  table: PageTable;
  totalBlocks: number;
  usedBlocks: number;
}

/** Four masks, from the lowest bits up: valid, read by a client, read twice, and flagged for L3. */
const MASKS = DATA;
const VERSIONS = DATA + 1;
/** Bit 0 marks a chunk of a long run, and bits 1 to 8 its prefetched blocks that nobody has read. Above them is the step of its last write, plus one. */
const MARKS = DATA + 2;
const STEP_SHIFT = 9;

export function createL2(totalBlocks: number): L2 {
  return { table: createPageTable(1, 3), totalBlocks, usedBlocks: 0 };
}

export const residentBlocks = ({ table }: L2, page: number): number =>
  table.nodes[page + MASKS] & 255;
export const blocksRead = ({ table }: L2, page: number): number =>
  (table.nodes[page + MASKS] >> 8) & 255;
export const flaggedBlocks = ({ table }: L2, page: number): number =>
  table.nodes[page + MASKS] >>> 24;
export const versionsIn = ({ table }: L2, page: number): number => table.nodes[page + VERSIONS];

/** The chunk's entry, made if need be, and now the most recently used. */
export function enterChunk({ table }: L2, owner: number, chunk: number): number {
  const page = findPage(table, owner, chunk);
  if (!page) return insertPage(table, owner, chunk, 0);
  makeNewest(table, page, 0);
  return page;
}

export function fillBlocks(l2: L2, page: number, mask: number, versions: number): void {
  const { nodes } = l2.table;
  l2.usedBlocks += countBits(mask & ~residentBlocks(l2, page));
  nodes[page + MASKS] |= mask;
  nodes[page + VERSIONS] = mergeVersions(nodes[page + VERSIONS], versions, mask);
}

export function noteClientRead(l2: L2, page: number, mask: number): void {
  l2.table.nodes[page + MASKS] |= (mask << 8) | ((mask & blocksRead(l2, page)) << 16);
}

export function flagBlocks({ table }: L2, page: number, mask: number): void {
  table.nodes[page + MASKS] |= mask << 24;
}

export function markLongRun({ table }: L2, page: number): void {
  table.nodes[page + MARKS] |= 1;
}

export function markPrefetched({ table }: L2, page: number, mask: number): void {
  table.nodes[page + MARKS] |= mask << 1;
}

/** Returns those of the blocks that were prefetched, and are now read for the first time. */
export function takePrefetched({ table }: L2, page: number, mask: number): number {
  const taken = (table.nodes[page + MARKS] >> 1) & mask;
  table.nodes[page + MARKS] ^= taken << 1;
  return taken;
}

/** Leaves only the marks of long runs. */
export function clearMarks({ table }: L2): void {
  forEachPage(table, (page) => (table.nodes[page + MARKS] &= 1));
}

/** Returns whether this is the chunk's first write in the step. */
export function noteWrite({ table }: L2, page: number, step: number): boolean {
  const before = table.nodes[page + MARKS];
  table.nodes[page + MARKS] = (before & ((1 << STEP_SHIFT) - 1)) | ((step + 1) << STEP_SHIFT);
  return table.nodes[page + MARKS] !== before;
}

/** The L3 filter: which of an evicted chunk's blocks are worth keeping on SSD. */
export function worthKeeping(l2: L2, page: number, owner: number): number {
  const { nodes } = l2.table;
  const read = blocksRead(l2, page);
  if (isMetadata(owner)) return read;
  if (nodes[page + MARKS] & 1) return flaggedBlocks(l2, page);
  const alone = read & ~(read << 1) & ~(read >> 1);
  const readTwice = (nodes[page + MASKS] >> 16) & 255;
  return alone | readTwice | flaggedBlocks(l2, page);
}

export function dropChunk(l2: L2, page: number): void {
  l2.usedBlocks -= countBits(residentBlocks(l2, page));
  removePage(l2.table, page);
}

/** What no longer fits is dropped, and not offered to L3. */
export function resizeL2(l2: L2, totalBlocks: number): void {
  l2.totalBlocks = totalBlocks;
  while (l2.usedBlocks > totalBlocks) dropChunk(l2, oldestPage(l2.table, 0));
}
