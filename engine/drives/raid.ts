export const RAID_TYPES = ['RAID 1/0', 'RAID 5', 'RAID 6'] as const;
export type RaidType = (typeof RAID_TYPES)[number];

export interface RaidLayout {
  type: RaidType;
  dataDrives: number;
  /** Parity drives, or mirrors. */
  protectionDrives: number;
}

/** Drive operations for one small write: two copies, or read and write of data and each parity. */
export const WRITE_PENALTY: Record<RaidType, number> = { 'RAID 1/0': 2, 'RAID 5': 4, 'RAID 6': 6 };

export const MIRRORED_PAIR: RaidLayout = { type: 'RAID 1/0', dataDrives: 1, protectionDrives: 1 };

/** `width` is written as `4+1`. */
export function raidLayout(type: RaidType, width: string): RaidLayout {
  const [dataDrives, protectionDrives] = width.split('+').map(Number);
  return { type, dataDrives, protectionDrives };
}

export function raidWidth(layout: RaidLayout): string {
  return `${layout.dataDrives}+${layout.protectionDrives}`;
}

export function raidLabel(layout: RaidLayout): string {
  return `${layout.type} (${raidWidth(layout)})`;
}

export function drivesPerGroup(layout: RaidLayout): number {
  return layout.dataDrives + layout.protectionDrives;
}
