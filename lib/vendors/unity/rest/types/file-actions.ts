import { z } from 'zod';
import { requireObject } from '@/engine/core/objects';
import { refuse } from '@/engine/core/refusal';
import type { ShareAccess as Access } from '@/engine/systems/unity/objects';
import { notEmulated } from '../../../refusals';
import type { Item, UnityArray, UnityCommand } from '../../array';
import { applyChanges, modifyCommand, type StorageResource } from '../../storage';
import { options, reference, text, unemulated } from '../body';
import { AccessPolicy, Protocols, ShareAccess } from '../enums';
import { HEADING, SPACE, changesFrom, newStorageFrom } from './storage-parameters';

export const HOST_IO_BYTES = 8192;

export const HOST_LISTS = {
  noAccessHosts: 'none',
  readOnlyHosts: 'readOnly',
  readWriteHosts: 'readWrite',
  rootAccessHosts: 'root',
  readOnlyRootAccessHosts: 'readOnlyRoot',
} satisfies Record<string, Access>;
type HostList = keyof typeof HOST_LISTS;

const hosts = z.array(reference);
const shareSchema = options({
  description: text,
  defaultAccess: ShareAccess.schema(),
  minSecurity: unemulated('Kerberos', 0),
  ...(Object.fromEntries(Object.keys(HOST_LISTS).map((list) => [list, hosts])) as Record<
    HostList,
    typeof hosts
  >),
});

const parametersSchema = options({
  ...SPACE,
  nasServer: reference,
  supportedProtocols: Protocols.schema(),
  accessPolicy: AccessPolicy.schema(),
  hostIOSize: unemulated(`a hostIOSize other than ${HOST_IO_BYTES}`, HOST_IO_BYTES),
  lockingPolicy: unemulated('locking policies', 1),
  // No client can touch a file, so there are no events to publish either way.
  fileEventSettings: z.looseObject({}),
});

const sharedSchema = options({
  ...HEADING,
  cifsFsParameters: unemulated('SMB settings'),
  cifsShareCreate: unemulated('SMB shares'),
  nfsShareCreate: z.array(
    z.strictObject({
      name: text,
      path: text.optional(),
      nfsShareParameters: shareSchema.optional(),
    }),
  ),
});
export const newFileSystemSchema = sharedSchema.extend({
  name: text,
  fsParameters: parametersSchema.required({ pool: true, size: true, nasServer: true }),
});
export const fileChangesSchema = sharedSchema
  .extend({
    fsParameters: parametersSchema,
    nfsShareModify: z.array(
      z.strictObject({ nfsShare: reference, nfsShareParameters: shareSchema }),
    ),
    nfsShareDelete: z.array(z.strictObject({ nfsShare: reference })),
  })
  .partial();

/** A list that is given replaces its kind of access, and the others stay. */
function shareSettings(
  array: UnityArray,
  given: z.output<typeof shareSchema> = {},
  existing: Item<'shares'>['hosts'] = [],
): Omit<UnityCommand<'share.modify'>, 'type' | 'share'> {
  const lists = (Object.entries(HOST_LISTS) as [HostList, Access][]).filter(
    ([list]) => given[list],
  );
  const named = lists.flatMap(([list, access]) =>
    given[list]!.map((host) => ({
      host: requireObject(array.view('hosts'), host, 'host').id,
      access,
    })),
  );
  const kept = existing.filter(({ access }) => !lists.some(([, kind]) => kind === access));
  return {
    description: given.description,
    defaultAccess: given.defaultAccess,
    hosts: [...kept.map(({ hostId: host, access }) => ({ host, access })), ...named],
  };
}

function newShares(
  array: UnityArray,
  fileSystem: string,
  { nfsShareCreate = [] }: z.output<typeof sharedSchema>,
): UnityCommand[] {
  return nfsShareCreate.map(({ name, path, nfsShareParameters }) => ({
    type: 'share.create',
    fileSystem,
    name,
    path,
    ...shareSettings(array, nfsShareParameters),
  }));
}

function enforceFixed(given: unknown, present: unknown, feature: string): void {
  if ((given ?? present) !== present) refuse(notEmulated(feature));
}

export function newFileSystem(
  array: UnityArray,
  body: z.output<typeof newFileSystemSchema>,
  type: 'fileSystem' | 'NFS',
): string {
  const { nasServer, supportedProtocols: protocol = 'NFS', accessPolicy } = body.fsParameters;
  enforceFixed(accessPolicy, protocol, "an accessPolicy other than the protocol's own");
  const fields = { ...newStorageFrom(array, body, body.fsParameters), nasServer };
  const create = (): string => {
    const { id } = array.run(
      type === 'NFS'
        ? { type: 'datastore.create', datastoreType: 'NFS', ...fields }
        : { type: 'fileSystem.create', protocol, ...fields },
    );
    for (const command of newShares(array, id!, body)) array.run(command);
    return id!;
  };
  return body.nfsShareCreate ? array.atomically(create) : create();
}

export function modifyFileSystem(
  array: UnityArray,
  body: z.output<typeof fileChangesSchema>,
  { members: [fileSystem] }: StorageResource,
): void {
  const { fsParameters = {}, nfsShareModify = [], nfsShareDelete = [] } = body;
  enforceFixed(fsParameters.nasServer, fileSystem.parent!.id, 'moving a file system');
  enforceFixed(
    fsParameters.supportedProtocols ?? fsParameters.accessPolicy,
    fileSystem.variant,
    "changing a file system's protocols",
  );
  const own = array.view('shares').filter(({ fileSystemId }) => fileSystemId === fileSystem.id);
  applyChanges(array, [
    modifyCommand(array, fileSystem, changesFrom(array, body, fsParameters, fileSystem)),
    ...nfsShareDelete.map(({ nfsShare }): UnityCommand => ({
      type: 'share.delete',
      share: requireObject(own, nfsShare, 'share').id,
    })),
    ...nfsShareModify.map(({ nfsShare, nfsShareParameters }): UnityCommand => {
      const share = requireObject(own, nfsShare, 'share');
      return {
        type: 'share.modify',
        share: share.id,
        ...shareSettings(array, nfsShareParameters, share.hosts),
      };
    }),
    ...newShares(array, fileSystem.id, body),
  ]);
}
