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
