import { NO_PAGE, findPage } from '@/engine/cache/page-table';
import { sumOf } from '@/engine/core/collections';
import { requireObject } from '@/engine/core/objects';
import { KB } from '@/engine/core/units';
import { priceAccess } from '@/engine/drives/drive-set';
import { isDirty, isResident } from '@/engine/fast/cache/memory-map';
import { CacheCounter, TierCounter } from '@/engine/fast/counters';
import { serveIo, type ServedBy } from '@/engine/fast/io-path';
import { tiersOf } from '@/engine/fast/pool';
import { wholePage } from '@/engine/fast/pool-io';
import { sliceAt } from '@/engine/fast/slices';
import { dirtyMask, discardChunk } from '@/engine/fast/system-cache';
import { Chore, owedMs } from '@/engine/timing/chores';
import { Pattern, createIoRequest, type IoRequest } from '@/engine/workload/request';
import type { Fields, TestLab } from './lab';

/** Single requests, and what they leave behind. A `position` is a slice of a LUN, from its start. */

export type Io = Partial<IoRequest> & { lun?: string };

/** A stream's write takes the whole slice of its position. */
export const STREAM = { pattern: Pattern.Sequential };

function resourceOf(lab: TestLab, lun = 'lun') {
  return requireObject(lab.state.resources, lun, 'LUN');
}

function sliceOf(lab: TestLab, position: number, lun?: string): number {
  return sliceAt(resourceOf(lab, lun).sliceMap, position);
}

/** Unless told otherwise, 8 KB at the start of the slice. */
export function read(lab: TestLab, position: number, { lun, ...fields }: Io = {}): ServedBy {
  const request = { ...createIoRequest(), lengthBytes: 8 * KB, position, ...fields };
  return serveIo(lab.state, resourceOf(lab, lun), request);
}

export function write(lab: TestLab, position: number, io: Io = {}): ServedBy {
  return read(lab, position, { ...io, isWrite: true });
}

/** Reads as if System Cache had let the chunk go before each time. Answers for the last read. */
export function readUncached(lab: TestLab, position: number, times = 1, io: Io = {}): ServedBy {
  const { systemCache } = lab.state;
  for (let left = times; ; left--) {
    const chunk = findPage(systemCache.table, sliceOf(lab, position, io.lun), io.chunk ?? 0);
    if (chunk !== NO_PAGE && dirtyMask(systemCache, chunk) === 0) discardChunk(systemCache, chunk);
    const servedBy = read(lab, position, io);
    if (left <= 1) return servedBy;
  }
}

/** Unless told otherwise, reads 8 KB at the start of the LUN. */
export function probe(lab: TestLab, fields: Partial<Fields<'io.probe'>> = {}) {
  return lab.run({ type: 'io.probe', target: 'lun', op: 'read', offsetBytes: 0, ...fields });
}

export function range(count: number, from = 0): number[] {
  return Array.from({ length: count }, (_, index) => from + index);
}

export function promoteAll(lab: TestLab, positions: number[], io: Io = {}): void {
  for (const position of positions) readUncached(lab, position, 3, io);
}

/** Writes straight past System Cache, which makes the pages dirty if they are in FAST Cache. */
export function writeThrough(lab: TestLab, positions: number[], io: Io = {}): void {
  lab.run({ type: 'writeCache.set', enabled: false });
  for (const position of positions) write(lab, position, io);
  lab.run({ type: 'writeCache.set', enabled: true });
}

/** What FAST Cache holds of a slice's first chunk. */
export function pageState(lab: TestLab, position: number, lun?: string) {
  const cache = lab.state.fastCache;
  const page = findPage(cache.table, sliceOf(lab, position, lun), 0);
  if (!isResident(cache, page)) return 'absent';
  return isDirty(cache, page) ? 'dirty' : 'clean';
}

/** In tracked pages. */
export function cachePages(lab: TestLab): { total: number; used: number; dirty: number } {
  const { totalPages, usedPages, dirtyPages } = lab.view('fast-cache');
  const { sampling } = lab.state;
  return { total: totalPages / sampling, used: usedPages / sampling, dirty: dirtyPages / sampling };
}

export function cacheEvents(lab: TestLab, counter: keyof typeof CacheCounter): number {
  return lab.state.fastCache.history.totals[CacheCounter[counter]] / lab.state.sampling;
}

/** Tracked requests that have been sent to the drives of any pool, with the cleanings that they have yet to finish. */
export function poolIos(lab: TestLab, counter: 'Reads' | 'Writes'): number {
  const total = sumOf(lab.state.pools.flatMap(tiersOf), ({ history, groups, drives }) => {
    const page = wholePage(true);
    priceAccess(drives, page);
    const owed = sumOf(
      groups,
      ({ station }) => owedMs(station, Chore.Cleaning) + owedMs(station, Chore.Flush),
    );
    return history.totals[TierCounter[counter]] + (counter === 'Writes' ? owed / page.busyMs : 0);
  });
  return Number((total / lab.state.sampling).toFixed(2));
}

/** In tracked requests. */
export function temperature(lab: TestLab, position: number, lun?: string): number {
  return lab.state.slices.temperature[sliceOf(lab, position, lun)] / lab.state.sampling;
}

/** 0 for flash, 1 for SAS and 2 for NL-SAS. */
export function tierAt(lab: TestLab, position: number, lun?: string): number {
  return lab.state.slices.tier[sliceOf(lab, position, lun)];
}

export function warm(lab: TestLab, positions: number[], reads: number, lun?: string): void {
  for (const position of positions) readUncached(lab, position, reads, { lun });
}
