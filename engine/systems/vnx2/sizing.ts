import { fastCacheSizing } from '../../fast/cache/sizing';
import { DRIVE_KINDS } from './catalogue';
import { availableDisks } from './commands/disks';
import { checkKind, maxCacheDrives } from './commands/fast-cache';
import type { VnxState } from './state';

export const vnxCacheSizing = fastCacheSizing<VnxState>({
  kinds: DRIVE_KINDS,
  mostDrives: (state, kind) => (checkKind(state, kind) ? 0 : maxCacheDrives(state, kind)),
  freeDrives: (state, kind) => availableDisks(state, kind).length,
  switchPoolsOn: ({ pools }) =>
    pools
      .filter(({ kind, useFastCache }) => kind === 'pool' && !useFastCache)
      .map(({ id }) => ({ type: 'pool.modify', pool: id, useFastCache: true })),
});
