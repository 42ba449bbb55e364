import { z } from 'zod';
import { defineCommand } from '../../../core/command';
import { conflict, enforce, invalid, type Refusal } from '../../../core/refusal';
import { driveKindLabel, type Drive, type DriveKind } from '../../../drives/drive';
import { checkPaired, evenCountsUpTo } from '../../../fast/cache/counts';
import { addPairs, flushWarning, removePairs, startCacheJob } from '../../../fast/cache/jobs';
import { driveAdvice, messagesOf, processorAdvice } from '../advice';
import { DRIVE_KINDS, kindOf } from '../catalogue';
import { checkEnabler, modelOf, type VnxState } from '../state';
import { SAS_FLASH_2_OE } from '../terms';
import {
  availableDisks,
  checkNoVault,
  diskChoiceSchema,
  kindsAmong,
  noSpareWarnings,
  pickDisks,
} from './disks';

export function maxCacheDrives(state: VnxState, { driveType, driveSizeGB }: DriveKind): number {
  return modelOf(state).fastCacheDrives[driveType]?.[driveSizeGB] ?? 0;
}

export function checkKind(state: VnxState, kind: DriveKind): Refusal | null {
  const unsupported = (detail: string): Refusal =>
    invalid('unsupported_cache_drive', detail, 'driveType');
  if (kind.driveType === 'SAS Flash VP')
    return unsupported(
      'SAS Flash VP drives are optimized for FAST VP, and cannot be used for FAST Cache.',
    );
  if (maxCacheDrives(state, kind) === 0)
    return unsupported(`FAST Cache on a ${state.model} cannot use ${driveKindLabel(kind)} drives.`);
  if (kind.driveType !== 'SAS Flash 2' || state.oeVersion >= SAS_FLASH_2_OE) return null;
  const detail = `SAS Flash 2 drives in FAST Cache need OE ${SAS_FLASH_2_OE} or later. This system runs ${state.oeVersion}.`;
  return conflict('oe_too_old', detail, 'driveType');
}

/** The numbers of drives of this kind that a new cache could have. */
export function creatableCounts(state: VnxState, kind: DriveKind): number[] {
  if (checkKind(state, kind)) return [];
  return evenCountsUpTo(Math.min(availableDisks(state, kind).length, maxCacheDrives(state, kind)));
}

function checkMembers(state: VnxState, drives: Drive[]): Refusal | null {
  const kinds = kindsAmong(drives);
  const unsuitable =
    checkNoVault(drives, 'FAST Cache') ?? kinds.map((kind) => checkKind(state, kind)).find(Boolean);
  if (unsuitable) return unsuitable;
  if (kinds.length > 1) {
    const detail = `FAST Cache is made of one kind of drive, not of ${kinds.map(driveKindLabel).join(' and ')}.`;
    return invalid('mixed_cache_drives', detail, 'disks');
  }
  const most = maxCacheDrives(state, kinds[0]);
  if (drives.length <= most) return checkPaired(drives.length);
  const detail = `FAST Cache on a ${state.model} has at most ${most} × ${driveKindLabel(kinds[0])}.`;
  return invalid('fast_cache_too_large', detail, 'count');
}

function checkIdle(state: VnxState): Refusal | null {
  const doing = ({ creating: 'created', deleting: 'destroyed' } as Record<string, string>)[
    state.fastCache.state
  ];
  if (!doing) return checkEnabler(state, 'FASTCache');
  return conflict('fast_cache_busy', `FAST Cache is being ${doing}. Wait for that to finish.`);
}

export function checkNoCache(state: VnxState): Refusal | null {
  if (state.fastCache.state !== 'ok') return checkIdle(state);
  return conflict(
    'fast_cache_exists',
    'FAST Cache already exists. To change its size or drives, destroy it and create it again.',
  );
}

export function checkAnyCacheDrives(state: VnxState): Refusal | null {
  if (DRIVE_KINDS.some((kind) => creatableCounts(state, kind).length > 0)) return null;
  const usable = DRIVE_KINDS.filter((kind) => !checkKind(state, kind)).map(driveKindLabel);
  const detail = `There are not enough flash drives. FAST Cache needs two free ones of one kind, outside the vault: ${usable.join(', ')}.`;
  return conflict('not_enough_drives', detail);
}

export function checkDestroyCache(state: VnxState): Refusal | null {
  if (state.fastCache.state !== 'none') return checkIdle(state);
  return checkIdle(state) ?? conflict('no_fast_cache', 'This system has no FAST Cache.');
}

export const fastCacheCommands = {
  'fastCache.create': defineCommand(diskChoiceSchema, (state: VnxState, choice) => {
    enforce(checkNoCache(state));
    const drives = pickDisks(state, choice);
    enforce(checkMembers(state, drives));
    const kind = kindOf(drives[0]);
    const advice = [...processorAdvice(state), ...driveAdvice(kind, drives.length)];
    return {
      warnings: [...noSpareWarnings(state, drives), ...messagesOf(advice)],
      preview: {
        disks: drives.map(({ id }) => id),
        sizeBytes: (drives.length / 2) * kind.usableBytes,
      },
      apply: () =>
        startCacheJob(state, ['Create', 'creating', 'created'], addPairs(state, kind, drives)),
    };
  }),

  'fastCache.delete': defineCommand(z.strictObject({}), (state: VnxState) => {
    enforce(checkDestroyCache(state));
    const pairs = [...state.fastCache.pairs];
    return {
      warnings: [
        flushWarning(state, pairs),
        'Everything that it has learnt is lost. A new FAST Cache starts empty, and must warm up again.',
      ],
      apply: () =>
        startCacheJob(state, ['Destroy', 'deleting', 'destroyed'], removePairs(state, pairs)),
    };
  }),
};
