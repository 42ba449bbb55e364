import {
  coreCommands,
  coreViews,
  type SystemDefinition,
  type ViewResults,
} from '../../core/system';
import { fastMetricSources } from '../../fast/metrics';
import { stepFastArray } from '../../fast/step';
import { fastVpCommands, relocationWindowMilestone } from '../../fast/vp/commands';
import { fastVpView } from '../../fast/vp/views';
import { fastWorkloadHost } from '../../fast/workload-host';
import { workloadCommands } from '../../workload/commands';
import { workloadViews } from '../../workload/views';
import { DRIVE_KINDS } from './catalogue';
import { fastCacheCommands } from './commands/fast-cache';
import { hardwareCommands } from './commands/hardware';
import { lunCommands } from './commands/luns';
import { poolCommands } from './commands/pools';
import { UNITY_MODELS } from './models';
import { createUnity, type UnityState } from './state';
import { driveGroupsView, driveKindView, drivesView } from './views/drives';
import { fastCacheView } from './views/fast-cache';
import { lunsView } from './views/luns';
import { poolsView } from './views/pools';
import { systemView } from './views/system';

const commands = {
  ...coreCommands,
  ...hardwareCommands,
  ...poolCommands,
  ...lunCommands,
  ...fastCacheCommands,
  ...fastVpCommands,
  ...workloadCommands(fastWorkloadHost),
};

const views = {
  ...coreViews,
  ...workloadViews(fastWorkloadHost),
  system: systemView,
  drives: drivesView,
  'drive-groups': driveGroupsView,
  'drive-catalogue': () => DRIVE_KINDS.map(driveKindView),
  pools: poolsView,
  luns: lunsView,
  'fast-cache': fastCacheView,
  'fast-vp': fastVpView,
};

export type UnityCommands = typeof commands;
export type UnityViews = ViewResults<typeof views>;

export const unity: SystemDefinition<UnityState> = {
  id: 'unity',
  models: Object.keys(UNITY_MODELS),
  create: createUnity,
  step: stepFastArray,
  commands,
  views,
  metricSources: fastMetricSources,
  milestones: { relocationWindow: relocationWindowMilestone },
};
