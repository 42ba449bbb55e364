import { fastCacheSizing } from '../../fast/cache/sizing';
import { DRIVE_KINDS } from './catalogue';
import { maxCacheDrives } from './commands/fast-cache-rules';
import { driveGroup } from './drive-groups';
import type { UnityState } from './state';

export const unityCacheSizing = fastCacheSizing<UnityState>({
  kinds: DRIVE_KINDS,
  mostDrives: maxCacheDrives,
  freeDrives: (state, kind) => driveGroup(state, kind).free.length,
});
