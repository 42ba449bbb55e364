import type { Refusal } from '../../../core/refusal';
import { kindFacts } from '../../../drives/catalogue';
import { memoryMapBytes } from '../../../fast/cache/pairs';
import { checkPowered } from '../../../fast/faults/power';
import { cacheFacts, type CacheFacts } from '../../../fast/views/cache';
import { systemFacts, type SystemFacts } from '../../../fast/views/system';
import { DRIVE_KINDS, kindByKey, type DriveType } from '../catalogue';
import { checkCacheSwitch } from '../commands/cache-switch';
import {
  checkAnyCacheDrives,
  checkDestroyCache,
  checkNoCache,
  creatableCounts,
} from '../commands/fast-cache';
import { checkCreateLun } from '../commands/new-luns';
import { checkCreatePool, checkDisksLeft, nextPoolName } from '../commands/pools';
import { checkEncrypt, checkInstallEnabler, checkUpgrade } from '../commands/system';
import { freeNumbers, raidGroupsOf } from '../objects';
import { checkEnabler, hasEnabler, modelOf, type VnxState } from '../state';
import { ENABLERS, ENABLER_LABELS, OE_VERSIONS, type Enabler } from '../terms';
import type { DiskKindView } from './disks';

function systemRefusals(state: VnxState) {
  return {
    createPool: checkCreatePool(state),
    createRaidGroup: checkDisksLeft(state),
    createLun: checkCreateLun(state),
    thin: checkEnabler(state, 'ThinProvisioning'),
    tiering: checkEnabler(state, 'FAST'),
    useFastCache: checkCacheSwitch(state, true),
    encrypt: checkEncrypt(state),
    upgrade: checkUpgrade(state),
    needsPower: checkPowered(state),
  };
}

export interface SystemView extends SystemFacts {
  name: string;
  memoryPerSpGB: number;
  isEncrypted: boolean;
  logsStatistics: boolean;
  newerVersions: (typeof OE_VERSIONS)[number][];
  /** What a new one gets unless told otherwise. */
  next: { poolName: string; raidGroupNumber: number; lunNumber: number };
  refusals: Record<keyof ReturnType<typeof systemRefusals>, Refusal | null>;
}

export function systemView(state: VnxState): SystemView {
  return {
    name: state.systemName,
    ...systemFacts(state),
    memoryPerSpGB: modelOf(state).memoryPerSpGB,
    isEncrypted: state.isEncrypted,
    logsStatistics: state.logsStatistics,
    newerVersions: OE_VERSIONS.filter((version) => version > state.oeVersion),
    next: {
      poolName: nextPoolName(state),
      raidGroupNumber: freeNumbers(raidGroupsOf(state), 1)[0],
      lunNumber: freeNumbers(state.resources, 1)[0],
    },
    refusals: systemRefusals(state),
  };
}

export interface EnablerView {
  id: Enabler;
  name: string;
  isInstalled: boolean;
  refusals: { install: Refusal | null };
}

export function enablersView(state: VnxState): EnablerView[] {
  return ENABLERS.map((id) => ({
    id,
    name: ENABLER_LABELS[id],
    isInstalled: hasEnabler(state, id),
    refusals: { install: checkInstallEnabler(state, id) },
  }));
}

export interface FastCacheView extends CacheFacts {
  drive: DiskKindView | null;
  /** The DRAM that it takes from Multicore Cache. */
  memoryMapBytes: number;
  /** The drives that a new cache could have. */
  choices: (DiskKindView & { counts: number[] })[];
  refusals: Record<'create' | 'delete' | 'drives', Refusal | null>;
}

export function fastCacheView(state: VnxState): FastCacheView {
  const { driveKind } = state.fastCache;
  return {
    ...cacheFacts(state),
    drive: driveKind === null ? null : kindFacts<DriveType>(kindByKey(driveKind)),
    memoryMapBytes: memoryMapBytes(state),
    choices: DRIVE_KINDS.map((kind) => ({
      ...kindFacts<DriveType>(kind),
      counts: creatableCounts(state, kind),
    })).filter(({ counts }) => counts.length > 0),
    refusals: {
      create: checkNoCache(state),
      delete: checkDestroyCache(state),
      drives: checkAnyCacheDrives(state),
    },
  };
}
