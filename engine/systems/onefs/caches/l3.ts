import {
  DATA,
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
  oldestPage,
  removePage,
  type PageTable,
} from '../../../cache/page-table';
import { L3_TAIL } from '../parameters';
import { isMetadata, mix } from './blocks';

/** One SSD's log of blocks that L2 has evicted. A block's place is fixed as it enters, so each has its own entry. */
export interface L3Log {
  /** Data is on the first list, and metadata on the second. */
  table: PageTable;
  totalBlocks: number;
  metadataBlocks: number;
  /** Blocks written so far. */
  sequence: number;
}

interface CacheDrive {
  bay: number;
  isSsd: boolean;
  l3: L3Log | null;
}

const SEQUENCE = DATA;
const VERSION = DATA + 1;

export function createL3Log(totalBlocks: number): L3Log {
  return { table: createPageTable(2, 2), totalBlocks, metadataBlocks: 0, sequence: 0 };
}

/** Rendezvous hashing: the SSD that draws the highest number has the chunk, so only its share moves when it comes or goes. */
export function logFor(drives: readonly CacheDrive[], owner: number, chunk: number): L3Log | null {
  const key = mix(owner, chunk);
  let chosen: L3Log | null = null;
  let highest = -Infinity;
  for (const { bay, isSsd, l3 } of drives) {
    // SSDs are in the first bays.
    if (!isSsd) break;
    if (l3 === null) continue;
    const draw = mix(key, bay);
    if (draw <= highest) continue;
    chosen = l3;
    highest = draw;
  }
  return chosen;
}

export function findBlock({ table }: L3Log, owner: number, chunk: number, block: number): number {
  return findPage(table, (owner << 3) | block, chunk);
}

export function versionAt({ table }: L3Log, entry: number): number {
  return table.nodes[entry + VERSION];
}

const ownerAt = ({ table }: L3Log, entry: number): number => table.nodes[entry + KEY_HIGH] >> 3;

/** Whether it is among the next of its kind to be evicted. */
export function isInTail(log: L3Log, entry: number): boolean {
  const { nodes } = log.table;
  const oldest = nodes[oldestPage(log.table, Number(isMetadata(ownerAt(log, entry)))) + SEQUENCE];
  return ((nodes[entry + SEQUENCE] - oldest) | 0) < L3_TAIL * ((log.sequence - oldest) | 0);
}

export function removeBlock(log: L3Log, entry: number): void {
  if (isMetadata(ownerAt(log, entry))) log.metadataBlocks -= 1;
  removePage(log.table, entry);
}

/** For a block that is not in the log. When that is full, data goes before metadata. */
export function appendBlock(
  log: L3Log,
  owner: number,
  chunk: number,
  block: number,
  version: number,
): void {
  const { table } = log;
  const entry = insertPage(table, (owner << 3) | block, chunk, Number(isMetadata(owner)));
  table.nodes[entry + SEQUENCE] = log.sequence;
  table.nodes[entry + VERSION] = version;
  log.sequence = (log.sequence + 1) | 0;
  if (isMetadata(owner)) log.metadataBlocks += 1;
  if (table.size <= log.totalBlocks) return;
  const oldestData = oldestPage(table, 0);
  removeBlock(log, oldestData === NO_PAGE ? oldestPage(table, 1) : oldestData);
}

export function removeBlocksWhere(
  log: L3Log,
  isRemoved: (owner: number, chunk: number) => boolean,
): void {
  forEachPage(log.table, (entry) => {
    if (isRemoved(ownerAt(log, entry), log.table.nodes[entry + KEY_LOW])) removeBlock(log, entry);
  });
}
