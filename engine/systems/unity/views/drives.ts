import { healthOf, type Health } from '../../../core/alerts';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import { findObject, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import {
  driveKindKey,
  driveKindLabel,
  type DriveKind,
  type DriveUsage,
} from '../../../drives/drive';
import { MIRRORED_PAIR, isDegraded, type RaidLayout, type RaidSet } from '../../../drives/raid';
import { FLASH_TIER, TIERS, type TierName } from '../../../drives/tiers';
import { checkFailDrive, checkReplaceDrive } from '../../../fast/faults/drives';
import { protectedSets } from '../../../fast/faults/protection';
import { tiersOf } from '../../../fast/pool';
import { SLICE_BYTES } from '../../../workload/sampling';
import { DRIVE_KINDS, type DriveType } from '../catalogue';
import { checkAssignTier, checkVirtual, isVirtual, kindOfDrive } from '../commands/virtual-drives';
import { installedGroups } from '../drive-groups';
import type { Enclosure } from '../enclosures';
import { modelOf, type UnityState } from '../state';

/** The appliance's own disks take the first SCSI IDs. */
const FIRST_SCSI_TARGET = 3;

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

/** What could be installed in this model. */
export function driveCatalogueView(state: UnityState): DriveKindView[] {
  const { platform } = modelOf(state);
  return DRIVE_KINDS.filter(
    ({ rpm }) => platform === 'hybrid' || (platform === 'allFlash' && rpm === 0),
  ).map(driveKindView);
}

export interface DriveView extends Named, Omit<DriveKindView, 'tier'> {
  /** Null for a virtual drive that has not been given one. */
  tier: TierName | null;
  /** For a virtual drive only. */
  scsiId: string | null;
  enclosure: Named;
  slot: number;
  usage: DriveUsage;
  pool: Named | null;
  raidGroupId: string | null;
  health: Health;
  rebuild: JobSummary | null;
  refusals: Record<'fail' | 'replace' | 'assignTier', Refusal | null>;
}

export function drivesView(state: UnityState): DriveView[] {
  const homes = new Map(
    protectedSets(state).flatMap((home) => home.set.driveIds.map((id) => [id, home])),
  );
  const virtual = isVirtual(state);
  return state.drives.map((drive) => {
    const { id, name, slot, usage } = drive;
    const home = homes.get(id);
    const pool = home && findObject(state.pools, home.ownerId);
    const enclosure = findObject(state.enclosures, drive.enclosureId)!;
    const kind = driveKindView(kindOfDrive(state, drive));
    return {
      ...{ id, name, slot, usage, ...kind },
      tier: virtual ? (state.assignedTiers[id] ?? null) : kind.tier,
      scsiId: virtual ? `0:${FIRST_SCSI_TARGET + slot}` : null,
      enclosure: { id: enclosure.id, name: enclosure.name },
      pool: pool ? { id: pool.id, name: pool.name } : null,
      raidGroupId: home?.set.id ?? null,
      health: healthOf(state, id),
      rebuild: runningJobSummary(state, id),
      refusals: {
        fail: checkFailDrive(drive, home),
        replace: checkReplaceDrive(drive),
        assignTier: checkVirtual(state) ?? checkAssignTier(drive),
      },
    };
  });
}

export function enclosuresView(state: UnityState): Enclosure[] {
  return state.enclosures.map((enclosure) => ({ ...enclosure }));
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

/** Part of a pool, or a FAST Cache pair. */
export interface RaidGroupView {
  id: string;
  /** Null for a pair. */
  pool: Named | null;
  tier: TierName;
  raid: RaidLayout;
  driveIds: string[];
  sizeBytes: number;
  isDegraded: boolean;
}

export function raidGroupsView(state: UnityState): RaidGroupView[] {
  const facts = (set: RaidSet) => ({
    id: set.id,
    driveIds: [...set.driveIds],
    isDegraded: isDegraded(set),
  });
  const groups = state.pools.flatMap((pool) =>
    tiersOf(pool).flatMap((tier) =>
      tier.groups.map((group) => ({
        ...facts(group),
        pool: { id: pool.id, name: pool.name },
        tier: TIERS[tier.number],
        raid: { ...tier.drives.raid },
        sizeBytes: group.totalSlices * SLICE_BYTES,
      })),
    ),
  );
  const pairs = state.fastCache.pairs.map((pair) => ({
    ...facts(pair),
    pool: null,
    tier: TIERS[FLASH_TIER],
    raid: { ...MIRRORED_PAIR },
    sizeBytes: pair.driveBytes,
  }));
  return [...groups, ...pairs];
}
