import {
  DATA,
  NO_PAGE,
  createPageTable,
  findPage,
  insertPage,
  type PageTable,
} from '../../cache/page-table';
import { mergeVersions } from '../../cache/versions';

/** What the drives have of each chunk that has been written: its blocks' versions, and which those blocks are. */

const VERSIONS = DATA;
/** A version counts round to zero, so it cannot say this. */
const BLOCKS = DATA + 1;

export function createWritten(): PageTable {
  return createPageTable(1, 2);
}

export function storeBlocks(
  written: PageTable,
  owner: number,
  chunk: number,
  mask: number,
  versions: number,
): void {
  const page = findPage(written, owner, chunk) || insertPage(written, owner, chunk, 0);
  written.nodes[page + VERSIONS] = mergeVersions(written.nodes[page + VERSIONS], versions, mask);
  written.nodes[page + BLOCKS] |= mask;
}

export function writtenBlocks(written: PageTable, owner: number, chunk: number): number {
  const page = findPage(written, owner, chunk);
  return page === NO_PAGE ? 0 : written.nodes[page + BLOCKS];
}
