import { countBits } from '../../../cache/block-lru';
import {
  DATA,
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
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
import { MOST_NODES } from '../models';

/**
 * Every node's L1, and the locks that keep them coherent. The copies of one chunk are chained
 * together, so a write visits only the nodes that have it, however large the cluster.
 */
export interface L1 {
  /** Keyed by node and chunk. Each node's copies are on its own recency list, and modified ones on a last. */
  copies: PageTable;
  /** For each chunk, the first of its copies. */
  locks: PageTable;
  /** By node. */
  totalBlocks: Int32Array;
  usedBlocks: Int32Array;
}

/** A copy that is not there is Invalid. */
export enum Mesi {
  Invalid,
  Shared,
  Exclusive,
  Modified,
}

/** Bits 0 to 7 mark valid blocks, 8 to 15 modified ones, 16 and 17 the state, and 18 a stream's write. */
const FLAGS = DATA;
const VERSIONS = DATA + 1;
const NEXT = DATA + 2;
const PREVIOUS = DATA + 3;
const STREAMED = 1 << 18;
const MODIFIED_LIST = MOST_NODES;

export function createL1(): L1 {
  return {
    copies: createPageTable(MOST_NODES + 1, 4),
    locks: createPageTable(1, 1),
    totalBlocks: new Int32Array(MOST_NODES),
    usedBlocks: new Int32Array(MOST_NODES),
  };
}

export const nodeOfCopy = ({ copies }: L1, copy: number): number =>
  copies.nodes[copy + KEY_HIGH] & 255;
export const ownerOfCopy = ({ copies }: L1, copy: number): number =>
  copies.nodes[copy + KEY_HIGH] >> 8;
export const chunkOfCopy = ({ copies }: L1, copy: number): number => copies.nodes[copy + KEY_LOW];
export const validBlocks = ({ copies }: L1, copy: number): number =>
  copies.nodes[copy + FLAGS] & 255;
export const modifiedBlocks = ({ copies }: L1, copy: number): number =>
  (copies.nodes[copy + FLAGS] >> 8) & 255;
export const stateOfCopy = ({ copies }: L1, copy: number): Mesi =>
  (copies.nodes[copy + FLAGS] >> 16) & 3;
export const wasStreamed = ({ copies }: L1, copy: number): boolean =>
  (copies.nodes[copy + FLAGS] & STREAMED) !== 0;
export const versionsOfCopy = ({ copies }: L1, copy: number): number =>
  copies.nodes[copy + VERSIONS];
export const nextCopy = ({ copies }: L1, copy: number): number => copies.nodes[copy + NEXT];

export function findCopy({ copies }: L1, node: number, owner: number, chunk: number): number {
  return findPage(copies, (owner << 8) | node, chunk);
}

/** One that is Exclusive or Modified is the only one. */
export function firstCopy({ locks }: L1, owner: number, chunk: number): number {
  const lock = findPage(locks, owner, chunk);
  return lock === NO_PAGE ? NO_PAGE : locks.nodes[lock + DATA];
}

export function oldestModified({ copies }: L1): number {
  return oldestPage(copies, MODIFIED_LIST);
}

export function touchCopy(l1: L1, copy: number): void {
  if (stateOfCopy(l1, copy) !== Mesi.Modified) makeNewest(l1.copies, copy, nodeOfCopy(l1, copy));
}

/** For a state other than Modified, once any modified blocks have been saved. */
export function setState(l1: L1, copy: number, state: Mesi): void {
  const wasModified = stateOfCopy(l1, copy) === Mesi.Modified;
  l1.copies.nodes[copy + FLAGS] = validBlocks(l1, copy) | (state << 16);
  if (wasModified) touchCopy(l1, copy);
}

/** Gives the node valid blocks. A new copy is Shared if there is another, which must not be Modified. */
export function holdCopy(
  l1: L1,
  node: number,
  owner: number,
  chunk: number,
  mask: number,
  versions: number,
): number {
  const copy = findCopy(l1, node, owner, chunk) || addCopy(l1, node, owner, chunk);
  const { nodes } = l1.copies;
  l1.usedBlocks[node] += countBits(mask & ~validBlocks(l1, copy));
  nodes[copy + FLAGS] |= mask;
  nodes[copy + VERSIONS] = mergeVersions(nodes[copy + VERSIONS], versions, mask);
  return copy;
}

function addCopy(l1: L1, node: number, owner: number, chunk: number): number {
  const { copies, locks } = l1;
  const lock = findPage(locks, owner, chunk) || insertPage(locks, owner, chunk, 0);
  const other = locks.nodes[lock + DATA];
  const copy = insertPage(copies, (owner << 8) | node, chunk, node);
  locks.nodes[lock + DATA] = copy;
  copies.nodes[copy + NEXT] = other;
  copies.nodes[copy + FLAGS] = (other === NO_PAGE ? Mesi.Exclusive : Mesi.Shared) << 16;
  if (other !== NO_PAGE) {
    copies.nodes[other + PREVIOUS] = copy;
    setState(l1, other, Mesi.Shared);
  }
  return copy;
}

export function markModified(l1: L1, copy: number, mask: number, isStreamed: boolean): void {
  if (stateOfCopy(l1, copy) !== Mesi.Modified) makeNewest(l1.copies, copy, MODIFIED_LIST);
  l1.copies.nodes[copy + FLAGS] |=
    (mask << 8) | (Mesi.Modified << 16) | (isStreamed ? STREAMED : 0);
}

export function dropCopy(l1: L1, copy: number): void {
  const { copies, locks } = l1;
  const next = copies.nodes[copy + NEXT];
  const previous = copies.nodes[copy + PREVIOUS];
  if (next !== NO_PAGE) copies.nodes[next + PREVIOUS] = previous;
  if (previous !== NO_PAGE) {
    copies.nodes[previous + NEXT] = next;
  } else {
    const lock = findPage(locks, ownerOfCopy(l1, copy), chunkOfCopy(l1, copy));
    if (next === NO_PAGE) removePage(locks, lock);
    else locks.nodes[lock + DATA] = next;
  }
  l1.usedBlocks[nodeOfCopy(l1, copy)] -= countBits(validBlocks(l1, copy));
  removePage(copies, copy);
}

/** Gives up the node's least recently used clean copies until the rest fit. */
export function trimL1(l1: L1, node: number): void {
  while (l1.usedBlocks[node] > l1.totalBlocks[node]) {
    const copy = oldestPage(l1.copies, node);
    if (copy === NO_PAGE) return;
    dropCopy(l1, copy);
  }
}

export function dropCopiesWhere(l1: L1, isDropped: (copy: number) => boolean): void {
  forEachPage(l1.copies, (copy) => isDropped(copy) && dropCopy(l1, copy));
}
