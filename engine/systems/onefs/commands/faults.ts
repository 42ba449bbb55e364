import { z } from 'zod';
import { clearCondition, raiseAlert } from '../../../core/alerts';
import { sumOf } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import { markFault } from '../../../core/event-log';
import { durationSchema, referenceSchema } from '../../../core/input';
import { startJob, type TaskPlan } from '../../../core/jobs';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { startEngineJob } from '../jobs/engine';
import { storedBytes } from '../jobs/scans';
import { retireDrive } from '../jobs/tasks';
import { hasSoftwareMirror, mirrorOf, reportNodes, takeDown } from '../journals';
import {
  driveId,
  membersOf,
  nodeReferenceSchema,
  poolOf,
  requireDrive,
  requireNode,
} from '../objects';
import { TIMES } from '../parameters';
import { dropStrays, reviewCluster } from '../review';
import { usedBytesOf } from '../space';
import type { Cluster, Drive, Work } from '../state';
import { PROTECTIONS } from '../terms';
import { checkPowered } from './hardware';
import { checkStartJob } from './jobs';
import { checkSettled } from './pools';

/** Whether the node's pool could do without one more drive, or without the whole node. */
function checkMargin(cluster: Cluster, place: number, loss: 'drive' | 'node'): Refusal | null {
  if (cluster.nodes[place].poolId === null) return null;
  const pool = poolOf(cluster, cluster.nodes[place]);
  const [drives, nodes] = PROTECTIONS[pool.protection];
  const unitsPerNode = Math.ceil(drives / nodes);
  const lost = sumOf(membersOf(cluster, pool), (node) =>
    !node.isUp || (loss === 'node' && node === cluster.nodes[place])
      ? unitsPerNode
      : node.drives.filter(({ state }) => state === 'SMARTFAIL').length,
  );
  if (lost + Number(loss === 'drive') <= drives) return null;
  return conflict(
    'would_lose_data',
    `At ${pool.protection}, node pool "${pool.name}" cannot lose another ${loss} now. TierLab does not emulate lost data.`,
  );
}

export function checkTakeDown(cluster: Cluster, place: number): Refusal | null {
  const { name, isUp } = cluster.nodes[place];
  return isUp
    ? checkMargin(cluster, place, 'node')
    : conflict('node_down', `Node ${name} is down.`);
}

export function checkFailDrive(cluster: Cluster, place: number, drive: Drive): Refusal | null {
  if (drive.state !== 'HEALTHY')
    return conflict('drive_failed', `Drive ${driveId(place, drive)} has already failed.`);
  if (drive.l3) return null;
  const pool = poolOf(cluster, cluster.nodes[place]);
  const working = cluster.nodes[place].drives.filter(({ state, l3 }) => state === 'HEALTHY' && !l3);
  if (working.length <= cluster.nodes[place].drives.length / 2)
    return conflict(
      'too_many_failures',
      `Node ${cluster.nodes[place].name} has lost half of its drives. Replace some first.`,
    );
  return (drive.isSsd ? checkSettled(pool) : null) ?? checkMargin(cluster, place, 'drive');
}

export function checkReplaceDrive(place: number, drive: Drive): Refusal | null {
  if (drive.state === 'REPLACE') return null;
  const why = drive.state === 'HEALTHY' ? 'has not failed' : 'is still being smartfailed';
  return conflict('drive_not_failed', `Drive ${driveId(place, drive)} ${why}.`);
}

export function checkFailJournal(cluster: Cluster, place: number): Refusal | null {
  const { name, poolId } = cluster.nodes[place];
  return poolId === null
    ? conflict('no_journal', `Node ${name} is an accelerator, and has no journal.`)
    : checkTakeDown(cluster, place);
}

export function checkLoseBuddy(cluster: Cluster, place: number): Refusal | null {
  const node = cluster.nodes[place];
  if (!hasSoftwareMirror(cluster, node))
    return conflict(
      'no_buddy',
      `Node ${node.name} has no buddy. Software journal mirroring needs OneFS 9.11, and F710 or F910 nodes with drives of 61 TB or more.`,
    );
  return node.isMirrored && node.isUp
    ? null
    : conflict('buddy_lost', `Node ${node.name} is already out of contact with its buddy.`);
}

const boot = (nodes: number[]): TaskPlan<Work> => ({
  name: 'Start OneFS, and replay the journal',
  durationMs: TIMES.boot,
  work: { kind: 'boot', nodes },
});

/** A short loss ends with the same buddy catching up, and a long one with a new buddy. */
function loseBuddy(cluster: Cluster, place: number, awayMs: number): string {
  const node = cluster.nodes[place];
  const isLong = awayMs > TIMES.buddyPatience;
  node.isMirrored = false;
  reportNodes(cluster);
  return startJob(cluster, `Mirror the journal of ${node.name}`, node.id, [
    { name: 'Wait for the buddy', durationMs: Math.min(awayMs, TIMES.buddyPatience) },
    isLong
      ? {
          name: 'Mirror the journal to a new buddy',
          durationMs: TIMES.sync,
          work: { kind: 'newBuddy', nodes: [place] },
        }
      : {
          name: 'SyncForward: catch the buddy up',
          durationMs: TIMES.task,
          work: { kind: 'syncForward', nodes: [place] },
        },
  ]).id;
}

function stopNode(cluster: Cluster, place: number, label: string, awayMs: number): void {
  markFault(cluster, label);
  takeDown(cluster, [place]);
  const primary = cluster.nodes.findIndex((_, other) => mirrorOf(cluster, other) === place);
  if (primary >= 0 && !checkLoseBuddy(cluster, primary)) loseBuddy(cluster, primary, awayMs);
}

