import type { History } from '../../../core/history';
import { runningJobSummary, type JobSummary } from '../../../core/jobs';
import { recentFigures } from '../../../core/metrics';
import { findObject, named, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { checkCompatible, checkDeleteTier, checkSplit } from '../commands/grouping';
import { checkSsdBays } from '../commands/hardware';
import { checkSwitchL3 } from '../commands/pools';
import { IO_FORMULAS, POOL_FORMULAS } from '../metrics';
import type { NodeModel } from '../models';
import { membersOf, poolModel, poolOf, ssdsOf } from '../objects';
import { isPending, policyFor, targetName } from '../policies';
import { mediaOf } from '../route';
import { capacityOf, stripeOf, usedBytesOf } from '../space';
import type { Cluster, Dataset, NodePool, Placement, Policy } from '../state';

/** Over the last five minutes. What had nothing to measure is null. */
export type Recent = Record<keyof typeof IO_FORMULAS, number | null>;

function recentOf({ clock }: Cluster, history?: History): Recent {
  const figure = recentFigures(clock, history, IO_FORMULAS);
  return Object.fromEntries(
    (Object.keys(IO_FORMULAS) as (keyof Recent)[]).map((name) => [name, figure(name)]),
  ) as Recent;
}

export interface NodePoolView extends Pick<
  NodePool,
  'id' | 'name' | 'number' | 'protection' | 'ssdUsedBytes' | 'l3Bytes'
> {
  model: string;
  role: NodeModel['role'];
  lnns: number[];
  tier: Named | null;
  l3Status: NodePool['l3'];
  /** The size on the label of each SSD in its first node. */
  ssdSizesGB: number[];
  hddBytes: number;
  /** 0 while they are L3. */
  ssdBytes: number;
  usedBytes: number;
  recent: Recent & { hddUtilization: number };
  /** Those that an SSD compatibility could merge into it. */
  compatibleIds: string[];
  job: JobSummary | null;
  refusals: Record<'switchL3' | 'addSsds', Refusal | null>;
}

export function nodePoolsView(cluster: Cluster): NodePoolView[] {
  return cluster.pools.map((pool) => {
    const { id, name, number, protection, ssdUsedBytes, l3Bytes, history } = pool;
    const [first] = membersOf(cluster, pool);
    return {
      id,
      name,
      number,
      protection,
      ssdUsedBytes,
      l3Bytes: { ...l3Bytes },
      ...capacityOf(cluster, pool),
      model: first.model,
      role: poolModel(cluster, pool).role,
      lnns: pool.nodes.map((place) => place + 1).sort((a, b) => a - b),
      tier: pool.tierId === null ? null : named(findObject(cluster.tiers, pool.tierId)!),
      l3Status: pool.l3,
      ssdSizesGB: ssdsOf(first).map(({ sizeGB }) => sizeGB),
      usedBytes: usedBytesOf(cluster, pool),
      recent: {
        ...recentOf(cluster, history),
        hddUtilization: recentFigures(cluster.clock, history, POOL_FORMULAS)('hddUtilization') ?? 0,
      },
      compatibleIds: cluster.pools
        .filter((other) => !checkCompatible(cluster, pool, other))
        .map((other) => other.id),
      job: runningJobSummary(cluster, id),
      refusals: {
        switchL3: checkSwitchL3(cluster, pool, pool.l3 === 'storage'),
        addSsds: checkSsdBays(cluster, pool),
      },
    };
  });
}

export interface TierView extends Named {
  number: number;
  nodePools: Named[];
  refusals: { delete: Refusal | null };
}

export function tiersView(cluster: Cluster): TierView[] {
  return cluster.tiers.map((tier) => ({
    ...tier,
    number: Number(tier.id.slice('tier-'.length)),
    nodePools: cluster.pools.filter(({ tierId }) => tierId === tier.id).map(named),
    refusals: { delete: checkDeleteTier(cluster, tier) },
  }));
}

export interface CompatibilityView extends Named {
  nodePool: Named;
  lnns: number[];
  refusals: { delete: Refusal | null };
}

export function compatibilitiesView(cluster: Cluster): CompatibilityView[] {
  return cluster.compatibilities.map((each) => ({
    id: each.id,
    name: each.absorbed.name,
    nodePool: named(poolOf(cluster, each)),
    lnns: each.absorbed.nodes.map((place) => place + 1),
    refusals: { delete: checkSplit(cluster, each) },
  }));
}

/** Its targets are names. */
function withNames<Actions extends Partial<Placement>>(
  cluster: Cluster,
  actions: Actions,
): Actions {
  const { target, snapshotTarget } = actions;
  return {
    ...actions,
    ...(target && { target: targetName(cluster, target) }),
    ...(snapshotTarget && { snapshotTarget: targetName(cluster, snapshotTarget) }),
  };
}

export interface PolicyView extends Policy {
  applyOrder: number;
  /** The paths that it is the first to match. */
  matches: string[];
}

export function policiesView(cluster: Cluster): PolicyView[] {
  return cluster.policies.map((policy, index) => ({
    ...structuredClone(policy),
    actions: withNames(cluster, policy.actions),
    applyOrder: index + 1,
    matches: cluster.datasets
      .filter((dataset) => policyFor(cluster, dataset) === policy)
      .map(({ name }) => name),
  }));
}

export function defaultPolicyView(cluster: Cluster): Placement {
  return withNames(cluster, cluster.defaultPolicy);
}

type Shown =
  | 'id'
  | 'name'
  | 'kind'
  | 'sizeBytes'
  | 'fileBytes'
  | 'isCompressed'
  | 'ssdStrategy'
  | 'accessPattern'
  | 'coalescer'
  | 'filenamePrefetch'
  | 'manual';

export interface DatasetView extends Pick<Dataset, Shown> {
  nodePool: Named;
  /** Data and parity units in a stripe, and units on each node, such as `6+2/2`. */
  layout: string;
  policy: string | null;
  /** The next SmartPools job will change it. */
  isPending: boolean;
  metadataOn: 'ssd' | 'hdd' | 'gna';
  recent: Recent;
}

export function datasetsView(cluster: Cluster): DatasetView[] {
  return cluster.datasets.map((dataset) => {
    const {
      id,
      name,
      kind,
      sizeBytes,
      fileBytes,
      isCompressed,
      ssdStrategy,
      accessPattern,
      coalescer,
      filenamePrefetch,
      manual,
    } = dataset;
    const pool = poolOf(cluster, dataset);
    const { data, parity, perNode } = stripeOf(pool);
    const { usesGna, metadataOnSsd } = mediaOf(cluster, dataset, pool);
    return {
      id,
      name,
      kind,
      sizeBytes,
      fileBytes,
      isCompressed,
      ssdStrategy,
      accessPattern,
      coalescer,
      filenamePrefetch,
      manual: { ...manual },
      nodePool: named(pool),
      layout: `${data}+${parity}${perNode > 1 ? `/${perNode}` : ''}`,
      policy: policyFor(cluster, dataset)?.name ?? null,
      isPending: isPending(cluster, dataset),
      metadataOn: usesGna ? 'gna' : metadataOnSsd > 0 ? 'ssd' : 'hdd',
      recent: {
        ...recentOf(cluster, dataset.activity?.history),
        ...(pool.l3 !== 'l3' && { l3DataHitRatio: null, l3MetadataHitRatio: null }),
      },
    };
  });
}
