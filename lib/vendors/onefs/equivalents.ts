import { JOB_TYPES, type Criterion, type ImpactPolicy } from '@/engine/systems/onefs/terms';
import type { Equivalent } from '../vendor';
import { actionsOf, patternOf } from './api/policies';
import { byNumberOrName, type OnefsCommand, type OnefsLab } from './cluster';
import { filterWords } from './isi/filter';

/** The console's dialogs, as `isi` and the Platform API would say them. */

function line(
  start: string[],
  flags: Record<string, string | number | boolean | undefined>,
): string[] {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return [...start, ...given.flatMap(([name, value]) => [`--${name}`, String(value)])];
}

function targetName(lab: OnefsLab, reference?: string): string | undefined {
  return (
    [...lab.state.pools, ...lab.state.tiers].find(({ id }) => id === reference)?.name ?? reference
  );
}

function modifyPool(
  lab: OnefsLab,
  { nodePool, name, l3, protection, tier }: OnefsCommand<'nodePool.modify'>,
): Equivalent {
  const pool = byNumberOrName(lab.view('node-pools'), nodePool, 'node pool');
  const tierName = tier === null ? '' : targetName(lab, tier);
  const flags = { l3, 'set-name': name, 'protection-policy': protection, tier: tierName };
  return {
    commandLines: [line(['isi', 'storagepool', 'nodepools', 'modify', pool.name], flags)],
    restCalls: [
      {
        method: 'PUT',
        path: `/platform/3/storagepool/nodepools/${pool.number}`,
        body: { l3, name, protection_policy: protection, tier: tierName },
      },
    ],
  };
}

/** OneFS starts the evacuation at its usual impact, so any other is a second step. */
function withImpact({ commandLines, restCalls }: Equivalent, policy?: ImpactPolicy): Equivalent {
  if (!policy || policy === JOB_TYPES.SetProtectPlus.policy) return { commandLines, restCalls };
  return {
    commandLines: [
      ...commandLines,
      line(['isi', 'job', 'jobs', 'modify', 'SetProtectPlus'], { policy }),
    ],
    restCalls: [
      ...restCalls,
      { method: 'PUT', path: '/platform/3/job/jobs/SetProtectPlus', body: { policy } },
    ],
  };
}

function createPolicy(lab: OnefsLab, command: OnefsCommand<'policy.create'>): Equivalent {
  const { name, description, applyOrder } = command;
  const filter = command.filter.map((group) =>
    group.map((each): Criterion => ({ operator: '==', ...each })),
  );
  const actions = {
    ...command,
    target: targetName(lab, command.target),
    snapshotTarget: targetName(lab, command.snapshotTarget),
  };
  const start = [
    'isi',
    'filepool',
    'policies',
    'create',
    name,
    '--begin-filter',
    ...filterWords(filter),
    '--end-filter',
  ];
  return {
    commandLines: [
      line(start, {
        description: description || undefined,
        'data-storage-target': actions.target,
        'data-ssd-strategy': actions.ssdStrategy,
        'snapshot-storage-target': actions.snapshotTarget,
        'snapshot-ssd-strategy': actions.snapshotSsdStrategy,
        'data-access-pattern': actions.accessPattern,
        'enable-coalescer': actions.coalescer,
        'apply-order': applyOrder,
      }),
    ],
    restCalls: [
      {
        path: '/platform/4/filepool/policies',
        body: {
          name,
          description,
          apply_order: applyOrder,
          file_matching_pattern: patternOf(filter),
          actions: actionsOf(actions),
        },
      },
    ],
  };
}

export function equivalentOf(lab: OnefsLab, command: OnefsCommand): Equivalent {
  switch (command.type) {
    case 'nodePool.modify':
      return withImpact(modifyPool(lab, command), command.impact);
    case 'policy.create':
      return createPolicy(lab, command);
    case 'job.start': {
      const { jobType: type, policy, priority } = command;
      return {
        commandLines: [line(['isi', 'job', 'jobs', 'start', type], { policy, priority })],
        restCalls: [{ path: '/platform/3/job/jobs', body: { type, policy, priority } }],
      };
    }
    default:
      return { commandLines: [], restCalls: [], note: 'TierLab does not translate this command.' };
  }
}
