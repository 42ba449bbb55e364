import { findObject } from '@/engine/core/objects';
import { itemOf, type Item, type UnityArray } from './array';
import { innerIdOf, resourceIdFor } from './storage';

/** A snapshot, or one LUN's part of a consistency group's snapshot. */
export interface Snap extends Item<'snapshots'> {
  resourceId: string;
  lunId: string | null;
  /** For one LUN's part: the snapshot that commands must name. */
  groupSnapId: string | null;
  sizeBytes: number;
}

/** Far above any snapshot's own id. */
const MEMBER_ID_STEP = 2 ** 40;

export function memberSnapId({ id, resourceIds }: Item<'snapshots'>, lunId: string): string {
  return String(Number(id) + MEMBER_ID_STEP * (resourceIds.indexOf(lunId) + 1));
}

export function isGroupSnapshot({ source, resourceIds }: Item<'snapshots'>): boolean {
  return !resourceIds.includes(source.id);
}

export function snapsOf(array: UnityArray): Snap[] {
  return array.view('snapshots').flatMap((snapshot): Snap[] => {
    const resourceId = resourceIdFor(array, snapshot.source.id);
    const members = snapshot.resourceIds.map((id) => {
      const storage = itemOf(array, 'storage', id)!;
      return {
        ...snapshot,
        resourceId,
        lunId: storage.hosts && innerIdOf(storage),
        groupSnapId: null,
        sizeBytes: storage.sizeBytes,
      };
    });
    if (!isGroupSnapshot(snapshot)) return members;
    const { sizeBytes } = findObject(array.view('consistency-groups'), resourceId)!;
    return [
      { ...snapshot, resourceId, lunId: null, groupSnapId: null, sizeBytes },
      ...members.map((member) => ({
        ...member,
        id: memberSnapId(snapshot, member.lunId!),
        name: `${snapshot.name}_${member.lunId}`,
        parentId: null,
        groupSnapId: snapshot.id,
      })),
    ];
  });
}

export function snapHosts(
  array: UnityArray,
  { id, groupSnapId }: Snap,
): { host: string; name: string; readOnly: boolean }[] {
  return array.view('hosts').flatMap(({ id: host, name, snapshotAccess }) => {
    const access = snapshotAccess.find(({ snapshotId }) => snapshotId === (groupSnapId ?? id));
    return access ? { host, name, readOnly: access.readOnly } : [];
  });
}
