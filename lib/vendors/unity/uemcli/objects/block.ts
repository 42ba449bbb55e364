import { requireObject } from '@/engine/core/objects';
import { invalid, refuse } from '@/engine/core/refusal';
import { LARGEST_BYTES } from '@/engine/fast/sizes';
import type { Arguments } from '../../../command-line/arguments';
import { wwnOf } from '../../../identity';
import { idsOf, type UnityArray, type UnityCommand } from '../../array';
import { applyChanges, ifAny, modifyCommand, type Storage } from '../../storage';
import { byIdOrName, uemcliObject } from '../declare';
import { HEALTH, ID_AND_NAME, size } from '../format';
import {
  ALLOCATION,
  DELETE_SNAPSHOTS,
  FAST_VP,
  ITS_POOL,
  NEW_STORAGE,
  POLICY,
  STORAGE_CHANGES,
  TIMES,
  changesFrom,
  hostIds,
  hostQualifiers,
  hostsFrom,
  newStorageFrom,
  processorWord,
} from './storage-parts';

const GROUP_SETTINGS = `[-descr <text>] [-luns <lun>] ${POLICY} [-lunHosts <host>]`;

function membership(
  array: UnityArray,
  reference: string,
  lun: string,
  joins: boolean,
): UnityCommand {
  const group = requireObject(array.view('consistency-groups'), reference, 'consistency group');
  return {
    type: 'consistencyGroup.modify',
    group: group.id,
    luns: [...idsOf(group.luns).filter((id) => id !== lun), ...(joins ? [lun] : [])],
  };
}

function createLun(given: Arguments, array: UnityArray): string {
  const group = given.text('-group');
  const create = (): string =>
    array.run({
      type: 'lun.create',
      ...newStorageFrom(given, array),
      hosts: given.list('-lunHosts'),
    }).id!;
  if (group === undefined) return create();
  return array.atomically(() => {
    const id = create();
    array.run(membership(array, group, id, true));
    return id;
  });
}

function setLun(given: Arguments, array: UnityArray, lun: Storage): string {
  const group = given.text('-group');
  if (group !== undefined && given.has('-standalone'))
    refuse(invalid('bad_usage', 'Give -group or -standalone, but not both.'));
  applyChanges(array, [
    modifyCommand(array, lun, {
      ...changesFrom(given),
      hosts: hostsFrom(given, array, 'Lun', lun),
    }),
    lun.parent &&
      (group !== undefined || given.has('-standalone')) &&
      membership(array, lun.parent.id, lun.id, false),
    group !== undefined && membership(array, group, lun.id, true),
  ]);
  return lun.id;
}

function groupSettings(
  given: Arguments,
): Omit<UnityCommand<'consistencyGroup.modify'>, 'type' | 'group'> {
  const { name, description, tieringPolicy } = changesFrom(given);
  return {
    name,
    description,
    tieringPolicy,
    luns: given.list('-luns'),
    hosts: given.list('-lunHosts'),
  };
}

export const blockObjects = [
  uemcliObject({
    path: '/stor/prov/luns/lun',
    summary: 'LUNs.',
    rows: (array: UnityArray) => array.view('luns'),
    selectors: { ...byIdOrName('lun'), '-group <group>': (lun) => lun.parent?.id },
    brief: [
      'ID',
      'Name',
      'Storage pool ID',
      'Storage pool',
      'Health state',
      'Size',
      'Protection size used',
      'SP owner',
      'Trespassed',
    ],
    columns: {
      ...ID_AND_NAME,
      Description: (lun) => lun.description,
      Group: (lun) => lun.parent?.id,
      ...ITS_POOL,
      ...HEALTH,
      Size: (lun) => size(lun.sizeBytes),
      'Maximum size': () => size(LARGEST_BYTES),
      'Thin provisioning enabled': (lun) => lun.thin,
      ...ALLOCATION,
      'Protection schedule': () => '',
      'Protection schedule paused': () => '',
      WWN: ({ id }, array) => wwnOf(array, id),
      'Replication destination': () => false,
      ...TIMES,
      'SP owner': processorWord,
      Trespassed: () => false,
      ...FAST_VP,
      'LUN access hosts': hostIds,
    },
    create: [
      `${NEW_STORAGE} [-spOwner spa|spb] [-lunHosts <host>] [-group <group>]`,
      'Create a LUN.',
      createLun,
    ],
    actions: {
      set: [
        `${STORAGE_CHANGES} [-spOwner spa|spb] ${hostQualifiers('Lun')} [-group <group>] [-standalone]`,
        'Change a LUN.',
        setLun,
      ],
      delete: [
        DELETE_SNAPSHOTS,
        'Delete a LUN.',
        (given, array, { id }) =>
          void array.run({
            type: 'lun.delete',
            lun: id,
            deleteSnapshots: given.yesNo('-deleteSnapshots'),
          }),
      ],
    },
  }),
  uemcliObject({
    path: '/stor/prov/luns/group',
    summary: 'Consistency groups.',
    rows: (array: UnityArray) => array.view('consistency-groups'),
    selectors: byIdOrName('group'),
    brief: ['ID', 'Name', 'Description', 'Health state', 'Total capacity', 'Protection size used'],
    columns: {
      ...ID_AND_NAME,
      Description: (group) => group.description,
      ...HEALTH,
      'Total capacity': (group) => size(group.sizeBytes),
      ...ALLOCATION,
      ...FAST_VP,
      LUNs: (group) => idsOf(group.luns).join(', '),
      'LUN access hosts': hostIds,
    },
    create: [
      `-name <name> ${GROUP_SETTINGS}`,
      'Create a consistency group.',
      (given, array) =>
        array.run({
          type: 'consistencyGroup.create',
          ...groupSettings(given),
          name: given.text('-name')!,
        }).id,
    ],
    actions: {
      set: [
        `[-name <name>] ${GROUP_SETTINGS}`,
        'Change a group, or all of its LUNs.',
        (given, array, { id }) => {
          const settings = ifAny(groupSettings(given));
          applyChanges(array, [
            settings && { type: 'consistencyGroup.modify', group: id, ...settings },
          ]);
          return id;
        },
      ],
      delete: [
        DELETE_SNAPSHOTS,
        'Delete a group and its LUNs.',
        (given, array, { id }) =>
          void array.run({
            type: 'consistencyGroup.delete',
            group: id,
            deleteSnapshots: given.yesNo('-deleteSnapshots'),
          }),
      ],
    },
  }),
];
