import { GB, KB } from '@/engine/core/units';
import { lowestFreeNumber } from '@/engine/systems/vsp/commands/ldevs';
import { requireClpr, requireController, requireGroup } from '@/engine/systems/vsp/objects';
import { SECTOR_BYTES } from '@/engine/systems/vsp/terms';
import type { Equivalent, RestCall } from '../vendor';
import { OBJECTS, type VspCommand, type VspLab } from './system';

/** The console's dialogs, as raidcom and the REST API would say them. */

type Step = [words: (string | number)[], call: RestCall];

function inSteps(...steps: (Step | false)[]): Equivalent {
  const given = steps.filter((step) => step !== false);
  return {
    commandLines: given.map(([words]) => ['raidcom', ...words.map(String)]),
    restCalls: given.map(([, call]) => ({ ...call, path: `${OBJECTS}/${call.path}` })),
  };
}

function createLdev(
  { state }: VspLab,
  { parityGroup, sizeGB, label, owner, ...rest }: VspCommand<'ldev.create'>,
): Equivalent {
  const { number: ldevId = lowestFreeNumber(state) } = rest;
  const [parityGroupId, blockCapacity] = [
    requireGroup(state, parityGroup).name,
    Math.round((sizeGB * GB) / SECTOR_BYTES),
  ];
  const [modify, path] = [['modify', 'ldev', '-ldev_id', ldevId], `ldevs/${ldevId}`];
  const mpBladeId = owner === undefined ? undefined : requireController(state, owner);
  return inSteps(
    [
      [
        'add',
        'ldev',
        '-parity_grp_id',
        parityGroupId,
        '-ldev_id',
        ldevId,
        '-capacity',
        Number.isInteger(sizeGB) ? `${sizeGB}G` : blockCapacity,
      ],
      { path: 'ldevs', body: { ldevId, parityGroupId, blockCapacity } },
    ],
    Boolean(label) && [
      [...modify, '-ldev_name', label!],
      { method: 'PATCH', path, body: { label } },
    ],
    mpBladeId !== undefined && [
      [...modify, '-mp_blade_id', mpBladeId],
      { path: `${path}/actions/assign-mp-blade/invoke`, body: { parameters: { mpBladeId } } },
    ],
  );
}

export function equivalentOf(lab: VspLab, command: VspCommand): Equivalent {
  switch (command.type) {
    case 'ldev.create':
      return createLdev(lab, command);
    case 'clpr.create': {
      const { name: clprName, sizeGB } = command;
      return inSteps([
        ['add', 'clpr', '-clpr_name', clprName, '-cache_size', `${sizeGB}G`],
        { path: 'clprs', body: { clprName, cacheMemoryCapacity: sizeGB * KB } },
      ]);
    }
    case 'parityGroup.assign': {
      const [{ name }, { number: clprId }] = [
        requireGroup(lab.state, command.parityGroup),
        requireClpr(lab.state, command.clpr),
      ];
      return inSteps([
        ['modify', 'clpr', '-clpr', clprId, '-parity_grp_id', name],
        {
          path: `parity-groups/${name}/actions/assign-clpr/invoke`,
          body: { parameters: { clprId } },
        },
      ]);
    }
    default:
      return { commandLines: [], restCalls: [], note: 'TierLab does not translate this command.' };
  }
}
