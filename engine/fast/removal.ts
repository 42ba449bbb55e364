import { KEY_HIGH, forEachPage } from '../cache/page-table';
import type { FastArray } from './array';
import { discardPage } from './cache/memory-map';
import { leaveTier } from './placement';
import { poolOf, type Resource } from './resource';
import { NONE, forEachSlice, releaseSlice } from './slices';
import { discardChunk } from './system-cache';

/** Frees a resource's slices, and forgets them in both caches and the relocation list. */
export function removeResource(array: FastArray, resource: Resource): void {
  const { slices, systemCache, fastCache } = array;
  forEachSlice(resource.sliceMap, (slice) => {
    leaveTier(array, slice);
    releaseSlice(slices, slice);
  });
  const isFreed = (slice: number): boolean => slices.owner[slice] === NONE;

  forEachPage(systemCache.table, (chunk) => {
    if (isFreed(systemCache.table.nodes[chunk + KEY_HIGH])) discardChunk(systemCache, chunk);
  });
  forEachPage(fastCache.table, (page) => {
    if (isFreed(fastCache.table.nodes[page + KEY_HIGH])) discardPage(array, page);
  });
  for (const queue of poolOf(array, resource).relocation.moves) {
    queue.slices = queue.slices.subarray(queue.next).filter((slice) => !isFreed(slice));
    queue.next = 0;
  }

  const index = array.resources.indexOf(resource);
  array.resources.splice(index, 1);
  for (let slice = 0; slice < slices.endSlice; slice++) {
    if (slices.owner[slice] > index) slices.owner[slice] -= 1;
  }
}
