import { DATA, NO_PAGE, findPage, insertPage, type PageTable } from './page-table';

/**
 * No bytes are stored, but every copy of a block carries four bits that count its writes. A read
 * returns them, so a stale copy would show.
 */
const NIBBLES = Int32Array.from({ length: 256 }, (_, mask) => {
  let nibbles = 0;
  for (let block = 0; block < 8; block++) if (mask & (1 << block)) nibbles |= 15 << (4 * block);
  return nibbles;
});

/** `into`, with the versions of the masked blocks taken from `from`. */
export function mergeVersions(into: number, from: number, mask: number): number {
  return (into & ~NIBBLES[mask]) | (from & NIBBLES[mask]);
}

/** Adds one to each masked block's version, with no carry between them. */
export function nextVersions(versions: number, mask: number): number {
  const sums = ((versions & 0x77777777) + 0x11111111) ^ (versions & 0x88888888);
  return mergeVersions(versions, sums, mask);
}

export function versionOf(versions: number, block: number): number {
  return (versions >>> (4 * block)) & 15;
}

interface Drives {
  /** The versions of every chunk that has been written. */
  written: PageTable;
}

export function storedVersions({ written }: Drives, owner: number, chunk: number): number {
  const page = findPage(written, owner, chunk);
  return page === NO_PAGE ? 0 : written.nodes[page + DATA];
}

export function storeVersions(
  { written }: Drives,
  owner: number,
  chunk: number,
  mask: number,
  versions: number,
): void {
  const page = findPage(written, owner, chunk) || insertPage(written, owner, chunk, 0);
  written.nodes[page + DATA] = mergeVersions(written.nodes[page + DATA], versions, mask);
}
