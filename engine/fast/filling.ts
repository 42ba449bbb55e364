import { KEY_HIGH, KEY_LOW, forEachPage, removePage, type PageTable } from '../cache/page-table';
import { guessAgain } from '../workload/activity';
import type { FastArray } from './array';
import { flushPage } from './cache/cleaning';
import { cleanChunk } from './io-path';
import { isPacked, slicesToUnpack, unpack } from './packing';
import { mapPositions, unallocatedSlices } from './placement';
import { poolFreeSlices } from './pool';
import { ownerOf, poolOf, type Resource } from './resource';
import { dirtyMask, discardChunk } from './system-cache';

/** How many slices the pool must give for a resource's first `sliceCount` positions to have their own. */
export function slicesToFill(array: FastArray, resource: Resource, sliceCount: number): number {
  return Math.max(
    0,
    unallocatedSlices(resource, sliceCount) - slicesToUnpack(array, resource, sliceCount),
  );
}

/** Makes those positions written. The pool must have room. */
export function fillResource(array: FastArray, resource: Resource, sliceCount: number): void {
  if (unallocatedSlices(resource, sliceCount) === 0) return;
  if (resource.packed !== null) {
    evictPacked(array, resource);
    unpack(array, resource, sliceCount);
  }
  mapPositions(array, resource, sliceCount);
  guessAgain(resource);
}

/** Fills as many of those positions as the pool has room for. */
export function fillWhatFits(array: FastArray, resource: Resource, sliceCount: number): void {
  const free = poolFreeSlices(poolOf(array, resource));
  let [fitting, tooMany] = [0, sliceCount + 1];
  for (let count = sliceCount; tooMany - fitting > 1; count = (fitting + tooMany) >> 1) {
    if (slicesToFill(array, resource, count) <= free) fitting = count;
    else tooMany = count;
  }
  fillResource(array, resource, fitting);
}

function evictPacked(array: FastArray, resource: Resource): void {
  const { systemCache, fastCache } = array;
  const eachOwn = (table: PageTable, visit: (page: number) => void): void =>
    forEachPage(table, (page) => {
      const { nodes } = table;
      if (isPacked(nodes[page + KEY_LOW]) && ownerOf(array, nodes[page + KEY_HIGH]) === resource)
        visit(page);
    });
  eachOwn(systemCache.table, (chunk) => {
    if (dirtyMask(systemCache, chunk) !== 0) cleanChunk(array, chunk);
    discardChunk(systemCache, chunk);
  });
  eachOwn(fastCache.table, (page) => flushPage(array, page));
  const redirects = resource.snapshots?.redirects;
  if (redirects) eachOwn(redirects, (entry) => removePage(redirects, entry));
}
