import { MB } from '../../core/units';
import { driveKindKey, type DriveKind } from '../../drives/drive';
import type { TierName } from '../../drives/tiers';
import { DRIVE_TIMINGS } from './parameters';
import type { DriveType } from './terms';

export interface DiskKind extends DriveKind {
  driveType: DriveType;
  physicalBytes: number;
}

const TIER_OF: Record<DriveType, TierName> = {
  SSD: 'extremePerformance',
  SAS: 'performance',
  FSAS: 'capacity',
};

/** Sizes are `[label in GB, usable MB, physical MB]`. */
function kinds(driveType: DriveType, rpm: number, sizes: number[][]): DiskKind[] {
  return sizes.map(([driveSizeGB, usableMB, physicalMB]) => ({
    driveType,
    driveSizeGB,
    rpm,
    tier: TIER_OF[driveType],
    usableBytes: usableMB * MB,
    physicalBytes: physicalMB * MB,
    timing: DRIVE_TIMINGS[rpm],
  }));
}

export const DISK_KINDS: DiskKind[] = [
  ...kinds('SSD', 0, [
    [200, 190_532, 190_782],
    [400, 381_304, 381_554],
    [800, 763_040, 763_097],
    [960, 915_464, 915_715],
    [1600, 1_525_936, 1_526_185],
    [3800, 3_662_580, 3_662_830],
    [7600, 7_325_400, 7_325_650],
  ]),
  ...kinds('SAS', 15000, [[600, 560_000, 560_208]]),
  ...kinds('SAS', 10000, [
    [900, 857_000, 858_483],
    [1200, 1_142_352, 1_144_641],
    [1800, 1_713_524, 1_716_957],
  ]),
  ...kinds('FSAS', 7200, [
    [2000, 1_695_466, 1_695_759],
    [4000, 3_807_816, 3_815_447],
    [8000, 7_501_840, 7_516_884],
  ]),
];

const KINDS_BY_KEY = new Map(DISK_KINDS.map((kind) => [driveKindKey(kind), kind]));

export function kindOf({ kind }: { kind: string }): DiskKind {
  return KINDS_BY_KEY.get(kind)!;
}

export function isSsd(disk: { kind: string }): boolean {
  return kindOf(disk).driveType === 'SSD';
}
