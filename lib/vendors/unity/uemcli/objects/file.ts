import { processorId } from '@/engine/fast/resource-kinds';
import { largestFileSystemBytes } from '@/engine/systems/unity/commands/file';
import type { PROTOCOLS } from '@/engine/systems/unity/objects';
import type { Arguments } from '../../../command-line/arguments';
import type { UnityArray } from '../../array';
import {
  applyChanges,
  deleteNasServer,
  deleteResource,
  ifAny,
  modifyCommand,
  resourceIdFor,
  resourceIdOf,
  type Storage,
} from '../../storage';
import { byIdOrName, uemcliObject, type UemcliObject } from '../declare';
import { HEALTH, ID_AND_NAME, size } from '../format';
import {
  ALLOCATION,
  DELETE_SNAPSHOTS,
  FAST_VP,
  ITS_POOL,
  NEW_STORAGE,
  POOL,
  STORAGE_CHANGES,
  TIMES,
  changesFrom,
  either,
  hostIds,
  hostQualifiers,
  hostsFrom,
  newStorageFrom,
  processorFrom,
} from './storage-parts';

type Protocol = (typeof PROTOCOLS)[number];

export const PROTOCOL_WORDS: Record<Protocol, string> = {
  NFS: 'nfs',
  SMB: 'cifs',
  Multiprotocol: 'multiprotocol',
};
export const DATASTORE_PATHS = {
  VMFS: '/stor/prov/vmware/vmfs',
  NFS: '/stor/prov/vmware/nfs',
  vVol: '/stor/prov/vmware/vvolds',
};

const SERVER = '[-server <server>] [-serverName <server name>]';
const serverFrom = (given: Arguments, array: UnityArray): string =>
  either(given, '-server', array.view('nas-servers'), 'NAS server');

function setStorage(given: Arguments, array: UnityArray, storage: Storage): string {
  applyChanges(array, [
    modifyCommand(array, storage, {
      ...changesFrom(given),
      hosts: hostsFrom(given, array, 'Vdisk', storage),
    }),
  ]);
  return resourceIdOf(storage);
}

function datastoreObject(type: keyof typeof DATASTORE_PATHS): UemcliObject {
  const own = { VMFS: '[-vdiskHosts <host>]', NFS: SERVER, vVol: '' }[type];
  return uemcliObject<Storage>({
    path: DATASTORE_PATHS[type],
    summary: `${type} datastores.`,
    rows: (array: UnityArray) => array.view('datastores').filter(({ variant }) => variant === type),
    selectors: byIdOrName('datastore'),
    brief: [
      'ID',
      'Name',
      'Storage pool ID',
      'Storage pool',
      'Health state',
      'Size',
      'Protection size used',
    ],
    columns: {
      ...ID_AND_NAME,
      Description: (row) => row.description,
      ...HEALTH,
      ...(type === 'VMFS' && { LUN: (row) => row.aliasId, 'Virtual disk access hosts': hostIds }),
      ...(type === 'NFS' && {
        'File system': (row) => row.aliasId,
        Server: (row) => row.parent!.id,
      }),
      ...ITS_POOL,
      Size: (row) => size(row.sizeBytes),
      'Thin provisioning enabled': (row) => row.thin,
      ...ALLOCATION,
      ...FAST_VP,
      ...TIMES,
    },
    create: [
      `${NEW_STORAGE} ${own}`,
      'Create a datastore.',
      (given, array) => {
        const nasServer = type === 'NFS' ? serverFrom(given, array) : undefined;
        return array.run({
          type: 'datastore.create',
          datastoreType: type,
          ...newStorageFrom(given, array),
          nasServer,
          hosts: given.list('-vdiskHosts'),
        }).id;
      },
    ],
    actions: {
      set: [
        `${STORAGE_CHANGES} ${type === 'VMFS' ? hostQualifiers('Vdisk') : ''}`,
        'Change a datastore.',
        setStorage,
      ],
      delete: [
        DELETE_SNAPSHOTS,
        'Delete a datastore.',
        (given, array, facts) =>
          deleteResource(array, { type, facts }, given.yesNo('-deleteSnapshots')),
      ],
    },
  });
}

