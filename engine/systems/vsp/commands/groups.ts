import { z } from 'zod';
import { createPageTable } from '../../../cache/page-table';
import { removeItem } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import { createHistory } from '../../../core/history';
import { referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { plural } from '../../../core/units';
import { flushGroup } from '../cache/destage';
import { GroupCounter } from '../counters';
import {
  capacityOf,
  checkPowered,
  ldevsIn,
  numberOrNameSchema,
  requireClpr,
  requireGroup,
} from '../objects';
import { purge } from '../ownership';
import { drivesOf, routesOf } from '../route';
import type { ParityGroup, Vsp } from '../state';
import { DRIVE_TYPES, LAYOUTS, MODELS, type DriveType, type Layout } from '../terms';
import { checkPairServed } from './faults';

const MOST_GROUPS = 100;

export function checkDeleteGroup(vsp: Vsp, group: ParityGroup): Refusal | null {
  const { length } = ldevsIn(vsp, group);
  return (
    checkPowered(vsp) ??
    (length === 0
      ? null
      : conflict('group_in_use', `Parity group ${group.name} has ${plural(length, 'LDEV')}.`))
  );
}

const createSchema = z.strictObject({
  layout: z.enum(Object.keys(LAYOUTS) as Layout[]),
  driveType: z.enum(Object.keys(DRIVE_TYPES) as DriveType[]),
  cbxPair: z.int().min(0).default(0).describe('The pair that its drives are attached to, from 0.'),
});

/** A parity group comes and goes with its drives. */
const labCommands = withAccess('lab', {
  'parityGroup.create': defineCommand(createSchema, (vsp: Vsp, input) => {
    const { cbxPairs } = MODELS[vsp.model];
    if (input.cbxPair >= cbxPairs)
      refuse(
        invalid(
          'no_such_pair',
          `A ${vsp.model} has ${plural(cbxPairs, 'CBX pair')}, counted from 0.`,
          'cbxPair',
        ),
      );
    if (vsp.groups.length >= MOST_GROUPS)
      refuse(conflict('too_many_groups', `A lab has at most ${MOST_GROUPS} parity groups.`));
    enforce(checkPowered(vsp) ?? checkPairServed(vsp, input.cbxPair));
    const name = Array.from(
      { length: MOST_GROUPS },
      (_, at) => `${input.cbxPair + 1}-${at + 1}`,
    ).find((each) => !vsp.groups.some((group) => group.name === each))!;
    const id = `group-${name}`;
    return {
      preview: { name, sizeBytes: capacityOf(input) },
      apply() {
        vsp.groups.push({
          id,
          name,
          ...input,
          clpr: 0,
          pending: createPageTable(1, 2),
          drives: drivesOf(input),
          history: createHistory(GroupCounter.Count, vsp.clock.nowMs),
        });
        return {
          id,
          jobId: recordJob(vsp, `Create parity group ${name}`, id, 'Install its drives').id,
        };
      },
    };
  }),

  'parityGroup.delete': defineCommand(
    z.strictObject({ parityGroup: referenceSchema }),
    (vsp: Vsp, input) => {
      const group = requireGroup(vsp, input.parityGroup);
      enforce(checkDeleteGroup(vsp, group));
      return {
        event: `Parity group ${group.name} was deleted.`,
        apply: () => removeItem(vsp.groups, group),
      };
    },
  ),
});

export const groupCommands = {
  ...labCommands,

  'parityGroup.assign': defineCommand(
    z.strictObject({ parityGroup: referenceSchema, clpr: numberOrNameSchema }),
    (vsp: Vsp, input) => {
      const [group, clpr] = [requireGroup(vsp, input.parityGroup), requireClpr(vsp, input.clpr)];
      const moves = clpr.number !== group.clpr;
      enforce(checkPowered(vsp));
      return {
        warnings:
          moves && ldevsIn(vsp, group).length > 0
            ? ['Its LDEVs are destaged, and start with a cold cache.']
            : [],
        apply() {
          if (moves) flushGroup(group, routesOf(vsp));
          for (const ldev of moves ? ldevsIn(vsp, group) : []) purge(vsp, ldev);
          group.clpr = clpr.number;
          return {
            id: group.id,
            jobId: recordJob(
              vsp,
              `Assign parity group ${group.name} to ${clpr.name}`,
              group.id,
              'Move its cache',
            ).id,
          };
        },
      };
    },
  ),
};
