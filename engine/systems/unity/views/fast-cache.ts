import type { Refusal } from '../../../core/refusal';
import { cacheFacts, type CacheFacts } from '../../../fast/views/cache';
import {
  addableCounts,
  cacheGroup,
  checkAddDrives,
  checkAnyCacheDrives,
  checkChangeable,
  checkNoCache,
  checkRemoveDrives,
  maxCacheDrives,
  removableCounts,
} from '../commands/fast-cache-rules';
import { installedGroups } from '../drive-groups';
import type { UnityState } from '../state';
import { driveKindView, type DriveKindView } from './drives';

export interface FastCacheView extends CacheFacts {
  drive: DriveKindView | null;
  maxDriveCount: number | null;
  /** The drive counts that each action would accept. */
  choices: { create: (DriveKindView & { counts: number[] })[]; expand: number[]; shrink: number[] };
  refusals: Record<'create' | 'expand' | 'shrink' | 'delete', Refusal | null>;
}

export function fastCacheView(state: UnityState): FastCacheView {
  const group = state.fastCache.state === 'none' ? null : cacheGroup(state);
  const usableGroups = group ? [] : installedGroups(state);
  return {
    ...cacheFacts(state),
    drive: group && driveKindView(group.kind),
    maxDriveCount: group && maxCacheDrives(state, group.kind),
    choices: {
      create: usableGroups
        .map((usable) => ({ ...driveKindView(usable.kind), counts: addableCounts(state, usable) }))
        .filter(({ counts }) => counts.length > 0),
      expand: group ? addableCounts(state, group) : [],
      shrink: removableCounts(state),
    },
    refusals: {
      create: checkNoCache(state) ?? checkAnyCacheDrives(state),
      expand: checkChangeable(state) ?? checkAddDrives(state, cacheGroup(state), 2),
      shrink: checkChangeable(state) ?? checkRemoveDrives(state, 2),
      delete: checkChangeable(state),
    },
  };
}
