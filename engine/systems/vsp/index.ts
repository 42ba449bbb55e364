import {
  coreCommands,
  coreViews,
  type SystemDefinition,
  type ViewResults,
} from '../../simulation/system';
import { workloadCommands, type WorkloadSupport } from '../../workload/commands';
import { workloadViews } from '../../workload/views';
import { SUMMARIES, ownCommands } from './commands';
import { vspMachine } from './machine';
import { metricSources } from './metrics';
import { activityOf } from './route';
import { createVsp, optionsSchema, type Ldev, type Vsp } from './state';
import { MODELS } from './terms';
import { upgradeVsp } from './upgrade';
import { clprsView, controllersView, groupsView, ldevsView, vspView } from './views';

const workloadSupport: WorkloadSupport<Vsp, Ldev> = {
  targetNoun: 'LDEV',
  isPrefilled: true,
  targets: ({ ldevs }) => ldevs,
  groups: () => [],
  planLoads: (_vsp, loads) => ({
    apply: () => loads.forEach(({ target }) => activityOf(target)),
  }),
};

const commands = { ...coreCommands, ...ownCommands, ...workloadCommands(workloadSupport) };

const views = {
  ...coreViews,
  ...workloadViews(workloadSupport),
  system: vspView,
  controllers: controllersView,
  'parity-groups': groupsView,
  ldevs: ldevsView,
  clprs: clprsView,
};

export type VspCommands = typeof commands;
export type VspViews = ViewResults<typeof views>;

export const vsp: SystemDefinition<Vsp> = {
  id: 'vsp',
  models: Object.keys(MODELS),
  optionsSchema,
  create: createVsp,
  upgrade: upgradeVsp,
  machine: vspMachine,
  commands,
  summaries: SUMMARIES,
  views,
  metricSources,
  milestones: {},
  workloadSupport,
  comparedBy: {
    memoryHitRatio: 'readHitRatio',
    flashCache: null,
    driveLoads: { driveUtilization: '' },
  },
};