export const fileObjects = [
  uemcliObject({
    path: '/stor/prov/fs',
    summary: 'File systems.',
    rows: (array: UnityArray) => array.view('file-systems'),
    selectors: {
      ...byIdOrName('file system'),
      '-id <file system>': resourceIdOf,
      '-server <server>': (row) => row.parent!.id,
    },
    brief: [
      'ID',
      'Name',
      'Description',
      'Health state',
      'File system',
      'Server',
      'Storage pool ID',
      'Storage pool',
      'Format',
      'Protocol',
      'Size',
      'Size used',
      'Protection size used',
    ],
    columns: {
      ID: resourceIdOf,
      Name: (row) => row.name,
      Description: (row) => row.description,
      ...HEALTH,
      'File system': (row) => row.id,
      Server: (row) => row.parent!.id,
      ...ITS_POOL,
      Format: () => 'UFS64',
      Protocol: (row) => PROTOCOL_WORDS[row.variant as Protocol],
      Size: (row) => size(row.sizeBytes),
      'Size used': (row) => size(Math.min(row.sizeBytes, row.allocatedBytes)),
      'Maximum size': (_, array) => size(largestFileSystemBytes(array.state)),
      'Thin provisioning enabled': (row) => row.thin,
      ...ALLOCATION,
      ...FAST_VP,
      ...TIMES,
    },
    create: [
      `${NEW_STORAGE} ${SERVER} [-type nfs|cifs|multiprotocol]`,
      'Create a file system.',
      (given, array) => {
        const protocol = (Object.keys(PROTOCOL_WORDS) as Protocol[]).find(
          (each) => PROTOCOL_WORDS[each] === given.text('-type'),
        );
        return resourceIdFor(
          array,
          array.run({
            type: 'fileSystem.create',
            ...newStorageFrom(given, array),
            nasServer: serverFrom(given, array),
            protocol,
          }).id!,
        );
      },
    ],
    actions: {
      set: [STORAGE_CHANGES, 'Change a file system.', setStorage],
      delete: [
        DELETE_SNAPSHOTS,
        'Delete a file system.',
        (given, array, facts) =>
          deleteResource(array, { type: 'fileSystem', facts }, given.yesNo('-deleteSnapshots')),
      ],
    },
  }),
  uemcliObject({
    path: '/net/nas/server',
    summary: 'NAS servers.',
    rows: (array: UnityArray) => array.view('nas-servers'),
    selectors: byIdOrName('server'),
    brief: ['ID', 'Name', 'SP', 'Storage pool', 'Health state'],
    columns: {
      ...ID_AND_NAME,
      Description: (row) => row.description,
      SP: (row) => processorId(row.sp),
      'Storage pool': (row) => row.pool.id,
      ...HEALTH,
    },
    create: [
      `-name <name> [-descr <text>] [-sp spa|spb] ${POOL}`,
      'Create a NAS server.',
      (given, array) => {
        const pool = either(given, '-pool', array.view('pools'), 'pool');
        return array.run({
          type: 'nasServer.create',
          name: given.text('-name')!,
          description: given.text('-descr'),
          sp: processorFrom(given, '-sp'),
          pool,
        }).id;
      },
    ],
    actions: {
      set: [
        '[-name <name>] [-descr <text>] [-sp spa|spb]',
        'Change a NAS server.',
        (given, array, { id }) => {
          const changes = ifAny({
            name: given.text('-name'),
            description: given.text('-descr'),
            sp: processorFrom(given, '-sp'),
          });
          applyChanges(array, [changes && { type: 'nasServer.modify', nasServer: id, ...changes }]);
          return id;
        },
      ],
      delete: [
        '',
        'Delete a NAS server that serves nothing.',
        (_, array, { id }) => deleteNasServer(array, id),
      ],
    },
  }),
  ...(['VMFS', 'NFS', 'vVol'] as const).map(datastoreObject),
];
