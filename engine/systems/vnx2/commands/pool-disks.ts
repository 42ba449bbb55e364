import { z } from 'zod';
import { conflict, enforce, invalid, refuse } from '../../../core/refusal';
import { driveKindLabel, type Drive, type DriveKind } from '../../../drives/drive';
import {
  RAID_TYPES,
  drivesPerGroup,
  raidLabel,
  raidLayout,
  resized,
  type ProtectedRaidType,
  type RaidLayout,
} from '../../../drives/raid';
import { TIERS, TIER_LABELS } from '../../../drives/tiers';
import { tiersOf, type Pool } from '../../../fast/pool';
import { previewGroups, type NewGroup, type PoolDrivesPreview } from '../../../fast/pool-jobs';
import { kindOf } from '../catalogue';
import { DEFAULT_POOL_RAID, POOL_WIDTHS, fewestPoolDisks, splitIntoGroups } from '../raid';
import { hasEnabler, type VnxState } from '../state';
import { checkNoVault, diskChoiceSchema, kindsAmong, noSpareWarnings, pickDisks } from './disks';

/** The rules for the disks that go into a pool, whether it is new or being expanded. */

const partSchema = diskChoiceSchema.extend({
  raid: z.enum(RAID_TYPES).optional(),
  width: z.string().optional(),
});
type Part = z.output<typeof partSchema>;

/** Disks that are listed by hand may be of several tiers. */
export const tiersSchema = z.array(partSchema).min(1).max(20);

export interface PoolDisksPreview extends PoolDrivesPreview {
  /** One for each kind of disk in each entry of `tiers`. */
  parts: { raid: ProtectedRaidType; width: number; disks: string[] }[];
}

function chooseRaid(
  { raid, width }: Part,
  kind: DriveKind,
  count: number,
  fixed: ProtectedRaidType | undefined,
): RaidLayout {
  if (fixed && raid && raid !== fixed) {
    const detail = `The ${TIER_LABELS[kind.tier]} tier uses ${fixed}. A tier has one RAID type, which cannot be changed.`;
    refuse(invalid('raid_fixed', detail, 'tiers'));
  }
  const type = fixed ?? raid ?? DEFAULT_POOL_RAID[kind.tier];
  const widths = POOL_WIDTHS[type];
  if (width !== undefined && !widths.includes(width))
    refuse(
      invalid(
        'unsupported_raid_width',
        `${type} cannot be ${width} in a pool. Use ${widths.join(' or ')}.`,
        'tiers',
      ),
    );
  const fewest = fewestPoolDisks(type);
  const isMirrored = type === 'RAID 1/0';
  if (count < fewest || (isMirrored && count % 2 === 1)) {
    const rule = isMirrored ? 'an even number of' : `at least ${fewest}`;
    refuse(
      invalid(
        'wrong_disk_count',
        `${type} takes ${rule} disks of each kind, not ${count} × ${driveKindLabel(kind)}.`,
        'tiers',
      ),
    );
  }
  const layouts = (width === undefined ? widths : [width]).map((each) => raidLayout(type, each));
  return layouts.find((layout) => count % drivesPerGroup(layout) === 0) ?? layouts[0];
}

export function planPoolDisks(
  state: VnxState,
  pool: Pool | null,
  parts: Part[],
): { groups: NewGroup[]; warnings: string[]; preview: PoolDisksPreview } {
  const types = new Map(
    (pool ? tiersOf(pool) : []).map(({ number, drives }) => [
      TIERS[number],
      drives.raid.type as ProtectedRaidType,
    ]),
  );
  const taken: Drive[] = [];
  const groups: NewGroup[] = [];
  const warnings: string[] = [];
  const shown: PoolDisksPreview['parts'] = [];
  for (const { raid, width, ...choice } of parts) {
    const chosen = pickDisks(state, choice, taken);
    enforce(checkNoVault(chosen, 'a pool'));
    taken.push(...chosen);
    for (const kind of kindsAmong(chosen)) {
      const drives = chosen.filter((drive) => kindOf(drive) === kind);
      const layout = chooseRaid({ raid, width }, kind, drives.length, types.get(kind.tier));
      const [type, full] = [layout.type as ProtectedRaidType, drivesPerGroup(layout)];
      types.set(kind.tier, type);
      for (const members of splitIntoGroups(drives, full, fewestPoolDisks(type)))
        groups.push({ kind, raid: resized(layout, members.length), drives: members });
      shown.push({ raid: type, width: full, disks: drives.map(({ id }) => id) });
      if (drives.length % full !== 0)
        warnings.push(
          `${raidLabel(layout)} works best with disks in multiples of ${full}, not ${drives.length} × ${driveKindLabel(kind)}.`,
        );
    }
  }
  if (types.size > 1 && !hasEnabler(state, 'FAST'))
    refuse(
      conflict('not_licensed', 'A pool with several tiers needs the FAST VP enabler.', 'tiers'),
    );
  return {
    groups,
    warnings: [...warnings, ...noSpareWarnings(state, taken)],
    preview: { ...previewGroups(state, groups), parts: shown },
  };
}
