import {
  coreCommands,
  coreViews,
  type SystemDefinition,
  type ViewResults,
} from '../../simulation/system';
import { workloadCommands } from '../../workload/commands';
import { workloadViews } from '../../workload/views';
import { SUMMARIES, ownCommands } from './commands';
import { onefsMachine } from './machine';
import { metricSources } from './metrics';
import { NODE_MODELS } from './models';
import { createCluster, optionsSchema, type Cluster } from './state';
import { upgradeCluster } from './upgrade';
import { clusterView, drivesView, nodesView } from './views/hardware';
import { engineJobsView } from './views/jobs';
import {
  compatibilitiesView,
  datasetsView,
  defaultPolicyView,
  nodePoolsView,
  policiesView,
  tiersView,
} from './views/smartpools';
import { cacheStatsView, sizingView } from './views/statistics';
import { onefsWorkloadSupport } from './workloads';

const commands = { ...coreCommands, ...ownCommands, ...workloadCommands(onefsWorkloadSupport) };

const views = {
  ...coreViews,
  ...workloadViews(onefsWorkloadSupport),
  system: clusterView,
  nodes: nodesView,
  drives: drivesView,
  'node-pools': nodePoolsView,
  tiers: tiersView,
  compatibilities: compatibilitiesView,
  policies: policiesView,
  'default-policy': defaultPolicyView,
  datasets: datasetsView,
  'engine-jobs': engineJobsView,
  'cache-stats': cacheStatsView,
  'l3-sizing': sizingView,
};

export type OnefsCommands = typeof commands;
export type OnefsViews = ViewResults<typeof views>;

export const onefs: SystemDefinition<Cluster> = {
  id: 'onefs',
  /** A lab's model is what `nodes.add` gives unless it is told otherwise. */
  models: Object.keys(NODE_MODELS).filter((name) => NODE_MODELS[name].role !== 'accelerator'),
  optionsSchema,
  create: createCluster,
  upgrade: upgradeCluster,
  machine: onefsMachine,
  commands,
  summaries: SUMMARIES,
  views,
  metricSources,
  milestones: {},
  workloadSupport: onefsWorkloadSupport,
  comparedBy: {
    memoryHitRatio: 'memoryShare',
    flashCache: { name: 'L3', hitRatio: 'l3DataHitRatio' },
    driveLoads: { hddUtilization: 'HDDs', ssdUtilization: 'SSDs' },
  },
};
