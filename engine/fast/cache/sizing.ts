import { driveKindKey, driveKindLabel, type DriveKind } from '../../drives/drive';
import type { CacheSizing, Commands } from '../../simulation/system';
import { CHUNK_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import { evenCountsUpTo } from './counts';
import { sumOfPairsInService } from './fast-cache';

interface SizingRules<State> {
  kinds: DriveKind[];
  /** 0 for drives that the lab's cache cannot be made of. */
  mostDrives(state: State, kind: DriveKind): number;
  freeDrives(state: State, kind: DriveKind): number;
  /** Follows the creation of the cache, so that every pool uses it. */
  switchPoolsOn?(state: State): Commands;
}

export function fastCacheSizing<State extends FastArray>(
  rules: SizingRules<State>,
): CacheSizing<State> {
  function commandsFor(state: State, kind: DriveKind, count: number): Commands {
    const { driveType, driveSizeGB } = kind;
    const missing = count - rules.freeDrives(state, kind);
    const install = { type: 'drives.add', driveType, driveSizeGB, count: missing };
    const create = { type: 'fastCache.create', driveType, driveSizeGB, count };
    return [...(missing > 0 ? [install] : []), create, ...(rules.switchPoolsOn?.(state) ?? [])];
  }

  return {
    present: ({ fastCache, sampling }) =>
      fastCache.pairs.length === 0
        ? null
        : {
            kind: fastCache.driveKind!,
            sizeBytes: sumOfPairsInService(fastCache, (pair) => pair.driveBytes),
            usedBytes:
              sumOfPairsInService(fastCache, (pair) => pair.usedPages) * sampling * CHUNK_BYTES,
          },
    removal: ({ fastCache }) => (fastCache.state === 'none' ? [] : [{ type: 'fastCache.delete' }]),
    choices(state, preferredKind) {
      // Where two kinds of drive make the same size, the later one here is taken.
      const isPreferred = (kind: DriveKind): number => +(driveKindKey(kind) === preferredKind);
      const bySize = new Map(
        rules.kinds
          .toSorted((a, b) => isPreferred(a) - isPreferred(b) || a.driveSizeGB - b.driveSizeGB)
          .flatMap((kind) =>
            evenCountsUpTo(rules.mostDrives(state, kind)).map(
              (count) => [count * kind.driveSizeGB, { kind, count }] as const,
            ),
          ),
      );
      return [...bySize.values()]
        .map(({ kind, count }) => ({
          drives: `${count} × ${driveKindLabel(kind)}`,
          sizeBytes: (count / 2) * kind.usableBytes,
          commands: commandsFor(state, kind, count),
        }))
        .sort((a, b) => a.sizeBytes - b.sizeBytes);
    },
  };
}
