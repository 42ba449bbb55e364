import { z } from 'zod';
import { defineCommand, withAccess } from '../../core/command';
import { referenceSchema } from '../../core/input';
import { requireObject } from '../../core/objects';
import { conflict, enforce, type Refusal } from '../../core/refusal';
import type { FastArray } from '../array';
import type { Pool } from '../pool';
import { checkFastVpLicense } from '../vp/commands';
import { failRelocation, isTiered } from '../vp/relocation';
import { isRelocating } from '../vp/relocation-state';
import { assignSpares, checkFailDrive, checkReplaceDrive, failDrive, replaceDrive } from './drives';
import { checkPowered, losePower, setWriteCache } from './power';
import { setHolding } from './protection';

export function checkFailRelocation(array: FastArray, pool: Pool): Refusal | null {
  if (isRelocating(pool.relocation)) return null;
  if (pool.relocation.failsNext)
    return conflict(
      'already_set',
      `The next relocation in pool "${pool.name}" is already set to fail.`,
    );
  if (isTiered(pool)) return null;
  return (
    checkFastVpLicense(array) ??
    conflict('single_tier', `Pool "${pool.name}" has one tier, so it does not relocate.`)
  );
}

const driveReference = z.strictObject({ drive: referenceSchema });

export const faultCommands = withAccess('lab', {
  'drive.fail': defineCommand(driveReference, (array: FastArray, input) => {
    const drive = requireObject(array.drives, input.drive, 'drive');
    enforce(checkFailDrive(drive, setHolding(array, drive.id)));
    return {
      apply() {
        failDrive(array, drive);
        return { id: drive.id, jobId: assignSpares(array) };
      },
    };
  }),

  'drive.replace': defineCommand(driveReference, (array: FastArray, input) => {
    const drive = requireObject(array.drives, input.drive, 'drive');
    enforce(checkReplaceDrive(drive));
    return {
      apply() {
        replaceDrive(array, drive);
        return { id: drive.id, jobId: assignSpares(array) };
      },
    };
  }),

  /** A fault, not a setting: a real array turns its write cache off only by itself. */
  'writeCache.set': defineCommand(
    z.strictObject({ enabled: z.boolean() }),
    (array: FastArray, { enabled }) => {
      enforce(checkPowered(array));
      return { apply: () => setWriteCache(array, enabled) };
    },
  ),

  'power.fail': defineCommand(z.strictObject({}), (array: FastArray) => {
    enforce(checkPowered(array));
    return { apply: () => ({ jobId: losePower(array) }) };
  }),

  /** Fails the relocation that is running, or else the next one to start. */
  'pool.failRelocation': defineCommand(
    z.strictObject({ pool: referenceSchema }),
    (array: FastArray, input) => {
      const pool = requireObject(array.pools, input.pool, 'pool');
      enforce(checkFailRelocation(array, pool));
      return {
        apply() {
          pool.relocation.failsNext = true;
          if (isRelocating(pool.relocation)) failRelocation(array, pool);
        },
      };
    },
  ),
});
