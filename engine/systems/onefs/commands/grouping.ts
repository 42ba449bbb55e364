import { z } from 'zod';
import { removeItem } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import {
  checkNameFree,
  listNames,
  nextId,
  nextSerial,
  requireObject,
  type Named,
} from '../../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { activeJobs } from '../jobs/engine';
import {
  checkLicense,
  datasetsIn,
  membersOf,
  objectNameSchema,
  poolModel,
  poolOf,
  requirePool,
} from '../objects';
import { dropStrays, reviewCluster } from '../review';
import type { Cluster, Compatibility, NodePool } from '../state';
import { createPool } from './hardware';
import { checkL3Hardware, checkProtection } from './pools';

/** Tiers, which group pools, and SSD compatibilities, which merge them. */

export function checkDeleteTier(
  { policies, defaultPolicy }: Cluster,
  { id, name }: Named,
): Refusal | null {
  const users = [...policies, { name: 'default', actions: defaultPolicy }].filter(({ actions }) =>
    [actions.target, actions.snapshotTarget].includes(id),
  );
  return users.length === 0
    ? null
    : conflict(
        'tier_in_use',
        `Tier "${name}" is the target of these policies: ${listNames(users)}.`,
      );
}

function checkQuiet(cluster: Cluster, pool: NodePool): Refusal | null {
  const isBusy =
    activeJobs(cluster).some(({ subject }) => subject?.poolId === pool.id) ||
    membersOf(cluster, pool).some(({ isUp, isMirrored }) => !isUp || !isMirrored);
  return isBusy
    ? conflict(
        'pool_busy',
        `Node pool "${pool.name}" has a job running or a node down. Wait until it has not.`,
      )
    : null;
}

function differences(a: NodePool, b: NodePool): string[] {
  return [
    a.protection !== b.protection && 'requested protection',
    a.l3 !== b.l3 && 'L3 cache',
    a.tierId !== b.tierId && 'tier',
  ].filter((each) => each !== false);
}

/** Apart from their settings. */
export function checkCompatible(cluster: Cluster, a: NodePool, b: NodePool): Refusal | null {
  const [first, second] = [a, b].map((pool) => cluster.nodes[pool.nodes[0]]);
  const isAlike =
    first.model === second.model && first.drives.at(-1)!.sizeGB === second.drives.at(-1)!.sizeGB;
  if (a === b || !isAlike || poolModel(cluster, a).role === 'flash')
    return invalid(
      'not_compatible',
      'An SSD compatibility merges two pools of one model, with the same size of HDD.',
      'nodePools',
    );
  if (cluster.compatibilities.some(({ poolId }) => poolId === b.id))
    return conflict(
      'already_merged',
      `Node pool "${b.name}" is itself merged from two. Name it first, or split it.`,
      'nodePools',
    );
  return checkQuiet(cluster, a) ?? checkQuiet(cluster, b);
}

export function checkSplit(cluster: Cluster, { poolId, absorbed }: Compatibility): Refusal | null {
  const pool = poolOf(cluster, { poolId });
  const [rest, part] = [
    pool.nodes.filter((node) => !absorbed.nodes.includes(node)),
    absorbed.nodes,
  ].map((nodes) => ({ ...pool, nodes }));
  return (
    checkQuiet(cluster, pool) ??
    checkProtection(cluster, rest, pool.protection) ??
    checkProtection(cluster, { ...part, id: '' }, pool.protection)
  );
}

function retarget({ policies, defaultPolicy }: Cluster, from: string, to: string): void {
  for (const actions of [defaultPolicy, ...policies.map((policy) => policy.actions)])
    for (const key of ['target', 'snapshotTarget'] as const)
      if (actions[key] === from) actions[key] = to;
}

const compatibilitySchema = z.strictObject({
  nodePools: z
    .tuple([referenceSchema, referenceSchema])
    .describe('The second is merged into the first.'),
  align: z
    .boolean()
    .default(false)
    .describe("Gives the second the first's protection, tier and L3 setting."),
});

