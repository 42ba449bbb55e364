import {
  DATA,
  createPageTable,
  insertPage,
  makeNewest,
  removePage,
  type PageTable,
} from '../../../cache/page-table';
import { CLPR_COUNT } from '../terms';

/** A controller's cache, which may hold segments of any LDEV. They are keyed by its number and their chunk. */
export interface Memory {
  /** Each CLPR has a list of clean segments, least recently used first. Two more lists follow. */
  table: PageTable;
  /** Segments by CLPR. Dirty ones include mirrors. */
  used: Int32Array;
  dirty: Int32Array;
}

const DIRTY_LIST = CLPR_COUNT;
/** Read by a stream, and about to be freed. */
export const SPENT_LIST = CLPR_COUNT + 1;

/** The words of a segment. The first two are masks of its blocks. */
export const VALID = DATA;
export const DIRTY = DATA + 1;
export const VERSIONS = DATA + 2;
export const CLPR = DATA + 3;
/** The controller whose directory points to it. */
export const OWNER = DATA + 4;
/** The step of its last use. */
export const USED_AT = DATA + 5;

/** The words of a directory entry: the controller with the segment, its page there, and the controller with its mirror. */
export const HOLDER = DATA;
export const SEGMENT = DATA + 1;
export const MIRROR = DATA + 2;
export const NO_CONTROLLER = -1;

export function createMemory(): Memory {
  return {
    table: createPageTable(CLPR_COUNT + 2, 6),
    used: new Int32Array(CLPR_COUNT),
    dirty: new Int32Array(CLPR_COUNT),
  };
}

export function createDirectory(): PageTable {
  return createPageTable(1, 3);
}

export function addSegment(memory: Memory, ldev: number, chunk: number, clpr: number): number {
  const page = insertPage(memory.table, ldev, chunk, clpr);
  memory.table.nodes[page + CLPR] = clpr;
  memory.used[clpr] += 1;
  return page;
}

/** A dirty segment cannot be evicted. One that becomes clean is the most recently used. */
export function setDirty(memory: Memory, page: number, mask: number): void {
  const { nodes } = memory.table;
  const clpr = nodes[page + CLPR];
  memory.dirty[clpr] += Number(mask !== 0) - Number(nodes[page + DIRTY] !== 0);
  nodes[page + DIRTY] = mask;
  makeNewest(memory.table, page, mask === 0 ? clpr : DIRTY_LIST);
}

export function freeSegment(memory: Memory, page: number): void {
  const { nodes } = memory.table;
  memory.used[nodes[page + CLPR]] -= 1;
  if (nodes[page + DIRTY] !== 0) memory.dirty[nodes[page + CLPR]] -= 1;
  removePage(memory.table, page);
}
