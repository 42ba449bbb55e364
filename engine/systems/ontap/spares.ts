import { z } from 'zod';
import { referenceSchema } from '../../core/input';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../core/refusal';
import { plural } from '../../core/units';
import { kindOf } from './catalogue';
import { requireDisks } from './objects';
import type { Cluster, Disk } from './state';
import { CHECKSUM_STYLES, type DriveType } from './terms';

export function isSpare({ holderId, state, isPartitioned }: Disk): boolean {
  return holderId === null && state === 'present' && !isPartitioned;
}

export function checkSpare(cluster: Cluster, disk: Disk): Refusal | null {
  if (isSpare(disk)) return null;
  if (disk.state === 'broken')
    return conflict('disk_failed', `Disk ${disk.id} has failed.`, 'disks');
  if (disk.isPartitioned) {
    const detail = `Disk ${disk.id} is root-data partitioned, so it cannot be used whole or in a storage pool.`;
    return conflict('disk_partitioned', detail, 'disks');
  }
  const pool = cluster.storagePools.find(({ id }) => id === disk.holderId);
  const holder = pool
    ? `storage pool "${pool.name}", and can be used only through its allocation units`
    : `aggregate "${cluster.aggregates.find(({ id }) => id === disk.holderId)!.name}"`;
  return conflict('disk_in_use', `Disk ${disk.id} is not a spare. It is in ${holder}.`, 'disks');
}

export const diskListSchema = z.array(referenceSchema).min(1).max(1440);

/** Disks are named by a list, or by a count and what they must be like. */
export const diskChoiceSchema = z.strictObject({
  disks: diskListSchema.optional(),
  count: z.int().min(1).optional(),
  driveSizeGB: z.number().optional(),
  checksumStyle: z.enum(CHECKSUM_STYLES).optional(),
});
export type DiskChoice = z.output<typeof diskChoiceSchema>;

export function matchingSpares(
  cluster: Cluster,
  node: number,
  types: readonly DriveType[],
  { driveSizeGB, checksumStyle }: DiskChoice,
): Disk[] {
  return cluster.disks.filter(
    (disk) =>
      isSpare(disk) &&
      disk.node === node &&
      types.includes(kindOf(disk).driveType) &&
      (driveSizeGB ?? kindOf(disk).driveSizeGB) === kindOf(disk).driveSizeGB &&
      (checksumStyle ?? disk.checksum) === disk.checksum,
  );
}

/** By count, it takes disks that are all alike: of the `usualKind` if it can, or else the most plentiful. */
export function chooseDisks(
  cluster: Cluster,
  node: number,
  types: readonly DriveType[],
  choice: DiskChoice,
  usualKind?: string,
): Disk[] {
  const { disks, count } = choice;
  if ((disks === undefined) === (count === undefined))
    refuse(invalid('invalid_input', 'Give either a list of disks or a count.', 'disks'));
  if (disks) {
    const listed = requireDisks(cluster, disks);
    for (const disk of listed) enforce(checkListed(cluster, disk, node, types, choice));
    return listed;
  }
  const spares = matchingSpares(cluster, node, types, choice);
  const alike = [...new Set(spares.map(({ kind, checksum }) => `${kind} ${checksum}`))]
    .map((key) => spares.filter(({ kind, checksum }) => `${kind} ${checksum}` === key))
    .sort((a, b) => b.length - a.length);
  const enough = alike.filter(({ length }) => length >= count!);
  const chosen = enough.find(([{ kind }]) => kind === usualKind) ?? enough.at(0);
  if (chosen) return chosen.slice(0, count);
  const detail = `That needs ${plural(count!, `matching spare ${types.join(' or ')} disk`)}, and node ${cluster.nodes[node].name} has ${alike.at(0)?.length ?? 0}.`;
  return refuse(conflict('not_enough_spares', detail, 'count'));
}

function checkListed(
  cluster: Cluster,
  disk: Disk,
  node: number,
  types: readonly DriveType[],
  { checksumStyle }: DiskChoice,
): Refusal | null {
  const { driveType } = kindOf(disk);
  if (!types.includes(driveType)) {
    const detail = `Disk ${disk.id} is of type ${driveType}, and these must be ${types.join(' or ')}.`;
    return invalid('wrong_disk_type', detail, 'disks');
  }
  if ((checksumStyle ?? disk.checksum) !== disk.checksum) {
    const detail = `Disk ${disk.id} has ${disk.checksum} checksums, not ${checksumStyle}.`;
    return invalid('wrong_checksum', detail, 'checksumStyle');
  }
  const [owner, wanted] = [disk.node, node].map((index) => cluster.nodes[index].name);
  const detail = `Disk ${disk.id} is owned by node ${owner}, and the aggregate by ${wanted}.`;
  return (
    checkSpare(cluster, disk) ??
    (owner === wanted ? null : conflict('wrong_owner', detail, 'disks'))
  );
}

export function sizeWarnings(disks: Disk[]): string[] {
  return new Set(disks.map((disk) => kindOf(disk).usableBytes)).size > 1
    ? ['The disks differ in size. Each is used only up to the smallest in its RAID group.']
    : [];
}

/** For disks that are about to stop being spares. One of the nodes should keep another like them. */
export function spareWarnings(cluster: Cluster, taken: Disk[], nodes: number[]): string[] {
  const left = { disks: cluster.disks.filter((disk) => !taken.includes(disk)) };
  if (spareFor(left, taken[0], nodes, kindOf(taken[0]).usableBytes)) return [];
  return ['No spare of this kind will be left, so a failed disk cannot be reconstructed.'];
}

/** The smallest that fits. */
export function spareFor(
  cluster: Pick<Cluster, 'disks'>,
  disk: Disk,
  nodes: number[],
  bytes: number,
): Disk | undefined {
  return cluster.disks
    .filter(
      (spare) =>
        isSpare(spare) &&
        nodes.includes(spare.node) &&
        spare.checksum === disk.checksum &&
        kindOf(spare).driveType === kindOf(disk).driveType &&
        kindOf(spare).usableBytes >= bytes,
    )
    .sort((a, b) => kindOf(a).usableBytes - kindOf(b).usableBytes)
    .at(0);
}
