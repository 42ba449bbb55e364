import { conflict, type Refusal } from '../../../core/refusal';
import { kindOf } from '../catalogue';
import { diskOf } from '../objects';
import { positionOf, type TierLayout } from '../raid';
import type { Aggregate, Cluster, Disk } from '../state';
import type { ChecksumStyle, DriveType, RaidType } from '../terms';

/** What the commands that add disks to an aggregate share. */

export interface PlannedGroup {
  name: string;
  isNew: boolean;
  storagePool: string | null;
  /** Only those being added. */
  disks: {
    id: string;
    position: string;
    driveType: DriveType;
    usableBytes: number;
    physicalBytes: number;
  }[];
}

export interface LayoutPreview {
  node: string;
  raidType: RaidType;
  raidSize: number;
  groups: PlannedGroup[];
  addedBytes: number;
  totalBytes: number;
}

export function previewLayout(
  cluster: Cluster,
  node: number,
  before: TierLayout,
  after: TierLayout,
  sizeOf: (layout: TierLayout) => number,
): LayoutPreview {
  const groups = after.groups.map(({ name, diskIds, diskBytes, storagePoolId }, index) => ({
    name,
    isNew: index >= before.groups.length,
    storagePool: cluster.storagePools.find(({ id }) => id === storagePoolId)?.name ?? null,
    disks: diskIds
      .map((id, place) => {
        const { driveType, physicalBytes } = kindOf(diskOf(cluster, id));
        const position = positionOf(after.raidType, place);
        return { id, position, driveType, usableBytes: diskBytes, physicalBytes };
      })
      .slice(before.groups[index]?.diskIds.length ?? 0),
  }));
  return {
    node: cluster.nodes[node].name,
    raidType: after.raidType,
    raidSize: after.raidSize,
    groups: groups.filter(({ disks }) => disks.length > 0),
    addedBytes: sizeOf(after) - sizeOf(before),
    totalBytes: sizeOf(after),
  };
}

export function checksumStyleOf({ hdd, ssd }: Aggregate): ChecksumStyle | 'mixed' {
  const styles = new Set([...hdd.groups, ...(ssd?.groups ?? [])].map(({ checksum }) => checksum));
  return styles.size > 1 ? 'mixed' : [...styles][0];
}

/** Disks unlike the aggregate's own, and any for a mixed aggregate, must have their style stated. */
export function checkChecksum(
  aggregate: Aggregate,
  disks: Disk[],
  stated?: ChecksumStyle,
): Refusal | null {
  const style = checksumStyleOf(aggregate);
  const odd = disks.find(({ checksum }) => checksum !== (stated ?? style));
  if (!odd) return null;
  const detail = stated
    ? `Disk ${odd.id} has ${odd.checksum} checksums, not ${stated}.`
    : `Aggregate "${aggregate.name}" has ${style} checksums, and disk ${odd.id} has ${odd.checksum}. State the checksum style of the disks that you are adding.`;
  return conflict(stated ? 'wrong_checksum' : 'checksum_style_needed', detail, 'checksumStyle');
}
