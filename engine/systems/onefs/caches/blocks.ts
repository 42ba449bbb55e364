/** Every cache files 8 KB blocks under their 64 KB chunk. A mask has a bit for each of the eight. */

/** A dataset's blocks come in three kinds, each with chunk numbers of its own. */
export enum Kind {
  Data,
  Inode,
  /** Where a file's data lies. */
  Map,
}

export function ownerKey(datasetNumber: number, kind: Kind): number {
  return 4 * datasetNumber + kind;
}

export function datasetOfKey(owner: number): number {
  return owner >> 2;
}

export function isMetadata(owner: number): boolean {
  return (owner & 3) !== Kind.Data;
}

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

export function mix(a: number, b: number): number {
  let hash = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Jump consistent hashing: one more bucket takes only its own share of the keys from the others. */
export function bucketFor(key: number, bucketCount: number): number {
  let bucket = 0;
  for (let round = 0, next = 0; next < bucketCount; round++) {
    bucket = next;
    next = Math.floor(((bucket + 1) * 2 ** 32) / ((mix(key, round) >>> 0) + 1));
  }
  return bucket;
}
