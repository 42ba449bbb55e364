import { z } from 'zod';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { findObject } from '../../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import type { Drive } from '../../../drives/drive';
import { isDegraded } from '../../../drives/raid';
import {
  DEFAULT_ALERT_THRESHOLD_PERCENT,
  addPool,
  addRaidGroup,
  groupSlices,
  poolDriveIds,
  tiersOf,
  type Pool,
} from '../../../fast/pool';
import { deletePool, type NewGroup } from '../../../fast/pool-jobs';
import { removePool } from '../../../fast/removal';
import { resourcesIn } from '../../../fast/resource';
import { SLICE_BYTES } from '../../../workload/sampling';
import { kindOf, userBytes } from '../catalogue';
import {
  freeNumbers,
  idOf,
  numberOf,
  raidGroupsOf,
  refuseTakenNumber,
  requireRaidGroup,
} from '../objects';
import { checkGroupWidth, groupLayout } from '../raid';
import type { VnxState } from '../state';
import { GROUP_RAID_TYPES, type GroupRaidType } from '../terms';
import { diskChoiceSchema, noSpareWarnings, pickDisks } from './disks';
import { checkDeletePool } from './pools';

const HIGHEST_NUMBER = 1499;

export function raidTypeOf(group: Pool): GroupRaidType {
  return tiersOf(group)[0].drives.raid.type as GroupRaidType;
}

function checkMembers(drives: Drive[]): Refusal | null {
  const types = [...new Set(drives.map((drive) => kindOf(drive).driveType))];
  if (types.length > 1)
    return invalid(
      'mixed_drives',
      `A RAID group cannot mix ${types.join(' and ')} disks.`,
      'disks',
    );
  const spent = drives.find((drive) => userBytes(drive) === 0);
  return spent ? invalid('vault_drive', `The vault takes all of ${spent.name}.`, 'disks') : null;
}

/** Each disk gives as much as the smallest, and the slowest sets the pace. */
function groupOf(drives: Drive[], type: GroupRaidType): NewGroup {
  enforce(checkGroupWidth(type, drives.length) ?? checkMembers(drives));
  const slowest = drives.map(kindOf).reduce((a, b) => (b.rpm < a.rpm ? b : a));
  const kind = { ...slowest, usableBytes: Math.min(...drives.map(userBytes)) };
  return { kind, raid: groupLayout(type, drives.length), drives };
}

function addGroup(state: VnxState, number: number, { kind, raid, drives }: NewGroup): Pool {
  const group = addPool(state, {
    id: idOf('raidGroup', number),
    kind: 'raidGroup',
    name: `RAID Group ${number}`,
    description: '',
    // Each of its LUNs has a switch of its own.
    useFastCache: true,
    alertThresholdPercent: DEFAULT_ALERT_THRESHOLD_PERCENT,
  });
  group.relocation.scheduled = false;
  addRaidGroup(state, group, kind, raid, drives);
  return group;
}

/** The first LUN that is bound in a group may give it another RAID type. */
export function planRetype(
  state: VnxState,
  group: Pool,
  type: GroupRaidType,
): { slices: number; apply(): Pool } {
  if (resourcesIn(state, group).length > 0 || tiersOf(group)[0].groups.some(isDegraded)) {
    const detail = `${group.name} is ${raidTypeOf(group)}, so its LUNs cannot be ${type}.`;
    refuse(conflict('raid_fixed', detail, 'raid'));
  }
  const changed = groupOf(
    poolDriveIds(group).map((id) => findObject(state.drives, id)!),
    type,
  );
  return {
    slices: groupSlices(state, changed.kind, changed.raid),
    apply() {
      removePool(state, group);
      return addGroup(state, numberOf(group), changed);
    },
  };
}

export const raidGroupCommands = {
  'raidGroup.create': defineCommand(
    diskChoiceSchema.extend({
      number: z.int().min(0).max(HIGHEST_NUMBER).optional(),
      raid: z.enum(GROUP_RAID_TYPES).optional(),
    }),
    (state: VnxState, { number: wanted, raid, ...choice }) => {
      const [number] = freeNumbers(raidGroupsOf(state), 1, wanted);
      if (number !== (wanted ?? number)) refuseTakenNumber('RAID group', wanted!);
      const drives = pickDisks(state, choice);
      const type = raid ?? (drives.length === 2 ? 'RAID 1' : 'RAID 5');
      const members = groupOf(drives, type);
      return {
        warnings: noSpareWarnings(state, drives),
        preview: {
          number,
          raid: type,
          disks: drives.map(({ id }) => id),
          sizeBytes: groupSlices(state, members.kind, members.raid) * SLICE_BYTES,
        },
        apply() {
          const { id, name } = addGroup(state, number, members);
          return { id, jobId: recordJob(state, `Create ${name}`, id, 'Create RAID group').id };
        },
      };
    },
  ),

  'raidGroup.delete': defineCommand(
    z.strictObject({ raidGroup: referenceSchema }),
    (state: VnxState, input) => {
      const group = requireRaidGroup(state, input.raidGroup);
      enforce(checkDeletePool(state, group));
      return { apply: () => deletePool(state, group) };
    },
  ),
};
