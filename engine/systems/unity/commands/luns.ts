import { z } from 'zod';
import { assignGiven, sumOf } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { descriptionSchema, nameSchema, parseInput, referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree, nextId, requireObject } from '../../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { GB, TB, formatBytes, plural } from '../../../core/units';
import { fillResource, unallocatedSlices } from '../../../fast/placement';
import { poolTotalSlices, type Pool } from '../../../fast/pool';
import { removeResource } from '../../../fast/removal';
import { addResource, poolOf, resourcesIn, type Resource } from '../../../fast/resource';
import { checkPoolRoom, reviewSpace } from '../../../fast/space';
import { checkFastVpLicense } from '../../../fast/vp/commands';
import { DEFAULT_TIERING_POLICY, TIERING_POLICIES } from '../../../fast/vp/terms';
import { SLICE_BYTES, slicesFor } from '../../../workload/sampling';
import { modelOf, type UnityState } from '../state';

const LARGEST_LUN_BYTES = 256 * TB;
const MOST_LUNS_AT_ONCE = 100;

const sizeSchema = z
  .number()
  .min(SLICE_BYTES / GB)
  .max(LARGEST_LUN_BYTES / GB, `must be at most ${LARGEST_LUN_BYTES / GB} (256 TB)`);

const bytesOf = (sizeGB: number): number => Math.round(sizeGB * GB);

export function checkCreateLuns(state: UnityState, count = 1): Refusal | null {
  if (state.pools.length === 0)
    return conflict('no_pools', 'A LUN needs a pool. Create one first.');
  const { maxLuns } = modelOf(state);
  if (state.resources.length + count <= maxLuns) return null;
  return conflict('too_many_luns', `A ${state.model} has at most ${maxLuns} LUNs.`, 'count');
}

export function subscribedBytes(state: UnityState, pool: Pool): number {
  return sumOf(resourcesIn(state, pool), (resource) => resource.sizeBytes);
}

function subscriptionWarnings(state: UnityState, pool: Pool, addedBytes: number): string[] {
  const share = (subscribedBytes(state, pool) + addedBytes) / (poolTotalSlices(pool) * SLICE_BYTES);
  if (addedBytes === 0 || share <= 1) return [];
  return [
    `Pool "${pool.name}" will be oversubscribed (${Math.ceil(100 * share)}%). Writes fail if it fills up.`,
  ];
}

function numberedNames(name: string, count: number): string[] {
  if (count === 1) return [name];
  const names = Array.from(
    { length: count },
    (_, index) => `${name}-${String(index).padStart(2, '0')}`,
  );
  parseInput(z.object({ name: nameSchema }), { name: names[0] });
  return names;
}

function checkFixedSettings(
  state: UnityState,
  lun: Resource,
  { pool, thin, sizeGB }: { pool?: string; thin?: boolean; sizeGB?: number },
): Refusal | null {
  if (pool !== undefined && requireObject(state.pools, pool, 'pool') !== poolOf(state, lun)) {
    return invalid('lun_pool_fixed', 'A LUN stays in the pool that it was created in.', 'pool');
  }
  if (thin !== undefined && thin !== lun.thin) {
    return invalid('lun_thin_fixed', 'A LUN cannot change between thin and thick.', 'thin');
  }
  if (sizeGB === undefined || bytesOf(sizeGB) >= lun.sizeBytes) return null;
  const detail = `A LUN cannot shrink. "${lun.name}" is ${formatBytes(lun.sizeBytes)}.`;
  return invalid('lun_shrink', detail, 'sizeGB');
}

const lunSchema = z.strictObject({
  name: nameSchema,
  description: descriptionSchema.optional(),
  pool: referenceSchema,
  sizeGB: sizeSchema,
  thin: z.boolean().optional(),
  tieringPolicy: z.enum(TIERING_POLICIES).optional(),
});

