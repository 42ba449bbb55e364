import { z } from 'zod';
import { defineCommand, withAccess } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { findObject, requireObject } from '../../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { GB, formatBytes } from '../../../core/units';
import { fillResource, unallocatedSlices } from '../../../fast/placement';
import { poolFreeSlices, type Pool } from '../../../fast/pool';
import { poolOf } from '../../../fast/resource';
import { checkPoolRoom, reviewSpace } from '../../../fast/space';
import { ioTargets } from '../../../fast/workload-host';
import { SLICE_BYTES, slicesFor } from '../../../workload/sampling';
import type { UnityState } from '../state';
import { bytesOf, checkCreateStorage, planCreateStorage, sizeSchema } from './storage';

export function checkFillPool(state: UnityState, pool: Pool): Refusal | null {
  return poolFreeSlices(pool) > 0
    ? checkCreateStorage(state, 'lun')
    : conflict('pool_full', `Pool "${pool.name}" is already full.`);
}

function fillerName(state: UnityState): string {
  let count = 1;
  while (findObject([...state.resources, ...state.consistencyGroups], `filler-${count}`))
    count += 1;
  return `filler-${count}`;
}

export const fillCommands = withAccess('lab', {
  /** Stands for a host having written the start of a thin resource before the lab began. */
  'storage.fill': defineCommand(
    z.strictObject({ target: referenceSchema, sizeGB: sizeSchema.optional() }),
    (state: UnityState, input) => {
      const resource = requireObject(ioTargets(state), input.target, 'LUN');
      const bytes = input.sizeGB === undefined ? resource.sizeBytes : bytesOf(input.sizeGB);
      if (bytes > resource.sizeBytes) {
        refuse(
          invalid(
            'fill_too_large',
            `"${resource.name}" is only ${formatBytes(resource.sizeBytes)}.`,
            'sizeGB',
          ),
        );
      }
      const pool = poolOf(state, resource);
      enforce(checkPoolRoom(pool, unallocatedSlices(resource, slicesFor(bytes)), 'sizeGB'));
      return {
        apply() {
          fillResource(state, resource, slicesFor(bytes));
          reviewSpace(state, pool);
          return { id: resource.id };
        },
      };
    },
  ),

  /** A fault: a thick LUN takes all of the pool's free space. Deleting it is one cure. */
  'pool.fill': defineCommand(
    z.strictObject({ pool: referenceSchema }),
    (state: UnityState, input) => {
      const pool = requireObject(state.pools, input.pool, 'pool');
      enforce(checkFillPool(state, pool));
      const sizeGB = (poolFreeSlices(pool) * SLICE_BYTES) / GB;
      const description = "Made to take all of the pool's free space";
      const { apply } = planCreateStorage(state, 'lun', {
        name: fillerName(state),
        description,
        pool: pool.id,
        sizeGB,
        thin: false,
      });
      return { apply };
    },
  ),
});
