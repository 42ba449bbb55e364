import { findObject } from '@/engine/core/objects';
import { refuse, unknown, type Refusal } from '@/engine/core/refusal';
import { GB, MB } from '@/engine/core/units';
import type { Vsp } from '@/engine/systems/vsp/state';
import { DRIVE_TYPES, SECTOR_BYTES } from '@/engine/systems/vsp/terms';
import type { ClprView, GroupView, LdevView } from '@/engine/systems/vsp/views';
import type { CommandOf } from '@/lib/protocol/systems';
import type { LabAccess } from '../lab-access';

/** What raidcom and the REST API have in common. */

export type VspLab = LabAccess<'vsp', Vsp>;
export type VspCommand<Type = string> = Extract<CommandOf<'vsp'>, { type: Type }>;

export const MICROCODE = '90-08-81/00';
export const OBJECTS = '/ConfigurationManager/v1/objects';

export function storageDeviceId({ serial }: Pick<Vsp, 'serial'>): string {
  return `900000${String(serial).padStart(6, '0')}`;
}

export function findLdev(lab: VspLab, number: number): LdevView | undefined {
  return lab
    .once('ldevsByNumber', () => new Map(lab.view('ldevs').map((ldev) => [ldev.number, ldev])))
    .get(number);
}

export function groupOfLdev(lab: VspLab, { parityGroup }: LdevView): GroupView {
  return findObject(lab.view('parity-groups'), parityGroup.id)!;
}

export function requireClprView(lab: VspLab, key: string | number): ClprView {
  return (
    lab.view('clprs').find(({ number }) => String(number) === String(key)) ??
    refuse(unknown('clpr_not_found', `There is no CLPR "${key}".`))
  );
}

export function driveBlocks({ driveType }: GroupView): number {
  return DRIVE_TYPES[driveType].sizeBytes / SECTOR_BYTES;
}

export function usedPercent({ sizeBytes, freeBytes }: GroupView): number {
  return Math.floor((100 * (sizeBytes - freeBytes)) / sizeBytes);
}

export function wholeGB(bytes: number): number {
  return Math.floor(bytes / GB);
}

export function ssidOf({ number }: LdevView): string {
  return (4 + (number >> 8)).toString(16).toUpperCase().padStart(4, '0');
}

/** In MB and whole percent, in the order of raidcom's columns. Rates are rounded up. */
export function clprFigures({
  sizeBytes,
  cache: { totalBytes, usedBytes, pendingBytes },
}: ClprView): Record<string, number> {
  const megabytes = (bytes: number): number => Math.round(bytes / MB);
  const rate = (bytes: number): number =>
    Math.ceil(Number(((100 * bytes) / totalBytes).toFixed(6)));
  return {
    cacheMemoryCapacity: megabytes(sizeBytes),
    cacheMemoryUsedCapacity: megabytes(usedBytes),
    writePendingDataCapacity: megabytes(pendingBytes),
    sideFilesCapacity: 0,
    cacheUsageRate: rate(usedBytes),
    writePendingDataRate: rate(pendingBytes),
    sideFilesUsageRate: 0,
  };
}

/** Clients retry most refusals. The second pair is one that they do not. */
export function senseBytes({ code }: Refusal): { SSB1: string; SSB2: string } {
  return code === 'ldev_defined' ? { SSB1: '2E22', SSB2: '0001' } : { SSB1: '2E30', SSB2: '0007' };
}