export const groupingCommands = {
  'tier.create': defineCommand(
    z.strictObject({
      name: objectNameSchema,
      nodePools: z.array(referenceSchema).max(252).default([]),
    }),
    (cluster: Cluster, { name, nodePools }) => {
      enforce(
        checkLicense(cluster, 'A tier') ??
          checkNameFree([...cluster.pools, ...cluster.tiers], name, 'tier or node pool'),
      );
      if (cluster.tiers.length >= 50)
        refuse(conflict('too_many_tiers', 'A lab has at most 50 tiers.'));
      const pools = nodePools.map((reference) => requirePool(cluster, reference));
      return {
        event: `Tier ${name} was created.`,
        apply() {
          // Tiers and pools share their numbers, as a policy may name either by one.
          const id = `tier-${nextSerial(cluster, 'nodePool')}`;
          cluster.tiers.push({ id, name });
          for (const pool of pools) pool.tierId = id;
          return { id };
        },
      };
    },
  ),

  'tier.delete': defineCommand(
    z.strictObject({ tier: referenceSchema }),
    (cluster: Cluster, input) => {
      const tier = requireObject(cluster.tiers, input.tier, 'tier');
      enforce(checkDeleteTier(cluster, tier));
      return {
        event: `Tier ${tier.name} was deleted.`,
        apply() {
          removeItem(cluster.tiers, tier);
          for (const pool of cluster.pools) if (pool.tierId === tier.id) pool.tierId = null;
        },
      };
    },
  ),

  'compatibility.create': defineCommand(
    compatibilitySchema,
    (cluster: Cluster, { nodePools, align }) => {
      const [pool, other] = nodePools.map((reference) => requirePool(cluster, reference));
      enforce(checkCompatible(cluster, pool, other));
      const unaligned = differences(pool, other);
      if (unaligned.length > 0 && !align)
        refuse(
          conflict(
            'not_aligned',
            `The pools differ in ${unaligned.join(' and ')}. Align these settings to merge them.`,
            'align',
          ),
        );
      const nodes = [...pool.nodes, ...other.nodes];
      if (pool.l3 === 'l3') enforce(checkL3Hardware(cluster, { ...pool, nodes }));
      if (pool.l3 === 'l3' && other.ssdUsedBytes > 0)
        refuse(
          conflict(
            'ssds_in_use',
            `The SSDs of "${other.name}" hold data. Enable L3 on it first.`,
            'align',
          ),
        );
      return {
        apply() {
          const id = nextId(cluster, 'compatibility-');
          cluster.compatibilities.push({
            id,
            poolId: pool.id,
            absorbed: { name: other.name, nodes: other.nodes },
          });
          for (const each of [...membersOf(cluster, other), ...datasetsIn(cluster, other)])
            each.poolId = pool.id;
          pool.nodes = nodes;
          retarget(cluster, other.id, pool.id);
          removeItem(cluster.pools, other);
          reviewCluster(cluster);
          dropStrays(cluster, pool);
          return {
            id,
            jobId: recordJob(
              cluster,
              `Merge ${other.name} into ${pool.name}`,
              pool.id,
              'Create the SSD compatibility',
            ).id,
          };
        },
      };
    },
  ),

  'compatibility.delete': defineCommand(
    z.strictObject({ compatibility: referenceSchema }),
    (cluster: Cluster, input) => {
      const compatibility = requireObject(
        cluster.compatibilities,
        input.compatibility,
        'compatibility',
      );
      const { absorbed } = compatibility;
      const pool = poolOf(cluster, compatibility);
      enforce(checkSplit(cluster, compatibility));
      return {
        warnings: [`All data stays in "${pool.name}".`],
        apply() {
          const { protection, tierId, l3 } = pool;
          pool.nodes = pool.nodes.filter((node) => !absorbed.nodes.includes(node));
          const part = Object.assign(createPool(cluster, absorbed.name, absorbed.nodes), {
            protection,
            tierId,
            l3,
          });
          removeItem(cluster.compatibilities, compatibility);
          reviewCluster(cluster);
          for (const each of [pool, part]) dropStrays(cluster, each);
          return {
            id: part.id,
            jobId: recordJob(
              cluster,
              `Split ${part.name} from ${pool.name}`,
              pool.id,
              'Delete the SSD compatibility',
            ).id,
          };
        },
      };
    },
  ),
};
