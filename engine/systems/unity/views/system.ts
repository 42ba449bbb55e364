import { healthOf, type Health } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import type { Refusal } from '../../../core/refusal';
import { TIERS, type TierName } from '../../../drives/tiers';
import type { Features } from '../../../fast/array';
import { checkPowered } from '../../../fast/faults/power';
import { freeSlices, poolFreeSlices, poolTotalSlices } from '../../../fast/pool';
import { SYSTEM_PAGE_BYTES } from '../../../fast/system-cache';
import { checkCreateGroup } from '../commands/block';
import { checkCreateFileSystem } from '../commands/file';
import { checkCreateHost } from '../commands/hosts';
import { checkCreatePool, checkFastCacheSwitch } from '../commands/pools';
import { checkInstallLicense, checkUpgrade, newerVersions } from '../commands/software';
import { checkCreateStorage } from '../commands/storage';
import { checkCreateVvol } from '../commands/vmware';
import type { UnityModel } from '../models';
import { modelOf, type OE_VERSIONS, type UnityState } from '../state';
import { capacityOf, type Capacity } from './pools';

export interface SystemView extends Capacity {
  name: string;
  model: string;
  oeVersion: string;
  platform: UnityModel['platform'];
  isLicensed: boolean;
  supports: Features;
  licenses: Features;
  newerVersions: (typeof OE_VERSIONS)[number][];
  isPowered: boolean;
  health: Health;
  /** Summed over all pools. */
  tiers: (Capacity & { tier: TierName })[];
  driveCount: number;
  freeDriveCount: number;
  systemCache: {
    sizeBytes: number;
    usedBytes: number;
    dirtyBytes: number;
    writeCacheEnabled: boolean;
  };
  refusals: Record<keyof ReturnType<typeof systemRefusals>, Refusal | null>;
}

function systemRefusals(state: UnityState) {
  return {
    createPool: checkCreatePool(state),
    createLun: checkCreateStorage(state, 'lun'),
    createConsistencyGroup: checkCreateGroup(state),
    createFileSystem: checkCreateFileSystem(state),
    createNasServer: checkCreateStorage(state, 'nasServer'),
    createDatastore: checkCreateStorage(state, 'datastore'),
    createVvol: checkCreateVvol(state),
    createHost: checkCreateHost(state),
    useFastCache: checkFastCacheSwitch(state),
    installLicense: checkInstallLicense(state),
    upgrade: checkUpgrade(state),
    needsPower: checkPowered(state),
  };
}

export function systemView(state: UnityState): SystemView {
  const { pools, drives, systemCache } = state;
  const pageBytes = SYSTEM_PAGE_BYTES * state.sampling;
  return {
    name: state.systemName,
    model: state.model,
    oeVersion: state.oeVersion,
    platform: modelOf(state).platform,
    isLicensed: state.isLicensed,
    supports: { ...state.supports },
    licenses: { ...state.licenses },
    newerVersions: newerVersions(state),
    isPowered: state.isPowered,
    health: healthOf(state),
    ...capacityOf(sumOf(pools, poolTotalSlices), sumOf(pools, poolFreeSlices)),
    tiers: TIERS.map((tier, number) => ({
      tier,
      ...capacityOf(
        sumOf(pools, (pool) => pool.tiers[number]?.totalSlices ?? 0),
        sumOf(pools, (pool) => freeSlices(pool.tiers[number])),
      ),
    })),
    driveCount: drives.length,
    freeDriveCount: drives.filter(({ usage }) => usage === 'free').length,
    systemCache: {
      sizeBytes: systemCache.totalPages * pageBytes,
      usedBytes: systemCache.usedPages * pageBytes,
      dirtyBytes: systemCache.dirtyPages * pageBytes,
      writeCacheEnabled: systemCache.writeCacheEnabled,
    },
    refusals: systemRefusals(state),
  };
}
