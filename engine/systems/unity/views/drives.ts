import type { Named } from '../../../core/objects';
import {
  driveKindKey,
  driveKindLabel,
  type DriveKind,
  type DriveUsage,
} from '../../../drives/drive';
import type { TierName } from '../../../drives/tiers';
import { poolDriveIds } from '../../../fast/pool';
import { kindByKey, type DriveType } from '../catalogue';
import { installedGroups } from '../drive-groups';
import type { UnityState } from '../state';

export interface DriveKindView {
  /** Such as `1.2 TB SAS 10K`. */
  label: string;
  driveType: DriveType;
  driveSizeGB: number;
  rpm: number;
  tier: TierName;
  usableBytes: number;
}

export function driveKindView(kind: DriveKind): DriveKindView {
  const { driveSizeGB, rpm, tier, usableBytes } = kind;
  const driveType = kind.driveType as DriveType;
  return { label: driveKindLabel(kind), driveType, driveSizeGB, rpm, tier, usableBytes };
}

export interface DriveView extends Named, DriveKindView {
  enclosure: Named;
  slot: number;
  usage: DriveUsage;
  pool: Named | null;
}

export function drivesView(state: UnityState): DriveView[] {
  const enclosures = new Map(state.enclosures.map(({ id, name }) => [id, { id, name }]));
  const pools = new Map(
    state.pools.flatMap((pool) =>
      poolDriveIds(pool).map((id) => [id, { id: pool.id, name: pool.name }]),
    ),
  );
  return state.drives.map(({ id, name, enclosureId, slot, kind, usage }) => ({
    id,
    name,
    enclosure: enclosures.get(enclosureId)!,
    slot,
    ...driveKindView(kindByKey(kind)),
    usage,
    pool: pools.get(id) ?? null,
  }));
}

export interface DriveGroupView extends DriveKindView {
  id: string;
  totalDrives: number;
  freeDrives: number;
  spareDrives: number;
  availableToPools: number;
}

export function driveGroupsView(state: UnityState): DriveGroupView[] {
  return installedGroups(state).map(({ kind, drives, free, spares, availableToPools }) => ({
    id: driveKindKey(kind),
    ...driveKindView(kind),
    totalDrives: drives.length,
    freeDrives: free.length,
    spareDrives: spares,
    availableToPools,
  }));
}
