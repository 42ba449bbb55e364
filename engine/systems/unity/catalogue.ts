import { z } from 'zod';
import { GB, MB } from '../../core/units';
import { kindsMatching } from '../../drives/catalogue';
import {
  VIRTUAL_DRIVE,
  driveKindKey,
  parseDriveKindKey,
  type DriveKind,
  type DriveTiming,
} from '../../drives/drive';
import { TIERS, type TierName } from '../../drives/tiers';
import { BACKINGS } from './objects';
import { DRIVES_BEHIND_VIRTUAL, DRIVE_TIMINGS, RAW_BYTES_PER_LABEL_GB } from './parameters';

export const DRIVE_TYPES = ['SAS Flash 2', 'SAS Flash 3', 'SAS Flash 4', 'SAS', 'NL-SAS'] as const;
export type DriveType = (typeof DRIVE_TYPES)[number];

/** Raw sizes that real arrays report, by the size on the label. */
const RECORDED_RAW_BYTES: Record<number, number> = {
  200: 196_971_960_832,
  600: 590_894_538_752,
  1200: 1_181_778_411_520,
  2000: 1_969_623_564_288,
  6000: 5_908_849_352_704,
};
export const RESERVED_BYTES = 32 * MB;

function kinds(driveType: DriveType, tier: TierName, rpm: number, sizes: number[]): DriveKind[] {
  return sizes.map((driveSizeGB) => ({
    driveType,
    driveSizeGB,
    rpm,
    tier,
    usableBytes:
      (RECORDED_RAW_BYTES[driveSizeGB] ?? driveSizeGB * RAW_BYTES_PER_LABEL_GB) - RESERVED_BYTES,
    timing: DRIVE_TIMINGS[rpm],
  }));
}

/** A kind's place here gives its disk group's id, so add new ones at the end. */
export const DRIVE_KINDS: DriveKind[] = [
  ...kinds('SAS Flash 2', 'extremePerformance', 0, [200, 400, 800, 1600]),
  ...kinds('SAS Flash 3', 'extremePerformance', 0, [400, 800, 1600, 3200]),
  ...kinds('SAS Flash 4', 'extremePerformance', 0, [1600, 1920, 3840, 7680, 15360]),
  ...kinds('SAS', 'performance', 15000, [600]),
  ...kinds('SAS', 'performance', 10000, [600, 1200, 1800]),
  ...kinds('NL-SAS', 'capacity', 7200, [2000, 4000, 6000, 12000]),
];

const KINDS_BY_KEY = new Map(DRIVE_KINDS.map((kind) => [driveKindKey(kind), kind]));

type Backing = (typeof BACKINGS)[number];

const BACKING_TIMINGS: Record<Backing, DriveTiming> = {
  Flash: DRIVE_TIMINGS[0],
  SAS: DRIVE_TIMINGS[10000],
  'NL-SAS': DRIVE_TIMINGS[7200],
};

export function virtualKind(backing: Backing, sizeGB: number): DriveKind {
  const { parallelism, transferMBps, ...access } = BACKING_TIMINGS[backing];
  return {
    driveType: VIRTUAL_DRIVE + backing,
    driveSizeGB: sizeGB,
    rpm: 0,
    tier: TIERS[BACKINGS.indexOf(backing)],
    usableBytes: sizeGB * GB,
    timing: {
      ...access,
      parallelism: parallelism * DRIVES_BEHIND_VIRTUAL,
      transferMBps: transferMBps * DRIVES_BEHIND_VIRTUAL,
    },
  };
}

export function isVirtualKind({ driveType }: DriveKind): boolean {
  return driveType.startsWith(VIRTUAL_DRIVE);
}

export function kindByKey(key: string): DriveKind {
  const { driveType, driveSizeGB } = parseDriveKindKey(key);
  return (
    KINDS_BY_KEY.get(key) ??
    virtualKind(driveType.slice(VIRTUAL_DRIVE.length) as Backing, driveSizeGB)
  );
}

/** How commands name a kind of drive. `rpm` matters only where one size comes in two speeds. */
export const driveChoiceSchema = z.strictObject({
  driveType: z.enum(DRIVE_TYPES),
  driveSizeGB: z.number(),
  rpm: z.int().optional(),
});
export type DriveChoice = z.output<typeof driveChoiceSchema>;

export function matchingKinds(choice: DriveChoice): DriveKind[] {
  return kindsMatching(DRIVE_KINDS, choice);
}
