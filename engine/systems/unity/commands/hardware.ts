import { z } from 'zod';
import { defineCommand, withAccess, type Plan } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { requireObject } from '../../../core/objects';
import { conflict, enforce, invalid, refuse } from '../../../core/refusal';
import type { DriveKind } from '../../../drives/drive';
import { TIERS, TIER_LABELS } from '../../../drives/tiers';
import { assignSpares } from '../../../fast/faults/drives';
import { driveChoiceSchema, matchingKinds, virtualKind } from '../catalogue';
import { installDrives } from '../enclosures';
import { BACKINGS } from '../objects';
import { modelOf, type UnityState } from '../state';
import { checkAssignTier, checkPhysical, checkVirtual } from './virtual-drives';

function planInstall(state: UnityState, kind: DriveKind, count: number): Plan {
  const { maxDrives } = modelOf(state);
  if (state.drives.length + count > maxDrives) {
    const detail = `A ${state.model} holds at most ${maxDrives} drives, and has ${state.drives.length}.`;
    refuse(conflict('too_many_drives', detail, 'count'));
  }
  return {
    apply() {
      const ids = installDrives(state, kind, count).map(({ id }) => id);
      return { ids, jobId: assignSpares(state) };
    },
  };
}

export const hardwareCommands = {
  ...withAccess('lab', {
    'drives.add': defineCommand(
      driveChoiceSchema.extend({ count: z.int().min(1) }),
      (state: UnityState, input) => {
        enforce(checkPhysical(state));
        const [kind] = matchingKinds(input);
        if (kind.rpm > 0 && modelOf(state).platform === 'allFlash') {
          refuse(invalid('flash_only', `A ${state.model} takes only flash drives.`, 'driveType'));
        }
        return planInstall(state, kind, input.count);
      },
    ),

    /** `backing` is what the drive really is. The array cannot see that, and goes by its tier. */
    'virtualDrives.add': defineCommand(
      z.strictObject({
        sizeGB: z.int().min(10).max(50_000),
        backing: z.enum(BACKINGS),
        count: z.int().min(1).default(1),
      }),
      (state: UnityState, { sizeGB, backing, count }) => {
        enforce(checkVirtual(state));
        return planInstall(state, virtualKind(backing, sizeGB), count);
      },
    ),
  }),

  'drive.assignTier': defineCommand(
    z.strictObject({ drive: referenceSchema, tier: z.enum(TIERS) }),
    (state: UnityState, input) => {
      enforce(checkVirtual(state));
      const drive = requireObject(state.drives, input.drive, 'drive');
      enforce(checkAssignTier(drive));
      return {
        event: `${drive.name} was assigned to the ${TIER_LABELS[input.tier]} tier.`,
        apply: () => void (state.assignedTiers[drive.id] = input.tier),
      };
    },
  ),
};
