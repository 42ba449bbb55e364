import { conflict, invalid, type Refusal } from '../../../core/refusal';
import { plural } from '../../../core/units';
import { driveKindLabel, type DriveKind } from '../../../drives/drive';
import { checkPaired, evenCountsUpTo } from '../../../fast/cache/counts';
import { kindByKey } from '../catalogue';
import { driveGroup, installedGroups, type DriveGroup } from '../drive-groups';
import { modelOf, type UnityState } from '../state';

const CACHE_DRIVE_TYPE = 'SAS Flash 2';

const BUSY_WORDS: Record<string, string> = {
  creating: 'created',
  expanding: 'expanded',
  shrinking: 'shrunk',
  deleting: 'deleted',
};

export function maxCacheDrives(state: UnityState, kind: DriveKind): number {
  return kind.driveType === CACHE_DRIVE_TYPE
    ? (modelOf(state).fastCacheDrives[kind.driveSizeGB] ?? 0)
    : 0;
}

export function cacheDriveCount(state: UnityState): number {
  return state.fastCache.pairs.length * 2;
}

export function cacheGroup(state: UnityState): DriveGroup {
  return driveGroup(state, kindByKey(state.fastCache.driveKind!));
}

/** The numbers of drives from this group that the cache could take now. */
export function addableCounts(state: UnityState, { kind, free }: DriveGroup): number[] {
  return evenCountsUpTo(
    Math.min(free.length, maxCacheDrives(state, kind) - cacheDriveCount(state)),
  );
}

export function removableCounts(state: UnityState): number[] {
  return evenCountsUpTo(cacheDriveCount(state) - 2);
}

function checkIdle(state: UnityState): Refusal | null {
  if (!state.supports.fastCache)
    return conflict('not_supported', `A ${state.model} has no FAST Cache. Only hybrid models do.`);
  if (!state.licenses.fastCache)
    return conflict('not_licensed', 'FAST Cache is not licensed on this system.');
  const doing = BUSY_WORDS[state.fastCache.state];
  if (!doing) return null;
  return conflict('fast_cache_busy', `FAST Cache is being ${doing}. Wait for that job to finish.`);
}

export function checkNoCache(state: UnityState): Refusal | null {
  if (state.fastCache.state === 'none') return checkIdle(state);
  return (
    checkIdle(state) ??
    conflict('fast_cache_exists', 'FAST Cache already exists. Expand it, or delete it first.')
  );
}

export function checkChangeable(state: UnityState): Refusal | null {
  if (state.fastCache.state !== 'none') return checkIdle(state);
  return checkIdle(state) ?? conflict('no_fast_cache', 'This system has no FAST Cache.');
}

export function checkAnyCacheDrives(state: UnityState): Refusal | null {
  if (installedGroups(state).some((group) => addableCounts(state, group).length > 0)) return null;
  return conflict(
    'not_enough_drives',
    `FAST Cache needs two free ${supportedDrives(state)} drives of one size.`,
  );
}

function supportedDrives(state: UnityState): string {
  return `${Object.keys(modelOf(state).fastCacheDrives).join(' or ')} GB ${CACHE_DRIVE_TYPE}`;
}

export function checkAddDrives(
  state: UnityState,
  { kind, free }: DriveGroup,
  count: number,
): Refusal | null {
  const most = maxCacheDrives(state, kind);
  const label = driveKindLabel(kind);
  if (most === 0) {
    const detail = `FAST Cache on a ${state.model} takes only ${supportedDrives(state)} drives, not ${label}.`;
    return invalid('unsupported_cache_drive', detail, 'driveType');
  }
  const unpaired = checkPaired(count);
  if (unpaired) return unpaired;
  if (cacheDriveCount(state) + count > most) {
    const detail = `FAST Cache on a ${state.model} has at most ${most} × ${label}.`;
    return invalid('fast_cache_too_large', detail, 'count');
  }
  if (count <= free.length) return null;
  const detail = `This needs ${count} × ${label}, but the system has ${plural(free.length, 'free drive')} of that kind.`;
  return conflict('not_enough_drives', detail, 'count');
}

export function checkRemoveDrives(state: UnityState, count: number): Refusal | null {
  if (count < cacheDriveCount(state)) return checkPaired(count);
  return (
    checkPaired(count) ??
    conflict('last_pair', 'FAST Cache must keep two drives. To free them all, delete it.', 'count')
  );
}
