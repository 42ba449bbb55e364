import { inGroupsOf } from '../../core/collections';
import { invalid, type Refusal } from '../../core/refusal';
import { raidLayout, resized, type ProtectedRaidType, type RaidLayout } from '../../drives/raid';
import type { TierName } from '../../drives/tiers';
import { GROUP_RAID_TYPES, type GroupRaidType } from './terms';

export const MOST_GROUP_DISKS = 16;

interface GroupRule {
  /** The narrowest group. */
  width: string;
  takes(count: number): boolean;
  rule: string;
}

const isEven = (count: number): boolean => count % 2 === 0;

const GROUP_RULES: Record<GroupRaidType, GroupRule> = {
  'RAID 0': { width: '3+0', takes: (count) => count >= 3, rule: '3 to 16 disks' },
  'RAID 1': { width: '1+1', takes: (count) => count === 2, rule: '2 disks' },
  'RAID 1/0': {
    width: '1+1',
    takes: (count) => count >= 2 && isEven(count),
    rule: 'an even number of disks from 2 to 16',
  },
  'RAID 3': { width: '4+1', takes: (count) => count === 5 || count === 9, rule: '5 or 9 disks' },
  'RAID 5': { width: '2+1', takes: (count) => count >= 3, rule: '3 to 16 disks' },
  'RAID 6': {
    width: '2+2',
    takes: (count) => count >= 4 && isEven(count),
    rule: 'an even number of disks from 4 to 16',
  },
};

export function legalRaidTypes(count: number): GroupRaidType[] {
  return GROUP_RAID_TYPES.filter(
    (type) => count <= MOST_GROUP_DISKS && GROUP_RULES[type].takes(count),
  );
}

export function checkGroupWidth(type: GroupRaidType, count: number): Refusal | null {
  if (legalRaidTypes(count).includes(type)) return null;
  return invalid(
    'wrong_disk_count',
    `A ${type} group takes ${GROUP_RULES[type].rule}, not ${count}.`,
    'raid',
  );
}

export function groupLayout(type: GroupRaidType, count: number): RaidLayout {
  return resized(raidLayout(type, GROUP_RULES[type].width), count);
}

/** The widths that a pool builds its private groups in. The first is the usual one. */
export const POOL_WIDTHS: Record<ProtectedRaidType, string[]> = {
  'RAID 1/0': ['4+4'],
  'RAID 5': ['4+1', '8+1'],
  'RAID 6': ['6+2', '14+2'],
};

export const DEFAULT_POOL_RAID: Record<TierName, ProtectedRaidType> = {
  extremePerformance: 'RAID 5',
  performance: 'RAID 5',
  capacity: 'RAID 6',
};

export function fewestPoolDisks(type: ProtectedRaidType): number {
  return { 'RAID 1/0': 2, 'RAID 5': 3, 'RAID 6': 4 }[type];
}

/** Full groups first. What is left over makes a narrow group if it can, and else widens the last. */
export function splitIntoGroups<Disk>(disks: Disk[], width: number, fewest: number): Disk[][] {
  const groups = inGroupsOf(width, disks);
  if (groups.length === 1 || groups.at(-1)!.length >= fewest) return groups;
  const tail = groups.splice(-2).flat();
  if (tail.length <= MOST_GROUP_DISKS) return [...groups, tail];
  return [...groups, tail.slice(0, -fewest), tail.slice(-fewest)];
}
