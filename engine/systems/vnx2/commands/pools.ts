import { z } from 'zod';
import { assignGiven } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { descriptionSchema, nameSchema, referenceSchema } from '../../../core/input';
import { cancelJob, isRunning } from '../../../core/jobs';
import { checkNameFree } from '../../../core/objects';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { plural } from '../../../core/units';
import { DEFAULT_ALERT_THRESHOLD_PERCENT, addPool, type Pool } from '../../../fast/pool';
import { deletePool, startPoolJob } from '../../../fast/pool-jobs';
import { resourcesIn } from '../../../fast/resource';
import { reviewSpace, withdrawSpaceAlert } from '../../../fast/space';
import { followNewSchedule } from '../../../fast/vp/relocation';
import { freeNumbers, idOf, poolsOf, requirePool } from '../objects';
import { checkEnabler, modelOf, type VnxState } from '../state';
import { checkCacheSwitch, firstCacheSwitch, setCacheSwitch } from './cache-switch';
import { availableDisks } from './disks';
import { planPoolDisks, tiersSchema } from './pool-disks';

export function checkDisksLeft(state: VnxState): Refusal | null {
  return availableDisks(state).length >= 2
    ? null
    : conflict('not_enough_drives', 'Too few disks are free.');
}

function checkPoolCount(state: VnxState): Refusal | null {
  const { maxPools } = modelOf(state);
  if (poolsOf(state).length < maxPools) return null;
  return conflict('too_many_pools', `A ${state.model} has at most ${maxPools} pools.`);
}

export function checkCreatePool(state: VnxState): Refusal | null {
  return checkPoolCount(state) ?? checkDisksLeft(state);
}

/** For a RAID group too. */
export function checkDeletePool(state: VnxState, pool: Pool): Refusal | null {
  const { length } = resourcesIn(state, pool);
  if (length === 0) return null;
  const subject = pool.kind === 'pool' ? `Pool "${pool.name}"` : pool.name;
  return conflict(
    'pool_in_use',
    `${subject} still holds ${plural(length, 'LUN')}. Delete its LUNs first.`,
  );
}

export function nextPoolName(state: VnxState): string {
  let [number] = freeNumbers(poolsOf(state), 1);
  while (checkNameFree(state.pools, `Pool ${number}`, 'pool')) number += 1;
  return `Pool ${number}`;
}

const settingsSchema = z
  .strictObject({
    name: nameSchema,
    description: descriptionSchema,
    useFastCache: z.boolean(),
    relocationScheduled: z.boolean(),
    alertThresholdPercent: z.int().min(1).max(84),
  })
  .partial();

function checkSettings(
  state: VnxState,
  settings: z.output<typeof settingsSchema>,
  pool?: Pool,
): Refusal | null {
  return (
    checkNameFree(poolsOf(state), settings.name, 'pool', pool) ??
    checkCacheSwitch(state, settings.useFastCache) ??
    (settings.relocationScheduled ? checkEnabler(state, 'FAST', 'relocationScheduled') : null)
  );
}

export const poolCommands = {
  'pool.create': defineCommand(
    settingsSchema.extend({ tiers: tiersSchema }),
    (state: VnxState, input) => {
      enforce(checkSettings(state, input) ?? checkPoolCount(state));
      const { groups, warnings, preview } = planPoolDisks(state, null, input.tiers);
      const name = input.name ?? nextPoolName(state);
      return {
        warnings,
        preview: { ...preview, name },
        apply() {
          const pool = addPool(state, {
            id: idOf('pool', freeNumbers(poolsOf(state), 1)[0]),
            name,
            description: input.description ?? '',
            useFastCache: firstCacheSwitch(state, input.useFastCache),
            alertThresholdPercent: input.alertThresholdPercent ?? DEFAULT_ALERT_THRESHOLD_PERCENT,
          });
          pool.relocation.scheduled = input.relocationScheduled ?? true;
          return startPoolJob(state, 'Create', pool, groups);
        },
      };
    },
  ),

  'pool.expand': defineCommand(
    z.strictObject({ pool: referenceSchema, tiers: tiersSchema }),
    (state: VnxState, input) => {
      const pool = requirePool(state, input.pool);
      const { groups, warnings, preview } = planPoolDisks(state, pool, input.tiers);
      return { warnings, preview, apply: () => startPoolJob(state, 'Expand', pool, groups) };
    },
  ),

  'pool.modify': defineCommand(
    settingsSchema.extend({ pool: referenceSchema }),
    (state: VnxState, { pool: reference, ...settings }) => {
      const pool = requirePool(state, reference);
      enforce(checkSettings(state, settings, pool));
      const { relocationScheduled, useFastCache, ...own } = settings;
      return {
        event: `The settings of pool "${pool.name}" were changed.`,
        apply() {
          if (own.name !== undefined || own.alertThresholdPercent !== undefined)
            withdrawSpaceAlert(state, pool);
          assignGiven(pool, own);
          assignGiven(pool.relocation, { scheduled: relocationScheduled });
          followNewSchedule(state);
          reviewSpace(state, pool);
          return { id: pool.id, jobId: setCacheSwitch(state, pool, useFastCache) };
        },
      };
    },
  ),

  'pool.delete': defineCommand(
    z.strictObject({ pool: referenceSchema }),
    (state: VnxState, input) => {
      const pool = requirePool(state, input.pool);
      enforce(checkDeletePool(state, pool));
      return {
        apply() {
          for (const job of state.jobs)
            if (isRunning(job) && job.subjectId === pool.id) cancelJob(state, job);
          return deletePool(state, pool);
        },
      };
    },
  ),
};
