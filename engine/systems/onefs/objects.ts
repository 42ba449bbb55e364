import { z } from 'zod';
import { findObject, requireObject } from '../../core/objects';
import { conflict, refuse, unknown, type Refusal } from '../../core/refusal';
import { NODE_MODELS, type NodeModel } from './models';
import type { Cluster, ClusterNode, Dataset, Drive, NodePool } from './state';
import { ANYWHERE } from './terms';

/** Finding objects: by a user's reference, which may be wrong, or by an id that the state holds. */

export const objectNameSchema = z
  .string()
  .regex(
    /^[A-Za-z][\w.+ -]{0,79}$/,
    'must start with a letter, and hold at most 80 letters, digits, spaces and _ . + -',
  )
  .refine((name) => name !== ANYWHERE, `must not be "${ANYWHERE}"`);

/** A number stands for an LNN. */
export const nodeReferenceSchema = z.union(
  [z.int().min(1), z.string().min(1).max(200)],
  "must be a node's name or number",
);

export function requireNode({ nodes }: Cluster, reference: string | number): number {
  const byNumber = /^\d+$/.test(String(reference)) && nodes[Number(reference) - 1];
  return nodes.indexOf(byNumber || requireObject(nodes, String(reference), 'node'));
}

export function requirePool({ pools }: Cluster, reference: string): NodePool {
  return (
    pools.find(({ number }) => String(number) === reference) ??
    requireObject(pools, reference, 'node pool')
  );
}

export function requireDataset({ datasets }: Cluster, reference: string): Dataset {
  return requireObject(datasets, reference.replace(/(.)\/$/, '$1'), 'directory or file');
}

export function driveId(node: number, { bay }: Drive): string {
  return `${node + 1}:${bay}`;
}

/** `id` is a node's LNN and a bay, as in `2:1`. */
export function requireDrive(cluster: Cluster, id: string): { node: number; drive: Drive } {
  const [, lnn, bay] = /^(\d+):(\d+)$/.exec(id) ?? [];
  const drive = cluster.nodes[Number(lnn) - 1]?.drives.find((each) => each.bay === Number(bay));
  if (!drive)
    refuse(
      unknown(
        'drive_not_found',
        `There is no drive "${id}". A drive is a node's number and a bay, such as 2:1.`,
      ),
    );
  return { node: Number(lnn) - 1, drive };
}

export function modelOf({ model }: ClusterNode): NodeModel {
  return NODE_MODELS[model];
}

export function poolOf({ pools }: Cluster, { poolId }: { poolId: string | null }): NodePool {
  return findObject(pools, poolId!)!;
}

export function membersOf({ nodes }: Cluster, pool: NodePool): ClusterNode[] {
  return pool.nodes.map((node) => nodes[node]);
}

/** The nodes of a pool are all of one model. */
export function poolModel({ nodes }: Cluster, pool: NodePool): NodeModel {
  return modelOf(nodes[pool.nodes[0]]);
}

export function datasetsIn({ datasets }: Cluster, { id }: NodePool): Dataset[] {
  return datasets.filter(({ poolId }) => poolId === id);
}

export function ssdsOf({ drives }: ClusterNode): Drive[] {
  return drives.filter(({ isSsd }) => isSsd);
}

export function checkLicense({ isLicensed }: Cluster, feature: string): Refusal | null {
  return isLicensed ? null : conflict('not_licensed', `${feature} needs the SmartPools license.`);
}
