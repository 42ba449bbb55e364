import { forEachPage } from '../../cache/page-table';
import { inGroupsOf, sumOf } from '../../core/collections';
import { nextId } from '../../core/objects';
import { driveKindKey, type Drive, type DriveKind, type DriveTiming } from '../../drives/drive';
import { createDriveSet } from '../../drives/drive-set';
import { MIRRORED_PAIR } from '../../drives/raid';
import { CHUNK_BYTES, trackedPages } from '../../workload/sampling';
import type { FastArray } from '../array';
import { createMemoryMap, sumOfPairsInService, takesPages, type Pair } from './fast-cache';
import { dropPage, pairIndexOf, setPairIndex } from './memory-map';

/** Claims the drives at once, so that nothing else can take them while the job binds them. */
export function reservePairs(array: FastArray, kind: DriveKind, drives: Drive[]): Pair[] {
  const pairs = inGroupsOf(2, drives).map((members): Pair => ({
    id: nextId(array, 'rg_'),
    state: 'binding',
    driveIds: members.map(({ id }) => id),
    driveBytes: kind.usableBytes,
    missing: [],
    sweep: null,
    totalPages: trackedPages(kind.usableBytes, CHUNK_BYTES, array.sampling),
    usedPages: 0,
    dirtyPages: 0,
  }));
  for (const drive of drives) drive.usage = 'fastCache';
  array.fastCache.driveKind = driveKindKey(kind);
  array.fastCache.pairs.push(...pairs);
  return pairs;
}

export function activatePair(array: FastArray, pair: Pair, timing: DriveTiming): void {
  array.fastCache.drives ??= createDriveSet(MIRRORED_PAIR, timing);
  pair.state = 'active';
  refreshCapacity(array);
}

export function blockPromotions(array: FastArray, pairs: Pair[]): void {
  for (const pair of pairs) pair.state = 'draining';
  refreshCapacity(array);
}

/** The pair's pages must all be clean. */
export function removePair(array: FastArray, pair: Pair): void {
  const cache = array.fastCache;
  const removed = cache.pairs.indexOf(pair);
  forEachPage(cache.table, (page) => {
    if (pairIndexOf(cache, page) === removed) dropPage(cache, page);
  });
  forEachPage(cache.table, (page) => {
    const index = pairIndexOf(cache, page);
    if (index > removed) setPairIndex(cache, page, index - 1);
  });
  cache.pairs.splice(removed, 1);
  if (cache.pairs.length === 0) {
    Object.assign(cache, { drives: null, table: createMemoryMap(), candidates: 0 });
  }
  refreshCapacity(array);
}

/** Call when a pair's state or health has changed. */
export function refreshCapacity({ fastCache: cache, parameters }: FastArray): void {
  const openPages = sumOf(cache.pairs, (pair) => (takesPages(pair) ? pair.totalPages : 0));
  cache.maxCandidates = Math.ceil(openPages * parameters.fastCache.candidatesPerPage);
  const driveCount = sumOfPairsInService(
    cache,
    (pair) => pair.driveIds.length - pair.missing.length,
  );
  cache.station.servers = driveCount * (cache.drives?.timing.parallelism ?? 0);
}

/** The DRAM that the memory map takes. */
export function memoryMapBytes({ fastCache, parameters }: FastArray): number {
  const pages = sumOfPairsInService(fastCache, (pair) => pair.driveBytes) / CHUNK_BYTES;
  return Math.round(pages * parameters.fastCache.mapBytesPerPage);
}
