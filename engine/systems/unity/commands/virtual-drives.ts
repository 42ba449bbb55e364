import { z } from 'zod';
import { referenceSchema } from '../../../core/input';
import { requireObject } from '../../../core/objects';
import { conflict, invalid, refuse, type Refusal } from '../../../core/refusal';
import type { Drive, DriveKind } from '../../../drives/drive';
import { SINGLE_DRIVE } from '../../../drives/raid';
import { TIERS } from '../../../drives/tiers';
import type { NewGroup } from '../../../fast/pool-jobs';
import { kindByKey } from '../catalogue';
import { modelOf, type UnityState } from '../state';

/** `tier` assigns the drive's tier in the same step. */
export const virtualDrivesSchema = z
  .array(z.strictObject({ drive: referenceSchema, tier: z.enum(TIERS).optional() }))
  .min(1)
  .max(64);

export function isVirtual(state: UnityState): boolean {
  return modelOf(state).platform === 'virtual';
}

export function checkVirtual(state: UnityState): Refusal | null {
  return isVirtual(state)
    ? null
    : conflict('not_supported', `A ${state.model} has no virtual drives.`);
}

export function checkPhysical(state: UnityState): Refusal | null {
  return isVirtual(state)
    ? conflict('not_supported', `A ${state.model} has only virtual drives.`)
    : null;
}

export function checkAssignTier(drive: Drive): Refusal | null {
  if (drive.usage !== 'pool') return null;
  return conflict(
    'tier_fixed',
    `${drive.name} is in a pool, so its tier cannot be changed.`,
    'tier',
  );
}

/** A virtual drive's tier is the one that it was given, whatever lies beneath it. */
export function kindOfDrive(state: UnityState, drive: Drive): DriveKind {
  const kind = kindByKey(drive.kind);
  return isVirtual(state) && drive.id in state.assignedTiers
    ? { ...kind, tier: state.assignedTiers[drive.id] }
    : kind;
}

export function virtualGroups(
  state: UnityState,
  inputs: z.output<typeof virtualDrivesSchema>,
): NewGroup[] {
  const groups: NewGroup[] = [];
  for (const input of inputs) {
    const drive = requireObject(state.drives, input.drive, 'drive');
    if (drive.usage !== 'free' || groups.some(({ drives }) => drives[0] === drive)) {
      refuse(conflict('drive_in_use', `${drive.name} is not free.`, 'virtualDrives'));
    }
    const tier = input.tier ?? state.assignedTiers[drive.id];
    if (!tier)
      refuse(
        invalid(
          'no_tier',
          `${drive.name} needs a storage tier before it can be used.`,
          'virtualDrives',
        ),
      );
    groups.push({ kind: { ...kindByKey(drive.kind), tier }, raid: SINGLE_DRIVE, drives: [drive] });
  }
  return groups;
}