export const lunCommands = {
  'lun.create': defineCommand(
    lunSchema.extend({ count: z.int().min(1).max(MOST_LUNS_AT_ONCE).default(1) }),
    (state: UnityState, { count, thin = true, description = '', ...input }) => {
      const pool = requireObject(state.pools, input.pool, 'pool');
      enforce(checkCreateLuns(state, count));
      const names = numberedNames(input.name, count);
      for (const name of names) enforce(checkNameFree(state.resources, name, 'LUN'));
      if (input.tieringPolicy) enforce(checkFastVpLicense(state, 'tieringPolicy'));
      const sizeBytes = bytesOf(input.sizeGB);
      const slicesEach = thin ? 0 : slicesFor(sizeBytes);
      enforce(checkPoolRoom(pool, count * slicesEach, 'sizeGB'));
      const tieringPolicy = input.tieringPolicy ?? DEFAULT_TIERING_POLICY;
      return {
        warnings: subscriptionWarnings(state, pool, count * sizeBytes),
        preview: { names, allocatedBytes: count * slicesEach * SLICE_BYTES },
        apply() {
          const ids = names.map((name) => {
            const id = nextId(state, 'sv_');
            const lun = addResource(state, pool, {
              id,
              name,
              description,
              sizeBytes,
              thin,
              tieringPolicy,
            });
            fillResource(state, lun, slicesEach);
            return id;
          });
          reviewSpace(state, pool);
          const title = count === 1 ? `Create LUN ${input.name}` : `Create ${count} LUNs`;
          return {
            id: ids[0],
            ids,
            jobId: recordJob(state, title, ids[0], 'Create storage resource').id,
          };
        },
      };
    },
  ),

  'lun.modify': defineCommand(
    lunSchema.partial().extend({ lun: referenceSchema }),
    (state: UnityState, input) => {
      const lun = requireObject(state.resources, input.lun, 'LUN');
      const { name, description, tieringPolicy } = input;
      enforce(
        checkFixedSettings(state, lun, input) ?? checkNameFree(state.resources, name, 'LUN', lun),
      );
      if (tieringPolicy) enforce(checkFastVpLicense(state, 'tieringPolicy'));
      const pool = poolOf(state, lun);
      const sizeBytes = input.sizeGB === undefined ? lun.sizeBytes : bytesOf(input.sizeGB);
      const filledSlices = lun.thin ? 0 : slicesFor(sizeBytes);
      enforce(checkPoolRoom(pool, unallocatedSlices(lun, filledSlices), 'sizeGB'));
      return {
        warnings: subscriptionWarnings(state, pool, sizeBytes - lun.sizeBytes),
        apply() {
          assignGiven(lun, { name, description, tieringPolicy, sizeBytes });
          fillResource(state, lun, filledSlices);
          reviewSpace(state, pool);
          const job = recordJob(state, `Modify LUN ${lun.name}`, lun.id, 'Modify storage resource');
          return { id: lun.id, jobId: job.id };
        },
      };
    },
  ),

  /** Stands for a host having written the start of a thin LUN before the lab began. */
  'lun.fill': defineCommand(
    z.strictObject({ lun: referenceSchema, sizeGB: sizeSchema.optional() }),
    (state: UnityState, input) => {
      const lun = requireObject(state.resources, input.lun, 'LUN');
      const bytes = input.sizeGB === undefined ? lun.sizeBytes : bytesOf(input.sizeGB);
      if (bytes > lun.sizeBytes) {
        refuse(
          invalid(
            'fill_too_large',
            `"${lun.name}" is only ${formatBytes(lun.sizeBytes)}.`,
            'sizeGB',
          ),
        );
      }
      const pool = poolOf(state, lun);
      enforce(checkPoolRoom(pool, unallocatedSlices(lun, slicesFor(bytes)), 'sizeGB'));
      return {
        apply() {
          fillResource(state, lun, slicesFor(bytes));
          reviewSpace(state, pool);
          return { id: lun.id };
        },
      };
    },
  ),

  'lun.delete': defineCommand(
    z.strictObject({ lun: referenceSchema }),
    (state: UnityState, input) => {
      const lun = requireObject(state.resources, input.lun, 'LUN');
      const { length } = lun.workloads;
      return {
        warnings:
          length > 0
            ? [`"${lun.name}" is in use. Its ${plural(length, 'workload')} will stop.`]
            : [],
        apply() {
          const pool = poolOf(state, lun);
          removeResource(state, lun);
          reviewSpace(state, pool);
          return {
            jobId: recordJob(state, `Delete LUN ${lun.name}`, lun.id, 'Delete storage resource').id,
          };
        },
      };
    },
  ),
};