function protectAgain(cluster: Cluster, node: number, bay?: number): string {
  const pool = poolOf(cluster, cluster.nodes[node]);
  const nodeBytes = usedBytesOf(cluster, pool) / pool.nodes.length;
  const totalBytes = Math.round(
    bay === undefined ? nodeBytes : nodeBytes / cluster.nodes[node].drives.length,
  );
  return startEngineJob(cluster, {
    type: 'FlexProtect',
    totalBytes,
    subject: { poolId: pool.id, node, ...(bay !== undefined && { bay }) },
  }).jobId;
}

function failJournal(cluster: Cluster, place: number): string {
  const node = cluster.nodes[place];
  const mirror = mirrorOf(cluster, place);
  const hasMirror = mirror !== null && node.isMirrored && cluster.nodes[mirror].isUp;
  stopNode(
    cluster,
    place,
    `Journal of ${node.name} failed`,
    hasMirror ? TIMES.sync + TIMES.boot : Infinity,
  );
  if (!hasMirror) {
    node.isSmartfailing = true;
    return protectAgain(cluster, place);
  }
  const from = cluster.nodes[mirror].name;
  const name = hasSoftwareMirror(cluster, node)
    ? `SyncBack: re-form the journal from buddy ${from}`
    : `Restore the journal from its mirror on ${from}`;
  return startJob(cluster, `Recover the journal of ${node.name}`, node.id, [
    { name, durationMs: TIMES.sync },
    boot([place]),
  ]).id;
}

const nodeReference = z.strictObject({ node: nodeReferenceSchema });
const driveReference = z.strictObject({
  drive: referenceSchema.describe("A node's number and a bay, such as 2:1."),
});

export const faultCommands = withAccess('lab', {
  'drive.fail': defineCommand(driveReference, (cluster: Cluster, input) => {
    const { node, drive } = requireDrive(cluster, input.drive);
    const id = driveId(node, drive);
    enforce(checkFailDrive(cluster, node, drive));
    return {
      apply() {
        markFault(cluster, `Drive ${id} failed`);
        // A cache SSD holds nothing that needs protecting.
        if (drive.l3) return void retireDrive(cluster, node, drive);
        drive.state = 'SMARTFAIL';
        const message = `The drive in bay ${drive.bay} of node ${cluster.nodes[node].name} is being smartfailed.`;
        raiseAlert(
          cluster,
          {
            severity: 'warning',
            subjectId: cluster.nodes[node].id,
            message,
            resolution: 'Wait for FlexProtect.',
          },
          `smartfail:${id}`,
        );
        reviewCluster(cluster);
        return { id, jobId: protectAgain(cluster, node, drive.bay) };
      },
    };
  }),

  'drive.replace': defineCommand(driveReference, (cluster: Cluster, input) => {
    const { node, drive } = requireDrive(cluster, input.drive);
    const id = driveId(node, drive);
    enforce(checkReplaceDrive(node, drive));
    return {
      apply() {
        drive.state = 'HEALTHY';
        clearCondition(cluster, `replace:${id}`);
        reviewCluster(cluster);
        dropStrays(cluster, poolOf(cluster, cluster.nodes[node]));
        if (drive.l3 || checkStartJob(cluster, 'AutoBalanceLin')) return { id };
        return {
          id,
          jobId: startEngineJob(cluster, {
            type: 'AutoBalanceLin',
            totalBytes: storedBytes(cluster),
          }).jobId,
        };
      },
    };
  }),

  'node.reboot': defineCommand(nodeReference, (cluster: Cluster, input) => {
    const place = requireNode(cluster, input.node);
    const { id, name } = cluster.nodes[place];
    enforce(checkTakeDown(cluster, place));
    return {
      apply() {
        stopNode(cluster, place, `${name} rebooted`, TIMES.boot);
        return { id, jobId: startJob(cluster, `Reboot ${name}`, id, [boot([place])]).id };
      },
    };
  }),

  'power.fail': defineCommand(z.strictObject({}), (cluster: Cluster) => {
    enforce(checkLosePower(cluster));
    return {
      apply() {
        const places = [...cluster.nodes.keys()];
        markFault(cluster, 'Power lost');
        takeDown(cluster, places);
        const vault = { name: 'Vault the journals on battery power', durationMs: TIMES.vault };
        return {
          jobId: startJob(cluster, 'Recover from power loss', 'system', [vault, boot(places)]).id,
        };
      },
    };
  }),

  'journal.fail': defineCommand(nodeReference, (cluster: Cluster, input) => {
    const place = requireNode(cluster, input.node);
    enforce(checkFailJournal(cluster, place));
    return { apply: () => ({ id: cluster.nodes[place].id, jobId: failJournal(cluster, place) }) };
  }),

  'buddy.lose': defineCommand(
    nodeReference.extend({ for: durationSchema }),
    (cluster: Cluster, input) => {
      const place = requireNode(cluster, input.node);
      enforce(checkLoseBuddy(cluster, place));
      return {
        apply() {
          markFault(cluster, `${cluster.nodes[place].name} lost its buddy`);
          return { id: cluster.nodes[place].id, jobId: loseBuddy(cluster, place, input.for) };
        },
      };
    },
  ),
});

export function checkLosePower(cluster: Cluster): Refusal | null {
  if (cluster.nodes.length === 0) return conflict('no_nodes', 'The cluster has no nodes.');
  const down = cluster.nodes.find(({ isUp }) => !isUp);
  return (
    checkPowered(cluster) ??
    (down ? conflict('node_down', `Node ${down.name} is down. Wait until it is back.`) : null)
  );
}
