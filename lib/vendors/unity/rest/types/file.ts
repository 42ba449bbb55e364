import { z } from 'zod';
import { STORAGE_PROCESSORS, processorId } from '@/engine/fast/resource-kinds';
import { idsOf, type Item } from '../../array';
import { withCode } from '../../errors';
import { applyChanges, deleteNasServer, fileSystemsOf, ifAny, innerIdOf } from '../../storage';
import { flag, options, reference, text, unemulated } from '../body';
import { action, names, resource, type Attribute } from '../declare';
import {
  AccessPolicy,
  FilesystemType,
  FsFormat,
  Protocols,
  ReplicationType,
  ShareAccess,
  ShareType,
} from '../enums';
import { COMPRESSION, NAMED } from './common';
import { HOST_IO_BYTES, HOST_LISTS } from './file-actions';
import { VOLUME } from './storage';

const processorSchema = reference
  .pipe(z.enum(['spa', 'spb']))
  .transform((id) => STORAGE_PROCESSORS.find((name) => processorId(name) === id));

const nasServerSchema = options({
  name: text,
  description: text,
  homeSP: processorSchema,
  isReplicationDestination: unemulated('replication'),
  isMultiProtocolEnabled: unemulated('multiprotocol NAS servers'),
  currentUnixDirectoryService: unemulated('directory services', 0),
  tenant: unemulated('tenants'),
});

const hostLists = Object.entries(HOST_LISTS).map(
  ([list, kind]): [string, Attribute<Item<'shares'>>] => [
    list,
    [
      ['host'],
      ({ hosts }) => hosts.filter(({ access }) => access === kind).map(({ hostId }) => hostId),
    ],
  ],
);

export const fileTypes = [
  resource({
    name: 'filesystem',
    description: 'A file system, on its own or in an NFS datastore.',
    rows: fileSystemsOf,
    unemulated: names(`
      instanceId operationalStatus poolFullPolicy isCIFSSyncWritesEnabled isCIFSOpLocksEnabled isCIFSNotifyOnWriteEnabled
      isCIFSNotifyOnAccessEnabled cifsNotifyOnChangeDirDepth isSMBCA lockingPolicy folderRenamePolicy minSizeAllocated
      fileEventSettings flrVersion isCompressionEnabled ${COMPRESSION}`),
    attributes: {
      ...VOLUME,
      type: [FilesystemType, (row) => row.kind],
      isReadOnly: ['Boolean', false],
      nasServer: ['nasServer', (row) => row.parent!.id],
      supportedProtocols: [Protocols, (row) => row.variant],
      format: [FsFormat, 'UFS64'],
      hostIOSize: ['Integer', HOST_IO_BYTES],
      accessPolicy: [AccessPolicy, (row) => row.variant],
      nfsShare: [
        ['nfsShare'],
        ({ id }, array) =>
          idsOf(array.view('shares').filter(({ fileSystemId }) => fileSystemId === id)),
      ],
      cifsShare: [['cifsShare'], null],
    },
  }),
  resource({
    name: 'nfsShare',
    description: "An NFS export. It is made and changed through its file system's storageResource.",
    rows: (array) => array.view('shares'),
    unemulated: names(
      'instanceId role creationTime modificationTime minSecurity hostAccesses anonymousUID anonymousGID exportOption',
    ),
    attributes: {
      name: ['String', (share) => share.name],
      description: ['String', (share) => share.description],
      type: [ShareType, 'fileSystem'],
      filesystem: ['filesystem', (share) => share.fileSystemId],
      snap: ['snap', null],
      path: ['String', (share) => share.path],
      exportPaths: [['String'], () => []],
      isReadOnly: ['Boolean', false],
      defaultAccess: [ShareAccess, (share) => share.defaultAccess],
      ...Object.fromEntries(hostLists),
    },
  }),
  resource({
    name: 'nasServer',
    description: 'A server of file systems.',
    rows: (array) => array.view('nas-servers'),
    unemulated: names(`
      instanceId objectId isSystem defaultUnixUser defaultWindowsUser currentUnixDirectoryService allowUnmappedUser
      isWindowsToUnixUsernameMappingEnabled fileDNSServer preferredInterfaceSettings virusChecker tenant`),
    attributes: {
      ...NAMED,
      description: ['String', (server) => server.description],
      homeSP: ['storageProcessor', (server) => processorId(server.sp)],
      currentSP: ['storageProcessor', (server) => processorId(server.sp)],
      pool: ['pool', (server) => server.pool.id],
      sizeAllocated: ['Integer', (server) => server.allocatedBytes],
      isMultiProtocolEnabled: ['Boolean', false],
      isReplicationEnabled: ['Boolean', false],
      isReplicationDestination: ['Boolean', false],
      replicationType: [ReplicationType, 'none'],
      filesystems: [
        ['filesystem'],
        ({ id }, array) =>
          fileSystemsOf(array)
            .filter(({ parent }) => parent!.id === id)
            .map(innerIdOf),
      ],
      fileInterface: [['fileInterface'], null],
      cifsServer: [['cifsServer'], null],
      nfsServer: ['nfsServer', null],
    },
    create: action(
      nasServerSchema.extend({ name: text, pool: reference }),
      (array, { name, description, pool, homeSP: sp }) => ({
        id: withCode(
          /name_in_use$/,
          'nas_server_name_in_use',
          () => array.run({ type: 'nasServer.create', name, description, pool, sp }).id,
        ),
      }),
    ),
    delete: action(
      options({ skipDomainUnjoin: flag, domainUsername: text, domainPassword: text }),
      (array, _, id) => deleteNasServer(array, id),
    ),
    actions: {
      modify: action(nasServerSchema, (array, { name, description, homeSP: sp }, nasServer) => {
        const changes = ifAny({ name, description, sp });
        applyChanges(array, [changes && { type: 'nasServer.modify', nasServer, ...changes }]);
      }),
    },
  }),
];
