import { upControllers } from './objects';
import type { Vsp } from './state';
import { SIDES } from './terms';

/** Shared memory has a primary, a mirror, and on each side an area that stands ready for a lost copy. */

export function reservedAreas(vsp: Vsp): number[] {
  if (vsp.generation === 'previous') return [];
  const free = upControllers(vsp).filter((place) => !vsp.sharedMemory.includes(place));
  return SIDES.flatMap((side) => free.find((place) => vsp.controllers[place].side === side) ?? []);
}

/** Where a mirror should now be made, if it has none or could have one on the other side. */
export function wantedMirror(vsp: Vsp): number | undefined {
  const { controllers, sharedMemory } = vsp;
  const isOpposite = (place: number): boolean =>
    controllers[place].side !== controllers[sharedMemory[0]].side;
  if (sharedMemory.some(isOpposite)) return undefined;
  const isWhole = controllers.every(({ isUp }) => isUp);
  const areas = isWhole ? upControllers(vsp) : reservedAreas(vsp);
  return areas.find(isOpposite) ?? (sharedMemory.length === 1 ? areas.at(0) : undefined);
}
