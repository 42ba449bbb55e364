import { KEY_HIGH, KEY_LOW, NO_PAGE, findPage, forEachPage } from '../cache/page-table';
import { Pattern, type IoRequest } from '../workload/request';
import type { FastArray } from './array';
import { accessBackEnd, createBackEndRequest } from './back-end';
import { memoryMapBytes } from './cache/pairs';
import { HostCounter, Station } from './counters';
import { allocateSlice } from './placement';
import { activityOf, ownerOf, type Resource } from './resource';
import { NONE, sliceAt } from './slices';
import { redirectWrite } from './snapshots';
import {
  SYSTEM_PAGE_BYTES,
  WHOLE_CHUNK,
  dirtyMask,
  evictOverflow,
  holdPages,
  lastWritePattern,
  lastWriteSpan,
  markClean,
  markDirty,
  oldestDirtyChunk,
  pageCount,
  pageLimits,
  pageMask,
  validMask,
} from './system-cache';

export enum ServedBy {
  SystemCache,
  FastCache,
  Pool,
  /** A read of space that a thin resource has never written; it returns zeros. */
  Unwritten,
  /** A write that needed a new slice from a full pool. */
  Refused,
}

const below = createBackEndRequest();

/** One host request, within one chunk. Processor time is the caller's to add. */
export function serveIo(array: FastArray, resource: Resource, request: IoRequest): ServedBy {
  array.simulatedIos += 1;
  return request.isWrite
    ? serveWrite(array, resource, request)
    : serveRead(array, resource, request);
}

function serveRead(array: FastArray, resource: Resource, request: IoRequest): ServedBy {
  const cache = array.systemCache;
  const { step } = activityOf(resource);
  const share = 1 / request.spanChunks;
  step[HostCounter.SampledReads] += share;
  const slice = sliceAt(resource.sliceMap, request.position);
  if (slice === NONE) return ServedBy.Unwritten;

  const found = findPage(cache.table, slice, request.chunk);
  const valid = validMask(cache, found);
  const wanted = pageMask(request);
  if ((wanted & ~valid) === 0) {
    holdPages(cache, found, slice, request.chunk, wanted);
    step[HostCounter.SystemCacheReads] += share;
    return ServedBy.SystemCache;
  }

  const fetched = (request.pattern === Pattern.Sequential ? WHOLE_CHUNK : wanted) & ~valid;
  const servedBy = passDown(array, resource, slice, request, fetched);
  holdPages(cache, found, slice, request.chunk, fetched);
  makeRoom(array);
  return servedBy;
}

export function cachesWrites(array: FastArray, resource: Resource): boolean {
  return array.systemCache.writeCacheEnabled && resource.useWriteCache;
}

function serveWrite(array: FastArray, resource: Resource, request: IoRequest): ServedBy {
  const cache = array.systemCache;
  const slice = admitWrite(array, resource, request);
  if (slice === NONE) return ServedBy.Refused;

  const mask = pageMask(request);
  const found = findPage(cache.table, slice, request.chunk);
  const chunk = holdPages(cache, found, slice, request.chunk, mask);
  let servedBy = ServedBy.SystemCache;
  if (cachesWrites(array, resource)) {
    markDirty(cache, chunk, mask, request, array.clock.step);
    activityOf(resource).step[HostCounter.SystemCacheWrites] += 1 / request.spanChunks;
    limitDirtyPages(array);
  } else {
    servedBy = passDown(array, resource, slice, request, mask);
  }
  makeRoom(array);
  return servedBy;
}

/** Counts a write and finds it space. Returns its home slice, or `NONE` if the pool is full. */
function admitWrite(array: FastArray, resource: Resource, request: IoRequest): number {
  const { step } = activityOf(resource);
  step[HostCounter.SampledWrites] += 1 / request.spanChunks;
  let slice = sliceAt(resource.sliceMap, request.position);
  if (slice === NONE) slice = allocateSlice(array, resource, request.position);
  else if (resource.snapshots !== null && !redirectWrite(array, resource, slice, request.chunk))
    slice = NONE;
  if (slice === NONE) step[HostCounter.FailedWrites] += 1 / request.spanChunks;
  return slice;
}

