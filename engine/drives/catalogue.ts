import { invalid, refuse } from '../core/refusal';
import { driveKindLabel, type DriveKind } from './drive';

export type KindChoice = Pick<DriveKind, 'driveType' | 'driveSizeGB'> & { rpm?: number };

/** The catalogue's entries that fit a choice, fastest first. There is at least one. */
export function kindsMatching(
  catalogue: DriveKind[],
  { driveType, driveSizeGB, rpm }: KindChoice,
): DriveKind[] {
  const ofType = catalogue.filter((kind) => kind.driveType === driveType);
  const ofSize = ofType.filter((kind) => kind.driveSizeGB === driveSizeGB);
  if (ofSize.length === 0) {
    const sizes = [...new Set(ofType.map((kind) => kind.driveSizeGB))].join(', ');
    const detail = `There is no ${driveSizeGB} GB ${driveType} drive. The sizes are ${sizes} GB.`;
    refuse(invalid('unknown_drive_size', detail, 'driveSizeGB'));
  }
  const ofSpeed = ofSize.filter((kind) => rpm === undefined || kind.rpm === rpm);
  if (ofSpeed.length === 0) {
    const speeds = ofSize.map((kind) => kind.rpm).join(' or ');
    const detail = `The rpm of a ${driveSizeGB} GB ${driveType} drive is ${speeds}.`;
    refuse(invalid('unknown_drive_speed', detail, 'rpm'));
  }
  return ofSpeed;
}

export interface KindFacts<Type extends string = string> extends Omit<DriveKind, 'timing'> {
  /** Such as `1.2 TB SAS 10K`. */
  label: string;
  driveType: Type;
}

export function kindFacts<Type extends string>(kind: DriveKind): KindFacts<Type> {
  const { driveSizeGB, rpm, tier, usableBytes } = kind;
  const driveType = kind.driveType as Type;
  return { label: driveKindLabel(kind), driveType, driveSizeGB, rpm, tier, usableBytes };
}
