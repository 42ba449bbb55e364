import { z } from 'zod';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { requireObject } from '../../../core/objects';
import { enforce, invalid, refuse } from '../../../core/refusal';
import { driveKindLabel } from '../../../drives/drive';
import {
  addPairs,
  cacheTask,
  flushWarning,
  removePairs,
  spareWarnings,
  startCacheJob,
} from '../../../fast/cache/jobs';
import { driveChoiceSchema } from '../catalogue';
import { chosenGroup, type DriveGroup } from '../drive-groups';
import type { UnityState } from '../state';
import {
  cacheDriveCount,
  cacheGroup,
  checkAddDrives,
  checkChangeable,
  checkNoCache,
  checkRemoveDrives,
} from './fast-cache-rules';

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
        warnings: spareWarnings(group.kind, group.free.length - count),
        preview: sizeAfter(state, group, count),
        apply() {
          if (enableForExistingPools)
            state.fastCache.enablingPoolIds = state.pools.map(({ id }) => id);
          return startCacheJob(
            state,
            ['Create', 'creating', 'created'],
            [
              ...addPairs(state, group.kind, group.free.slice(0, count)),
              cacheTask('Change FAST Cache state'),
              ...(enableForExistingPools
                ? [
                    cacheTask('Enable FAST Cache on storage pools', {
                      kind: 'switchPools',
                      on: true,
                    }),
                  ]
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
        warnings: spareWarnings(group.kind, group.free.length - count),
        preview: sizeAfter(state, group, count),
        apply: () =>
          startCacheJob(
            state,
            ['Expand', 'expanding', 'expanded'],
            addPairs(state, group.kind, group.free.slice(0, count)),
          ),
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
            cacheTask('Disable FAST Cache on storage pools', { kind: 'switchPools', on: false }),
          ],
        ),
    };
  }),
};
