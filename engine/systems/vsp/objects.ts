import { z } from 'zod';
import { sumOf } from '../../core/collections';
import { findObject, requireObject } from '../../core/objects';
import { conflict, type Refusal } from '../../core/refusal';
import type { Clpr, Ldev, ParityGroup, Vsp } from './state';
import { DRIVE_TYPES, LAYOUTS } from './terms';

/** Finding objects: by a user's reference, which may be wrong, or by what the state holds. */

export const numberOrNameSchema = z.union(
  [z.int().min(0), z.string().min(1).max(200)],
  'must be a number or a name',
);
type Reference = z.output<typeof numberOrNameSchema>;

export function requireController({ controllers }: Vsp, reference: Reference): number {
  const found = typeof reference === 'number' ? controllers[reference] : undefined;
  return controllers.indexOf(found ?? requireObject(controllers, String(reference), 'controller'));
}

export function requireLdev({ ldevs }: Vsp, reference: Reference): Ldev {
  return (
    ldevs.find(({ number }) => number === reference) ??
    requireObject(ldevs, String(reference), 'LDEV')
  );
}

export function requireClpr({ clprs }: Vsp, reference: Reference): Clpr {
  return (
    clprs.find(({ number }) => number === reference) ??
    requireObject(clprs, String(reference), 'CLPR')
  );
}

export function requireGroup({ groups }: Vsp, reference: string): ParityGroup {
  return requireObject(groups, reference, 'parity group');
}

export function groupOf({ groups }: Vsp, { groupId }: Ldev): ParityGroup {
  return findObject(groups, groupId)!;
}

export function ldevsIn({ ldevs }: Vsp, { id }: ParityGroup): Ldev[] {
  return ldevs.filter(({ groupId }) => groupId === id);
}

export function capacityOf({
  layout,
  driveType,
}: Pick<ParityGroup, 'layout' | 'driveType'>): number {
  return LAYOUTS[layout].dataDrives * DRIVE_TYPES[driveType].sizeBytes;
}

export function freeBytesOf(vsp: Vsp, group: ParityGroup): number {
  return capacityOf(group) - sumOf(ldevsIn(vsp, group), ({ sizeBytes }) => sizeBytes);
}

export function upControllers({ controllers }: Vsp): number[] {
  return controllers.flatMap(({ isUp }, place) => (isUp ? place : []));
}

export function checkPowered({ outage }: Vsp): Refusal | null {
  if (outage === null) return null;
  return conflict(
    'no_power',
    outage === 'restoring'
      ? 'The system is still restoring its cache.'
      : 'The system has no power. Restore that first.',
  );
}
