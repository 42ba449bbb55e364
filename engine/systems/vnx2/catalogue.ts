import { z } from 'zod';
import { MB } from '../../core/units';
import { driveKindKey, type Drive, type DriveKind } from '../../drives/drive';
import type { TierName } from '../../drives/tiers';
import { DRIVE_TIMINGS, USABLE_MB_PER_LABEL_GB, VAULT_BYTES } from './parameters';

/** SAS Flash is made for FAST Cache, and SAS Flash VP, which wears faster, only for tiers. */
export const DRIVE_TYPES = ['SAS Flash', 'SAS Flash 2', 'SAS Flash VP', 'SAS', 'NL-SAS'] as const;
export type DriveType = (typeof DRIVE_TYPES)[number];

/** What real arrays report, by the size on the label. */
const RECORDED_MB: Record<number, number> = {
  100: 93_928,
  200: 187_847,
  600: 549_691,
  900: 840_313,
  3000: 2_817_564,
};

function kinds(driveType: DriveType, tier: TierName, rpm: number, sizes: number[]): DriveKind[] {
  return sizes.map((driveSizeGB) => ({
    driveType,
    driveSizeGB,
    rpm,
    tier,
    usableBytes: (RECORDED_MB[driveSizeGB] ?? driveSizeGB * USABLE_MB_PER_LABEL_GB) * MB,
    timing: DRIVE_TIMINGS[rpm],
  }));
}

export const DRIVE_KINDS: DriveKind[] = [
  ...kinds('SAS Flash', 'extremePerformance', 0, [100, 200]),
  ...kinds('SAS Flash 2', 'extremePerformance', 0, [200, 400]),
  ...kinds('SAS Flash VP', 'extremePerformance', 0, [100, 200, 400, 800, 1600]),
  ...kinds('SAS', 'performance', 15000, [300, 600]),
  ...kinds('SAS', 'performance', 10000, [600, 900, 1200]),
  ...kinds('NL-SAS', 'capacity', 7200, [1000, 2000, 3000, 4000]),
];

const KINDS_BY_KEY = new Map(DRIVE_KINDS.map((kind) => [driveKindKey(kind), kind]));

export function kindByKey(key: string): DriveKind {
  return KINDS_BY_KEY.get(key)!;
}

export function kindOf(drive: Drive): DriveKind {
  return kindByKey(drive.kind);
}

/** What is left for users' data. */
export function userBytes(drive: Drive): number {
  return Math.max(0, kindOf(drive).usableBytes - (drive.isVault ? VAULT_BYTES : 0));
}

/** `rpm` matters only where one size comes in two speeds. */
export const driveKindSchema = z.strictObject({
  driveType: z.enum(DRIVE_TYPES),
  driveSizeGB: z.number(),
  rpm: z.int().optional(),
});
