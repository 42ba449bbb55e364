import { z } from 'zod';
import { assignGiven } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree, requireObject } from '../../../core/objects';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { formatBytes } from '../../../core/units';
import { startEngineJob } from '../jobs/engine';
import { TOO_MANY_SSDS } from '../models';
import {
  checkLicense,
  datasetsIn,
  membersOf,
  objectNameSchema,
  poolModel,
  requirePool,
  ssdsOf,
} from '../objects';
import { GNA, SIZING } from '../parameters';
import { reviewCluster } from '../review';
import { capacityOf, gnaRatios, usedBytesOf } from '../space';
import type { Cluster, NodePool } from '../state';
import {
  IMPACT_POLICIES,
  PROTECTIONS,
  PROTECTION_NAMES,
  type ImpactPolicy,
  type Protection,
} from '../terms';

export function checkSettled({ name, l3 }: NodePool): Refusal | null {
  if (l3 !== 'migrating') return null;
  return conflict(
    'l3_migrating',
    `Node pool "${name}" is being converted to L3. Wait for that job, or cancel it.`,
    'l3',
  );
}

export function checkL3Hardware(cluster: Cluster, pool: NodePool): Refusal | null {
  const ssds = membersOf(cluster, pool).map(ssdsOf);
  const refusal = (code: string, reason: string): Refusal =>
    conflict(code, `Node pool "${pool.name}" cannot have L3 cache: ${reason}.`, 'l3');
  if (poolModel(cluster, pool).role === 'flash')
    return refusal('all_flash', 'all of its data is on SSD already');
  if (ssds.some(({ length }) => length === 0))
    return refusal('no_ssds', 'it has nodes with no SSD');
  if (ssds.some(({ length }) => length >= TOO_MANY_SSDS))
    return refusal('too_many_ssds', `its nodes have ${TOO_MANY_SSDS} SSDs or more`);
  if (new Set(ssds.flat().map(({ sizeGB }) => sizeGB)).size > 1)
    return refusal('mixed_ssd_sizes', 'its SSDs are not all one size');
  const isFailing = ssds.flat().some(({ state }) => state === 'SMARTFAIL');
  return isFailing ? refusal('ssd_failing', 'one of its SSDs is being smartfailed') : null;
}

export function checkSwitchL3(cluster: Cluster, pool: NodePool, isOn: boolean): Refusal | null {
  if (isOn) return checkSettled(pool) ?? checkL3Hardware(cluster, pool);
  if (poolModel(cluster, pool).role !== 'archive') return checkSettled(pool);
  return conflict(
    'archive_l3',
    `Node pool "${pool.name}" is of archive nodes, whose L3 cache of metadata is always on.`,
    'l3',
  );
}

export function l3Warnings(cluster: Cluster, pool: NodePool): string[] {
  const strategies = new Set(datasetsIn(cluster, pool).map(({ ssdStrategy }) => ssdStrategy));
  const most = Math.max(...membersOf(cluster, pool).map((node) => ssdsOf(node).length));
  const others = { ...cluster, pools: cluster.pools.filter((each) => each !== pool) };
  return [
    strategies.has('metadata-write') &&
      'Files here have their metadata written to SSD, which L3 does not do. Their metadata writes will be slower.',
    strategies.has('data') && 'Files here have their data on SSD. It will be moved to HDD.',
    most > SIZING.mostSsds &&
      `Its nodes have ${most} SSDs. L3 gains little past ${SIZING.mostSsds}.`,
    cluster.isGnaActive &&
      !gnaRatios(others).areMet &&
      'GNA will become inactive, since too little SSD will be left for it.',
  ].filter((warning) => warning !== false);
}

/** Returns the job that evacuates the SSDs, if there is anything on them. */
export function switchL3(
  cluster: Cluster,
  pool: NodePool,
  isOn: boolean,
  policy?: ImpactPolicy,
): string | undefined {
  if (isOn === (pool.l3 === 'l3')) return undefined;
  const totalBytes = pool.ssdUsedBytes;
  pool.l3 = !isOn ? 'storage' : totalBytes > 0 ? 'migrating' : 'l3';
  reviewCluster(cluster);
  if (pool.l3 !== 'migrating') return undefined;
  return startEngineJob(cluster, {
    type: 'SetProtectPlus',
    totalBytes,
    policy,
    subject: { poolId: pool.id },
  }).jobId;
}

