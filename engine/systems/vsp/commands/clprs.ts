import { z } from 'zod';
import { removeItem } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { checkNameFree, listNames } from '../../../core/objects';
import { conflict, enforce, refuse, type Refusal } from '../../../core/refusal';
import { GB, formatBytes } from '../../../core/units';
import { flushGroup } from '../cache/destage';
import { trim } from '../cache/directory';
import { clprBytes, sizePartitions } from '../cache/partitions';
import { checkPowered, numberOrNameSchema, requireClpr } from '../objects';
import { routesOf } from '../route';
import type { Clpr, Vsp } from '../state';
import { CLPR_COUNT } from '../terms';

const SMALLEST_GB = 4;

const fields = z.strictObject({
  name: z
    .string()
    .regex(
      /^[A-Za-z][\w-]{0,15}$/,
      'must start with a letter, and hold at most 16 letters, digits, _ and -',
    ),
  sizeGB: z.int().min(SMALLEST_GB).multipleOf(2, 'must be a multiple of 2'),
});

function checkGrowth(vsp: Vsp, moreBytes: number): Refusal | null {
  const spareBytes = clprBytes(vsp, vsp.clprs[0]) - SMALLEST_GB * GB;
  return moreBytes <= spareBytes
    ? null
    : conflict(
        'cache_full',
        `${vsp.clprs[0].name} can give up at most ${formatBytes(spareBytes)}.`,
        'sizeGB',
      );
}

export function checkDeleteClpr(vsp: Vsp, { number, name }: Clpr): Refusal | null {
  if (number === 0)
    return conflict('clpr_zero', `${name} has what no other CLPR has, and cannot be deleted.`);
  const groups = vsp.groups.filter(({ clpr }) => clpr === number);
  return (
    checkPowered(vsp) ??
    (groups.length === 0
      ? null
      : conflict('clpr_in_use', `${name} has these parity groups: ${listNames(groups)}.`))
  );
}

/** A CLPR that shrinks is destaged, and gives up its oldest data. */
function resize(vsp: Vsp): void {
  const before = vsp.clprSegments;
  sizePartitions(vsp);
  for (const { number } of vsp.clprs.filter(
    (clpr) => vsp.clprSegments[clpr.number] < before[clpr.number],
  )) {
    for (const group of vsp.groups) if (group.clpr === number) flushGroup(group, routesOf(vsp));
    for (const place of vsp.controllers.keys()) trim(vsp, place, number, vsp.clprSegments[number]);
  }
}

export const clprCommands = {
  'clpr.create': defineCommand(fields, (vsp: Vsp, { name, sizeGB }) => {
    const number = [...Array(CLPR_COUNT).keys()].find(
      (each) => !vsp.clprs.some((clpr) => clpr.number === each),
    );
    if (number === undefined)
      refuse(conflict('too_many_clprs', `A system has at most ${CLPR_COUNT} CLPRs.`));
    enforce(
      checkPowered(vsp) ?? checkNameFree(vsp.clprs, name, 'CLPR') ?? checkGrowth(vsp, sizeGB * GB),
    );
    return {
      event: `CLPR ${name} was created.`,
      apply() {
        vsp.clprs.splice(number, 0, { id: `clpr-${number}`, name, number, sizeBytes: sizeGB * GB });
        resize(vsp);
        return { id: `clpr-${number}` };
      },
    };
  }),

  'clpr.modify': defineCommand(
    fields.partial().extend({ clpr: numberOrNameSchema }),
    (vsp: Vsp, input) => {
      const clpr = requireClpr(vsp, input.clpr);
      const { name = clpr.name, sizeGB = clpr.sizeBytes / GB } = input;
      if (clpr.number === 0 && sizeGB > 0)
        refuse(
          conflict(
            'clpr_zero',
            `${clpr.name} has what no other CLPR has. Change those instead.`,
            'sizeGB',
          ),
        );
      enforce(
        checkPowered(vsp) ??
          checkNameFree(vsp.clprs, name, 'CLPR', clpr) ??
          checkGrowth(vsp, sizeGB * GB - clpr.sizeBytes),
      );
      return {
        event: `CLPR ${name} was changed.`,
        apply() {
          Object.assign(clpr, { name, sizeBytes: sizeGB * GB });
          resize(vsp);
          return { id: clpr.id };
        },
      };
    },
  ),

  'clpr.delete': defineCommand(z.strictObject({ clpr: numberOrNameSchema }), (vsp: Vsp, input) => {
    const clpr = requireClpr(vsp, input.clpr);
    enforce(checkDeleteClpr(vsp, clpr));
    return {
      event: `CLPR ${clpr.name} was deleted.`,
      apply() {
        removeItem(vsp.clprs, clpr);
        resize(vsp);
      },
    };
  }),
};
