import { sumOf } from '../../core/collections';
import type { Outcome } from '../../core/command';
import { startJob, type TaskPlan } from '../../core/jobs';
import { GB, formatBytes } from '../../core/units';
import { driveKindLabel, type Drive, type DriveKind } from '../../drives/drive';
import { CHUNK_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import { JOB_TIMES } from '../job-times';
import type { FastWork } from '../tasks';
import { startSweep } from './cleaning';
import { FAST_CACHE_ID, type FastCacheState, type Pair } from './fast-cache';
import { blockPromotions, reservePairs } from './pairs';

/** The jobs that build FAST Cache and take it apart, and what to warn of first. */

type CacheTask = TaskPlan<FastWork>;

export function cacheTask(name: string, work?: FastWork): CacheTask {
  return { name, work, durationMs: JOB_TIMES.taskMs };
}

export function addPairs(array: FastArray, kind: DriveKind, drives: Drive[]): CacheTask[] {
  return reservePairs(array, kind, drives).flatMap(({ id }) => [
    { name: 'Create RAID group', durationMs: kind.driveSizeGB * JOB_TIMES.cacheRaidGroupMsPerGB },
    cacheTask('Add storage to FAST Cache', {
      kind: 'activatePair',
      pairId: id,
      timing: { ...kind.timing },
    }),
  ]);
}

function dirtyBytes(array: FastArray, pairs: Pair[]): number {
  return sumOf(pairs, (pair) => pair.dirtyPages) * array.sampling * CHUNK_BYTES;
}

export function removePairs(array: FastArray, pairs: Pair[]): CacheTask[] {
  blockPromotions(array, pairs);
  return pairs.flatMap((pair): CacheTask[] => [
    {
      name: 'Flush dirty pages',
      estimateMs: (dirtyBytes(array, [pair]) / GB) * JOB_TIMES.flushEstimateMsPerGB,
      work: { kind: 'cleanPair', pairId: pair.id, ...startSweep(array) },
    },
    cacheTask('Remove storage from FAST Cache', { kind: 'removePair', pairId: pair.id }),
    cacheTask('Delete RAID group', { kind: 'releaseDrives' }),
  ]);
}

export function startCacheJob(
  array: FastArray,
  [verb, doing, outcome]: [string, FastCacheState, string],
  tasks: CacheTask[],
): Outcome {
  array.fastCache.state = doing;
  const last = cacheTask('Update FAST Cache health', { kind: 'settleCache', outcome });
  return { jobId: startJob(array, `${verb} FAST Cache`, FAST_CACHE_ID, [...tasks, last]).id };
}

export function spareWarnings(kind: DriveKind, freeAfter: number): string[] {
  if (freeAfter > 0) return [];
  return [`No ${driveKindLabel(kind)} drive will be left as a spare.`];
}

export function flushWarning(array: FastArray, pairs: Pair[]): string {
  const amount = formatBytes(dirtyBytes(array, pairs));
  return `Dirty data on these drives (${amount} now) must first be flushed. That can take a long time, and slows host I/O meanwhile.`;
}

/** Flushes and drops what the cache holds of a pool or resource that has been switched off. */
export function startEmptying(
  array: FastArray,
  subject: { id: string; label: string },
  scope: { kind: 'emptyPool'; poolId: string } | { kind: 'emptyResource'; resourceId: string },
): string {
  return startJob(array, `Disable FAST Cache for ${subject.label}`, subject.id, [
    { name: 'Flush cached pages', work: { ...scope, ...startSweep(array) } },
  ]).id;
}
