import { useDraft } from '@/components/ui/form/use-draft';
import {
  RAID_TYPES,
  drivesPerGroup,
  raidLabel,
  raidLayout,
  raidWidth,
  type ProtectedRaidType,
  type RaidLayout,
} from '@/engine/drives/raid';
import { TIERS, type TierName } from '@/engine/drives/tiers';
import { DEFAULT_RAID, RAID_WIDTHS } from '@/engine/systems/unity/raid';
import type { DriveGroupView } from '@/engine/systems/unity/views/drives';
import type { PoolView } from '@/engine/systems/unity/views/pools';
import { useView, type CommandOf } from '../api';

type TierRequest = NonNullable<CommandOf<'pool.create'>['tiers']>[number];

export const RAID_LAYOUTS: RaidLayout[] = RAID_TYPES.flatMap((type) =>
  RAID_WIDTHS[type].supported.map((width) => raidLayout(type, width)),
);

export interface GroupSelection {
  group: DriveGroupView;
  /** The multiples of the RAID width that are available, from 0. */
  counts: number[];
  count: number;
  setCount(count: number): void;
}

export interface TierSelection {
  tier: TierName;
  isChosen: boolean;
  raid: RaidLayout;
  /** The pool has this tier already. */
  isRaidFixed: boolean;
  groups: GroupSelection[];
  choose(isChosen: boolean): void;
  setRaid(label: string): void;
}

export interface DriveSelection {
  tiers: TierSelection[];
  /** As a command takes them. */
  request: TierRequest[];
  smallestRequest: TierRequest[];
  isChanged: boolean;
}

/** The tiers, RAID layouts and drive counts being picked for a new pool, or to add to one. */
export function useDriveSelection(pool?: PoolView): DriveSelection {
  const installed = useView('drive-groups');
  const chosen = useDraft<Partial<Record<TierName, boolean>>>({});
  const raids = useDraft<Partial<Record<TierName, string>>>({});
  const counts = useDraft<Record<string, number | undefined>>({});

  const tiers = TIERS.map((tier): TierSelection => {
    const existing = pool?.tiers.find((other) => other.tier === tier);
    const usual = raidLayout(DEFAULT_RAID[tier], RAID_WIDTHS[DEFAULT_RAID[tier]].default);
    const picked = RAID_LAYOUTS.find((layout) => raidLabel(layout) === raids.values[tier]);
    const raid = existing ? raidLayout(existing.raid, existing.width) : (picked ?? usual);
    const width = drivesPerGroup(raid);
    const groups = installed.filter((group) => group.tier === tier);
    const suggested = groups.find((group) => group.availableToPools >= width);
    return {
      tier,
      raid,
      isChosen: chosen.values[tier] ?? false,
      isRaidFixed: existing !== undefined,
      choose: (isChosen) => chosen.set({ [tier]: isChosen }),
      setRaid: (label) => raids.set({ [tier]: label }),
      groups: groups.map((group) => {
        const possible = Array.from(
          { length: Math.floor(group.availableToPools / width) + 1 },
          (_, index) => index * width,
        );
        return {
          group,
          counts: possible,
          // A count chosen under another RAID width may no longer be possible.
          count:
            possible.find((count) => count === counts.values[group.id]) ??
            (group === suggested ? width : 0),
          setCount: (count) => counts.set({ [group.id]: count }),
        };
      }),
    };
  });

  const request = tiers.flatMap(({ isChosen, raid, groups }) =>
    groups
      .filter(({ count }) => isChosen && count > 0)
      .map(({ group: { driveType, driveSizeGB, rpm }, count }) => ({
        driveType,
        driveSizeGB,
        rpm,
        count,
        raid: raid.type as ProtectedRaidType,
        width: raidWidth(raid),
      })),
  );
  const smallestRequest = installed
    .filter((group) => group.availableToPools >= 2)
    .slice(0, 1)
    .map(({ driveType, driveSizeGB, rpm }) => ({
      driveType,
      driveSizeGB,
      rpm,
      count: 2,
      raid: 'RAID 1/0' as const,
      width: '1+1',
    }));
  return { tiers, request, smallestRequest, isChanged: chosen.isChanged };
}
