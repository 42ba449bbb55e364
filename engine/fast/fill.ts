import { z } from 'zod';
import { defineCommand, withAccess, type Command, type Plan } from '../core/command';
import { referenceSchema } from '../core/input';
import { findObject, requireObject, type Named } from '../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../core/refusal';
import { GB, formatBytes } from '../core/units';
import { SLICE_BYTES, slicesFor } from '../workload/sampling';
import type { FastArray } from './array';
import { fillResource, slicesToFill } from './filling';
import { growthFor } from './placement';
import { poolFreeSlices, type Pool } from './pool';
import { poolOf } from './resource';
import { bytesOf, sizeSchema } from './sizes';
import { checkPoolRoom, reviewSpace } from './space';
import { ioTargets } from './workload-support';

export function checkNotFull(pool: Pool): Refusal | null {
  return poolFreeSlices(pool) > 0
    ? null
    : conflict('pool_full', `Pool "${pool.name}" is already full.`);
}

/** How a system makes the LUN that fills a pool. */
interface Filler<State> {
  /** Whatever the LUN's name must differ from. */
  namesakes(state: State): Named[];
  plan(
    state: State,
    lun: { name: string; pool: string; sizeGB: number; thin: false },
  ): Plan<unknown>;
}

function freeName(namesakes: Named[]): string {
  let count = 1;
  while (findObject(namesakes, `filler-${count}`)) count += 1;
  return `filler-${count}`;
}

const fillSchema = z.strictObject({ target: referenceSchema, sizeGB: sizeSchema.optional() });
const poolSchema = z.strictObject({ pool: referenceSchema });

type FillCommands<State> = {
  'storage.fill': Command<FastArray, typeof fillSchema, undefined>;
  'pool.fill': Command<State, typeof poolSchema, undefined>;
};

export function fillCommands<State extends FastArray>(filler: Filler<State>): FillCommands<State> {
  return withAccess('lab', {
    /** Stands for a host having written the start of a thin resource before the lab began. */
    'storage.fill': defineCommand(fillSchema, (array: FastArray, input) => {
      const resource = requireObject(ioTargets(array), input.target, 'LUN');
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
      const pool = poolOf(array, resource);
      const added = slicesToFill(array, resource, slicesFor(bytes));
      enforce(checkPoolRoom(pool, added, 'sizeGB'));
      return {
        growthBytes: growthFor(array, added),
        apply() {
          fillResource(array, resource, slicesFor(bytes));
          reviewSpace(array, pool);
          return { id: resource.id };
        },
      };
    }),

    /** A fault: a thick LUN takes all of the pool's free space. Deleting it is one cure. */
    'pool.fill': defineCommand(poolSchema, (state: State, input) => {
      const pool = requireObject(state.pools, input.pool, 'pool');
      enforce(checkNotFull(pool));
      const sizeGB = (poolFreeSlices(pool) * SLICE_BYTES) / GB;
      const name = freeName(filler.namesakes(state));
      const { apply, growthBytes } = filler.plan(state, {
        name,
        pool: pool.id,
        sizeGB,
        thin: false,
      });
      return { apply, growthBytes };
    }),
  });
}