export function checkProtection(
  cluster: Cluster,
  pool: NodePool,
  protection: Protection,
): Refusal | null {
  const fewest = 2 * PROTECTIONS[protection][1] + 1;
  if (pool.nodes.length < fewest)
    return conflict(
      'too_few_nodes',
      `${protection} needs at least ${fewest} nodes in the pool.`,
      'protection',
    );
  const isWhole = membersOf(cluster, pool).every(
    ({ isUp, drives }) => isUp && drives.every(({ state }) => state !== 'SMARTFAIL'),
  );
  if (!isWhole)
    return conflict(
      'pool_degraded',
      `Node pool "${pool.name}" has a device that is down or failing.`,
      'protection',
    );
  const { hddBytes, ssdBytes } = capacityOf(cluster, pool);
  const neededBytes = usedBytesOf(cluster, { ...pool, protection });
  return neededBytes <= (hddBytes || ssdBytes)
    ? null
    : conflict(
        'pool_full',
        `At ${protection}, the pool's data would need ${formatBytes(neededBytes)}.`,
        'protection',
      );
}

export function checkEnableGna(cluster: Cluster): Refusal | null {
  const { nodeShare, capacityShare, areMet } = gnaRatios(cluster);
  const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;
  const detail = `Among the pools without L3, GNA needs SSDs in ${percent(GNA.nodeShare)} of the nodes and ${percent(GNA.capacityShare)} of the capacity on SSD. They have ${percent(nodeShare)} and ${percent(capacityShare)}.`;
  return checkLicense(cluster, 'GNA') ?? (areMet ? null : conflict('gna_ratios', detail, 'gna'));
}

const modifySchema = z.strictObject({
  nodePool: referenceSchema,
  name: objectNameSchema.optional(),
  l3: z.boolean().optional(),
  impact: z.enum(IMPACT_POLICIES).optional().describe('Of the job that enables L3.'),
  protection: z.enum(PROTECTION_NAMES).optional(),
  tier: referenceSchema.nullable().optional(),
});

export const poolCommands = {
  'nodePool.modify': defineCommand(
    modifySchema,
    (cluster: Cluster, { nodePool, name, l3, impact, protection, tier }) => {
      const pool = requirePool(cluster, nodePool);
      const tierId = tier ? requireObject(cluster.tiers, tier, 'tier').id : tier;
      const switches = l3 !== undefined && l3 !== (pool.l3 !== 'storage');
      enforce(checkNameFree([...cluster.pools, ...cluster.tiers], name, 'node pool', pool));
      if (switches) enforce(checkSwitchL3(cluster, pool, l3));
      if (protection && protection !== pool.protection)
        enforce(checkProtection(cluster, pool, protection));
      return {
        warnings: switches && l3 ? l3Warnings(cluster, pool) : [],
        preview: { evacuatedBytes: switches && l3 ? pool.ssdUsedBytes : 0 },
        apply() {
          assignGiven(pool, { name, protection, tierId });
          reviewCluster(cluster);
          const jobId = switches ? switchL3(cluster, pool, l3, impact) : undefined;
          return {
            id: pool.id,
            jobId:
              jobId ??
              recordJob(cluster, `Modify node pool ${pool.name}`, pool.id, 'Apply the settings').id,
          };
        },
      };
    },
  ),

  'settings.modify': defineCommand(
    z.strictObject({ l3ByDefault: z.boolean(), gna: z.boolean() }).partial(),
    (cluster: Cluster, changes) => {
      if (changes.gna && !cluster.settings.gna) enforce(checkEnableGna(cluster));
      const mixes = changes.gna && cluster.pools.some(({ l3 }) => l3 !== 'storage');
      return {
        warnings: mixes
          ? [
              'Files in L3 pools will read their metadata from a GNA mirror in another pool, unless a policy has them avoid SSDs.',
            ]
          : [],
        event: 'The SmartPools settings were changed.',
        apply() {
          assignGiven(cluster.settings, changes);
          reviewCluster(cluster);
        },
      };
    },
  ),
};
