import type { TierName } from './tiers';

/** How long one drive takes, unloaded. */
export interface DriveTiming {
  readAccessMs: number;
  writeAccessMs: number;
  transferMBps: number;
  /** Requests that it serves at once: one for a spinning drive, several for flash. */
  parallelism: number;
}

/** An entry in a system's drive catalogue. */
export interface DriveKind {
  driveType: string;
  /** As on the label. */
  driveSizeGB: number;
  /** 0 for flash. */
  rpm: number;
  tier: TierName;
  usableBytes: number;
  timing: DriveTiming;
}

/** How the type of a virtual drive begins. What it is stored on follows. */
export const VIRTUAL_DRIVE = 'Virtual on ';

export type DriveUsage = 'free' | 'pool' | 'fastCache' | 'failed';

export interface Drive {
  id: string;
  name: string;
  enclosureId: string;
  slot: number;
  /** The key of its `DriveKind`. */
  kind: string;
  usage: DriveUsage;
  /** It holds the operating environment, so it is never taken as a spare. */
  isVault?: true;
}

type KindName = Pick<DriveKind, 'driveType' | 'driveSizeGB' | 'rpm'>;

export function driveKindKey({ driveType, driveSizeGB, rpm }: KindName): string {
  return `${driveType}/${driveSizeGB}/${rpm}`;
}

export function parseDriveKindKey(key: string): KindName {
  const [driveType, driveSizeGB, rpm] = key.split('/');
  return { driveType, driveSizeGB: Number(driveSizeGB), rpm: Number(rpm) };
}

export function driveSizeLabel(driveSizeGB: number): string {
  if (driveSizeGB < 1000) return `${driveSizeGB.toFixed(1)} GB`;
  return `${(driveSizeGB / 1000).toFixed(driveSizeGB % 100 === 0 ? 1 : 2)} TB`;
}

/** Such as `400.0 GB SAS Flash 2` or `1.2 TB SAS 10K`. */
export function driveKindLabel({ driveType, driveSizeGB, rpm }: KindName): string {
  return `${driveSizeLabel(driveSizeGB)} ${driveType}${rpm > 0 ? ` ${rpm / 1000}K` : ''}`;
}

/** The timing of a set of equally loaded drives. */
export function averageTiming(timings: readonly DriveTiming[]): DriveTiming {
  const mean = (field: keyof DriveTiming): number =>
    timings.reduce((sum, timing) => sum + timing[field], 0) / timings.length;
  return {
    readAccessMs: mean('readAccessMs'),
    writeAccessMs: mean('writeAccessMs'),
    transferMBps: mean('transferMBps'),
    parallelism: mean('parallelism'),
  };
}
