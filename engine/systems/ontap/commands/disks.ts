import { z } from 'zod';
import { defineCommand, withAccess } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { findObject, requireObject } from '../../../core/objects';
import { conflict, enforce, invalid, refuse } from '../../../core/refusal';
import { plural } from '../../../core/units';
import { kindsMatching } from '../../../drives/catalogue';
import { driveKindKey, driveKindLabel } from '../../../drives/drive';
import { DISK_KINDS } from '../catalogue';
import { modelOf } from '../models';
import { requireDisks, requireNode } from '../objects';
import { checkFailDisk, checkReplaceDisk, failDisk, replaceDisk, reviewDisks } from '../protection';
import { checkSpare, diskListSchema } from '../spares';
import type { Cluster } from '../state';
import { BAYS_PER_SHELF, CHECKSUM_STYLES, DRIVE_TYPES } from '../terms';

/** Stack, shelf and bay. */
export function placeOf(diskId: string): number[] {
  return diskId.split('.').map(Number);
}

function byPlace(a: { id: string }, b: { id: string }): number {
  const [left, right] = [placeOf(a.id), placeOf(b.id)];
  return left[0] - right[0] || left[1] - right[1] || left[2] - right[2];
}

/** The first empty bays from one on, going on to further shelves of its stack. */
function emptyBays(cluster: Cluster, from: string, count: number): string[] {
  const [stack, shelf, bay] = placeOf(from);
  const ids: string[] = [];
  for (let at = shelf * BAYS_PER_SHELF + bay; ids.length < count; at++) {
    const id = `${stack}.${Math.floor(at / BAYS_PER_SHELF)}.${at % BAYS_PER_SHELF}`;
    if (!findObject(cluster.disks, id)) ids.push(id);
  }
  return ids;
}

const addSchema = z.strictObject({
  driveType: z.enum(DRIVE_TYPES),
  driveSizeGB: z.number(),
  rpm: z.int().optional(),
  count: z.int().min(1),
  node: referenceSchema.optional().describe('The owner. By default the first node.'),
  at: z
    .string()
    .regex(/^[1-9]\.[1-9]?\d\.(1?\d|2[0-3])$/, 'must be a stack, shelf and bay, such as 2.0.0')
    .optional()
    .describe('The first bay. By default SSDs go in stack 2, and HDDs in stack 1.'),
  checksumStyle: z.enum(CHECKSUM_STYLES).default('block'),
  partitioned: z.boolean().default(false).describe('Root-data partitioned.'),
});

const diskReference = z.strictObject({ drive: referenceSchema });

const hardwareCommands = withAccess('lab', {
  'drives.add': defineCommand(addSchema, (cluster: Cluster, input) => {
    const [kind] = kindsMatching(DISK_KINDS, input);
    const node = input.node === undefined ? 0 : requireNode(cluster, input.node);
    const { mostDisks } = modelOf(cluster);
    if (cluster.disks.length + input.count > mostDisks) {
      const detail = `A ${cluster.model} has at most ${mostDisks} disks, and this one has ${cluster.disks.length}.`;
      refuse(conflict('too_many_drives', detail, 'count'));
    }
    if (input.checksumStyle !== 'block' && input.driveType !== 'FSAS')
      refuse(
        invalid(
          'wrong_checksum',
          'Only FSAS disks have advanced_zoned checksums.',
          'checksumStyle',
        ),
      );
    if (input.at && findObject(cluster.disks, input.at))
      refuse(conflict('slot_in_use', `There is already a disk at ${input.at}.`, 'at'));
    const ids = emptyBays(
      cluster,
      input.at ?? (input.driveType === 'SSD' ? '2.0.0' : '1.0.0'),
      input.count,
    );
    return {
      event: `${plural(input.count, `${driveKindLabel(kind)} disk`)} installed.`,
      apply() {
        for (const id of ids) {
          cluster.disks.push({
            id,
            kind: driveKindKey(kind),
            node,
            checksum: input.checksumStyle,
            isPartitioned: input.partitioned,
            holderId: null,
            state: 'present',
          });
        }
        cluster.disks.sort(byPlace);
        reviewDisks(cluster);
        return { id: ids[0], ids };
      },
    };
  }),

  'drive.fail': defineCommand(diskReference, (cluster: Cluster, input) => {
    const disk = requireObject(cluster.disks, input.drive, 'disk');
    enforce(checkFailDisk(cluster, disk));
    return {
      apply() {
        failDisk(cluster, disk);
        return { id: disk.id, jobId: reviewDisks(cluster) };
      },
    };
  }),

  'drive.replace': defineCommand(diskReference, (cluster: Cluster, input) => {
    const disk = requireObject(cluster.disks, input.drive, 'disk');
    enforce(checkReplaceDisk(disk));
    return {
      apply() {
        const jobIds = [replaceDisk(cluster, disk), reviewDisks(cluster)];
        return { id: disk.id, jobId: jobIds.find(Boolean) };
      },
    };
  }),
});

export const diskCommands = {
  ...hardwareCommands,
  'drive.assign': defineCommand(
    z.strictObject({ disks: diskListSchema, node: referenceSchema }),
    (cluster: Cluster, input) => {
      const disks = requireDisks(cluster, input.disks);
      const node = requireNode(cluster, input.node);
      for (const disk of disks) enforce(checkSpare(cluster, disk));
      return {
        apply() {
          for (const disk of disks) disk.node = node;
          reviewDisks(cluster);
          const { id, name } = cluster.nodes[node];
          const title = `Assign ${plural(disks.length, 'disk')} to ${name}`;
          return { jobId: recordJob(cluster, title, id, 'Change ownership').id };
        },
      };
    },
  ),
};
