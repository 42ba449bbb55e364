export const RAID_TYPES = ['RAID 1/0', 'RAID 5', 'RAID 6'] as const;
export type ProtectedRaidType = (typeof RAID_TYPES)[number];
/** A virtual drive is protected by whatever lies beneath it. */
export type PoolRaidType = ProtectedRaidType | 'No RAID';
/** A RAID group outside any pool has more to choose from. */
export type RaidType = PoolRaidType | 'RAID 0' | 'RAID 1' | 'RAID 3';

export interface RaidLayout {
  type: RaidType;
  dataDrives: number;
  /** Parity drives, or mirrors. */
  protectionDrives: number;
}

/** Drive operations for one small write: two copies, or read and write of data and each parity. */
export const WRITE_PENALTY: Record<RaidType, number> = {
  'RAID 0': 1,
  'RAID 1': 2,
  'RAID 1/0': 2,
  'RAID 3': 4,
  'RAID 5': 4,
  'RAID 6': 6,
  'No RAID': 1,
};

export const MIRRORED_PAIR: RaidLayout = { type: 'RAID 1/0', dataDrives: 1, protectionDrives: 1 };

export const SINGLE_DRIVE: RaidLayout = { type: 'No RAID', dataDrives: 1, protectionDrives: 0 };

/** Drives that protect each other. In RAID 1/0, neighbours are mirrors. */
export interface RaidSet {
  id: string;
  driveIds: string[];
  /** What a rebuild has to write. */
  driveBytes: number;
  /** Positions in `driveIds` whose drive has failed or is being rebuilt. */
  missing: number[];
}

export function survives(layout: RaidLayout, missing: readonly number[]): boolean {
  if (layout.type !== 'RAID 1/0') return missing.length <= layout.protectionDrives;
  return !missing.some((position) => missing.includes(position ^ 1));
}

/** `width` is written as `4+1`. */
export function raidLayout(type: RaidType, width: string): RaidLayout {
  const [dataDrives, protectionDrives] = width.split('+').map(Number);
  return { type, dataDrives, protectionDrives };
}

/** The same protection over another number of drives. */
export function resized(layout: RaidLayout, driveCount: number): RaidLayout {
  if (driveCount === drivesPerGroup(layout)) return layout;
  const protectionDrives = layout.type === 'RAID 1/0' ? driveCount / 2 : layout.protectionDrives;
  return { type: layout.type, dataDrives: driveCount - protectionDrives, protectionDrives };
}

export function raidWidth(layout: RaidLayout): string {
  return `${layout.dataDrives}+${layout.protectionDrives}`;
}

export function raidLabel(layout: RaidLayout): string {
  return layout.type === 'No RAID' ? layout.type : `${layout.type} (${raidWidth(layout)})`;
}

export function drivesPerGroup(layout: RaidLayout): number {
  return layout.dataDrives + layout.protectionDrives;
}

export function isDegraded(set: RaidSet): boolean {
  return set.missing.length > 0;
}