/** As `serveIo`, but as if System Cache were not there. */
export function serveUncached(array: FastArray, resource: Resource, request: IoRequest): ServedBy {
  array.simulatedIos += 1;
  if (!request.isWrite)
    activityOf(resource).step[HostCounter.SampledReads] += 1 / request.spanChunks;
  const slice = request.isWrite
    ? admitWrite(array, resource, request)
    : sliceAt(resource.sliceMap, request.position);
  if (slice === NONE) return request.isWrite ? ServedBy.Refused : ServedBy.Unwritten;
  return passDown(array, resource, slice, request, pageMask(request));
}

function limitDirtyPages(array: FastArray): void {
  const cache = array.systemCache;
  while (cache.dirtyPages > cache.maxDirtyPages) {
    cleanChunk(array, oldestDirtyChunk(cache, array.clock.step));
  }
}

/** Gives System Cache whatever DRAM the memory map leaves. */
export function fitSystemCache(array: FastArray): void {
  const { systemCache, parameters, sampling } = array;
  Object.assign(systemCache, pageLimits(parameters.systemCache, memoryMapBytes(array), sampling));
  limitDirtyPages(array);
  makeRoom(array);
}

/** One dirty page pins its whole chunk, so the cache can be full of them below its dirty limit. */
function makeRoom(array: FastArray): void {
  while (!evictOverflow(array.systemCache)) {
    cleanChunk(array, oldestDirtyChunk(array.systemCache, array.clock.step));
  }
}

/** Sends on a request that the host is waiting for. */
function passDown(
  array: FastArray,
  resource: Resource,
  slice: number,
  request: IoRequest,
  mask: number,
): ServedBy {
  below.slice = slice;
  below.chunk = request.chunk;
  below.pattern = request.pattern;
  below.spanChunks = request.spanChunks;
  below.access.isWrite = request.isWrite;
  below.access.bytes = pageCount(mask) * SYSTEM_PAGE_BYTES;
  const station = accessBackEnd(array, resource, below);

  const { step } = activityOf(resource);
  const share = 1 / request.spanChunks;
  step[HostCounter.ExtremePerformanceServed + station] += share;
  step[request.isWrite ? HostCounter.WriteMs : HostCounter.ReadMs] +=
    below.access.latencyMs * share;
  if (!request.isWrite) step[HostCounter.MissedReads] += share;
  return station === Station.FastCache ? ServedBy.FastCache : ServedBy.Pool;
}

/** Saves every dirty chunk that was last written in or before the given step. */
export function cleanSystemCache(array: FastArray, writtenByStep: number): void {
  for (;;) {
    const chunk = oldestDirtyChunk(array.systemCache, writtenByStep);
    if (chunk === NO_PAGE) return;
    cleanChunk(array, chunk);
  }
}

/** Saves one resource's dirty chunks, as when its write cache is turned off. */
export function cleanResource(array: FastArray, resource: Resource): void {
  const cache = array.systemCache;
  forEachPage(cache.table, (chunk) => {
    const isOwn = ownerOf(array, cache.table.nodes[chunk + KEY_HIGH]) === resource;
    if (isOwn && dirtyMask(cache, chunk) !== 0) cleanChunk(array, chunk);
  });
}

export function cleanChunk(array: FastArray, chunk: number): void {
  const cache = array.systemCache;
  below.slice = cache.table.nodes[chunk + KEY_HIGH];
  below.chunk = cache.table.nodes[chunk + KEY_LOW];
  below.pattern = lastWritePattern(cache, chunk);
  below.spanChunks = lastWriteSpan(cache, chunk);
  below.access.isWrite = true;
  below.access.bytes = pageCount(dirtyMask(cache, chunk)) * SYSTEM_PAGE_BYTES;
  accessBackEnd(array, ownerOf(array, below.slice), below);
  markClean(cache, chunk);
}
