import { z } from 'zod';
import { sumOf } from '../../../core/collections';
import { defineCommand, type Outcome } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { startJob, type TaskPlan } from '../../../core/jobs';
import { requireObject } from '../../../core/objects';
import { enforce, invalid, refuse } from '../../../core/refusal';
import { GB, formatBytes } from '../../../core/units';
import { driveKindLabel } from '../../../drives/drive';
import { startSweep } from '../../../fast/cache/cleaning';
import { FAST_CACHE_ID, type FastCacheState, type Pair } from '../../../fast/cache/fast-cache';
import { blockPromotions, reservePairs } from '../../../fast/cache/pairs';
import type { FastWork } from '../../../fast/tasks';
import { CHUNK_BYTES } from '../../../workload/sampling';
import { driveChoiceSchema } from '../catalogue';
import { chosenGroup, type DriveGroup } from '../drive-groups';
import { JOB_TIMES } from '../parameters';
import type { UnityState } from '../state';
import {
  cacheDriveCount,
  cacheGroup,
  checkAddDrives,
  checkChangeable,
  checkNoCache,
  checkRemoveDrives,
} from './fast-cache-rules';

type CacheTask = TaskPlan<FastWork>;

function task(name: string, work?: FastWork): CacheTask {
  return { name, work, durationMs: JOB_TIMES.taskMs };
}

function addPairs(state: UnityState, { kind, free }: DriveGroup, count: number): CacheTask[] {
  return reservePairs(state, kind, free.slice(0, count)).flatMap(({ id }) => [
    { name: 'Create RAID group', durationMs: kind.driveSizeGB * JOB_TIMES.cacheRaidGroupMsPerGB },
    task('Add storage to FAST Cache', {
      kind: 'activatePair',
      pairId: id,
      timing: { ...kind.timing },
    }),
  ]);
}

function dirtyBytes(state: UnityState, pairs: Pair[]): number {
  return sumOf(pairs, (pair) => pair.dirtyPages) * state.sampling * CHUNK_BYTES;
}

function removePairs(state: UnityState, pairs: Pair[]): CacheTask[] {
  blockPromotions(state, pairs);
  return pairs.flatMap((pair): CacheTask[] => [
    {
      name: 'Flush dirty pages',
      estimateMs: (dirtyBytes(state, [pair]) / GB) * JOB_TIMES.flushEstimateMsPerGB,
      work: { kind: 'cleanPair', pairId: pair.id, ...startSweep(state) },
    },
    task('Remove storage from FAST Cache', { kind: 'removePair', pairId: pair.id }),
    task('Delete RAID group', { kind: 'releaseDrives' }),
  ]);
}

function startCacheJob(
  state: UnityState,
  [verb, doing, outcome]: [string, FastCacheState, string],
  tasks: CacheTask[],
): Outcome {
  state.fastCache.state = doing;
  const last = task('Update FAST Cache health', { kind: 'settleCache', outcome });
  return { jobId: startJob(state, `${verb} FAST Cache`, FAST_CACHE_ID, [...tasks, last]).id };
}

function spareWarnings({ kind, free }: DriveGroup, count: number): string[] {
  if (free.length > count) return [];
  return [`No ${driveKindLabel(kind)} drive will be left as a spare.`];
}

function flushWarning(state: UnityState, pairs: Pair[]): string {
  const amount = formatBytes(dirtyBytes(state, pairs));
  return `Dirty data on these drives (${amount} now) must first be flushed to the pools. That can take a long time, and slows host I/O meanwhile.`;
}

function sizeAfter(state: UnityState, { kind }: DriveGroup, change: number) {
  const driveCount = cacheDriveCount(state) + change;
  return { driveCount, sizeBytes: (driveCount / 2) * kind.usableBytes };
}

const countSchema = z.int();

export const fastCacheCommands = {
  'fastCache.create': defineCommand(
    driveChoiceSchema.extend({
      count: countSchema,
      enableForExistingPools: z.boolean().default(true),
    }),
    (state: UnityState, { count, enableForExistingPools, ...choice }) => {
      enforce(checkNoCache(state));
      const group = chosenGroup(state, choice);
      enforce(checkAddDrives(state, group, count));
      return {
        warnings: spareWarnings(group, count),
        preview: sizeAfter(state, group, count),
        apply() {
          if (enableForExistingPools)
            state.fastCache.enablingPoolIds = state.pools.map(({ id }) => id);
          return startCacheJob(
            state,
            ['Create', 'creating', 'created'],
            [
              ...addPairs(state, group, count),
              task('Change FAST Cache state'),
              ...(enableForExistingPools
                ? [task('Enable FAST Cache on storage pools', { kind: 'switchPools', on: true })]
                : []),
            ],
          );
        },
      };
    },
  ),

  'fastCache.expand': defineCommand(
    driveChoiceSchema.partial().extend({ count: countSchema }),
    (state: UnityState, { count, driveType, driveSizeGB }) => {
      enforce(checkChangeable(state));
      const group = cacheGroup(state);
      const { kind } = group;
      if (
        (driveType ?? kind.driveType) !== kind.driveType ||
        (driveSizeGB ?? kind.driveSizeGB) !== kind.driveSizeGB
      ) {
        refuse(
          invalid(
            'mixed_cache_drives',
            `FAST Cache can only be expanded with ${driveKindLabel(kind)} drives.`,
          ),
        );
      }
      enforce(checkAddDrives(state, group, count));
      return {
        warnings: spareWarnings(group, count),
        preview: sizeAfter(state, group, count),
        apply: () =>
          startCacheJob(state, ['Expand', 'expanding', 'expanded'], addPairs(state, group, count)),
      };
    },
  ),

  'fastCache.shrink': defineCommand(
    z
      .strictObject({
        count: countSchema,
        pairs: z
          .array(referenceSchema)
          .min(1)
          .max(100)
          .describe('Ids of pairs, in place of a count.'),
      })
      .partial()
      .refine(
        ({ count, pairs }) => (count === undefined) !== (pairs === undefined),
        'must have exactly one of count and pairs',
      ),
    (state: UnityState, input) => {
      enforce(checkChangeable(state));
      const all = state.fastCache.pairs;
      const named =
        input.pairs && new Set(input.pairs.map((id) => requireObject(all, id, 'FAST Cache pair')));
      const count = named ? 2 * named.size : input.count!;
      enforce(checkRemoveDrives(state, count));
      const pairs = named ? [...named] : all.slice(-count / 2);
      return {
        warnings: [
          flushWarning(state, pairs),
          'Hot data that leaves the cache is slower until it has been promoted again.',
        ],
        preview: sizeAfter(state, cacheGroup(state), -count),
        apply: () =>
          startCacheJob(state, ['Shrink', 'shrinking', 'shrunk'], removePairs(state, pairs)),
      };
    },
  ),

  'fastCache.delete': defineCommand(z.strictObject({}), (state: UnityState) => {
    enforce(checkChangeable(state));
    const pairs = [...state.fastCache.pairs];
    return {
      warnings: [
        flushWarning(state, pairs),
        'Data that was served from FAST Cache will be served from pool drives, with longer response times.',
      ],
      apply: () =>
        startCacheJob(
          state,
          ['Delete', 'deleting', 'deleted'],
          [
            ...removePairs(state, pairs),
            task('Disable FAST Cache on storage pools', { kind: 'switchPools', on: false }),
          ],
        ),
    };
  }),
};
