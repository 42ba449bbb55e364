import { HEALTHY } from '@/engine/core/alerts';
import { ROLES, type Role } from '@/engine/core/roles';
import type { Arguments } from '../../../command-line/arguments';
import { idsOf, type UnityArray, type UnityCommand } from '../../array';
import { snapHosts, snapsOf } from '../../snapshots';
import { applyChanges, createSnapshot, ifAny } from '../../storage';
import { byIdOrName, uemcliObject } from '../declare';
import { HEALTH, ID_AND_NAME, namesOf, size, time } from '../format';

/** Snapshots, hosts and users. */

export const OS_WORDS: Record<string, string> = {
  linux: 'Linux',
  winsrv: 'Windows Server',
  esx: 'VMware ESXi',
  aix: 'AIX',
  solaris: 'Solaris',
};

const KEEP_SECONDS: Record<string, number> = {
  m: 60,
  h: 3600,
  d: 86_400,
  w: 7 * 86_400,
  y: 365 * 86_400,
};
const SNAPSHOT_SETTINGS =
  '[-name <name>] [-descr <text>] [-keepFor <time>] [-allowAutoDelete yes|no]';
const HOST_SETTINGS = '[-descr <text>] [-osType <system>] [-addr <addresses>]';

function snapshotSettings(
  given: Arguments,
): Omit<UnityCommand<'snapshot.create'>, 'type' | 'source'> {
  const keepSeconds = given.as('-keepFor', 'a time such as 12h, 7d or 2w', (text) => {
    const [, amount, unit] = /^(\d{1,6})([mhdwy])$/.exec(text) ?? [];
    return amount === undefined ? undefined : Number(amount) * KEEP_SECONDS[unit];
  });
  return {
    name: given.text('-name'),
    description: given.text('-descr'),
    autoDelete: given.yesNo('-allowAutoDelete'),
    keepSeconds,
  };
}

function attach(given: Arguments, array: UnityArray, { id }: { id: string }): string | undefined {
  const hosts = ['-roHosts', '-rwHosts'].flatMap((name) =>
    (given.list(name) ?? []).map((host) => ({ host, readOnly: name === '-roHosts' })),
  );
  return array.run({
    type: 'snapshot.attach',
    snapshot: id,
    hosts: hosts.length > 0 ? hosts : undefined,
  }).id;
}

function hostSettings(given: Arguments): { name?: string; description?: string; osType?: string } {
  const osType = given.text('-osType');
  return {
    name: given.text('-name'),
    description: given.text('-descr'),
    osType: osType && Object.hasOwn(OS_WORDS, osType) ? OS_WORDS[osType] : osType,
  };
}

function addressCommands(
  host: string,
  wanted: string[] | undefined,
  present: { id: string; name: string }[] = [],
): UnityCommand[] {
  if (!wanted) return [];
  return [
    ...present
      .filter(({ name }) => !wanted.includes(name))
      .map(({ id }): UnityCommand => ({ type: 'hostAddress.delete', address: id })),
    ...wanted
      .filter((address) => !present.some(({ name }) => name === address))
      .map((address): UnityCommand => ({ type: 'hostAddress.create', host, address })),
  ];
}

function createHost(given: Arguments, array: UnityArray): string {
  const type = given.choice<'host' | 'subnet' | 'netgroup'>('-type');
  const { osType = '', description } = hostSettings(given);
  return array.atomically(() => {
    const { id } = array.run({
      type: 'host.create',
      name: given.text('-name')!,
      description,
      osType,
      hostType: type === 'host' ? 'manual' : type,
    });
    for (const command of addressCommands(id!, given.list('-addr'))) array.run(command);
    return id!;
  });
}

export const accessObjects = [
  uemcliObject({
    path: '/prot/snap',
    summary: 'Snapshots.',
    rows: (array: UnityArray) => snapsOf(array).filter(({ groupSnapId }) => groupSnapId === null),
    selectors: { ...byIdOrName('snapshot'), '-source <resource>': (snap) => snap.resourceId },
    brief: ['ID', 'Name', 'State', 'Attached', 'Source', 'Creation time'],
    columns: {
      ...ID_AND_NAME,
      Description: (snap) => snap.description,
      State: () => 'Ready',
      Attached: (snap) => snap.attached,
      Source: (snap) => snap.resourceId,
      'Source name': (snap) => snap.source.name,
      'Parent snapshot': (snap) => snap.parentId,
      'Creation time': (snap, array) => time(snap.takenAt, array),
      'Expiration time': (snap, array) => time(snap.expiresAt, array) || 'Never',
      'Allow auto-delete': (snap) => snap.autoDelete,
      Size: (snap) => size(snap.sizeBytes),
      'Access hosts': (snap, array) => namesOf(snapHosts(array, snap)),
    },
    create: [
      `-source <resource> ${SNAPSHOT_SETTINGS}`,
      'Take a snapshot.',
      (given, array) => {
        const { keepSeconds, autoDelete = !keepSeconds, ...settings } = snapshotSettings(given);
        return createSnapshot(array, given.text('-source')!, {
          ...settings,
          keepSeconds,
          autoDelete,
        });
      },
    ],
    actions: {
      set: [
        SNAPSHOT_SETTINGS,
        'Change a snapshot.',
        (given, array, { id }) => {
          const settings = ifAny(snapshotSettings(given));
          applyChanges(array, [settings && { type: 'snapshot.modify', snapshot: id, ...settings }]);
          return id;
        },
      ],
      copy: [
        '[-name <name>]',
        'Copy a snapshot.',
        (given, array, { id }) =>
          array.run({ type: 'snapshot.copy', snapshot: id, name: given.text('-name') }).id,
      ],
      restore: [
        '[-backupName <name>]',
        'Put its source back to it.',
        (given, array, { id }) =>
          array.run({ type: 'snapshot.restore', snapshot: id, name: given.text('-backupName') }).id,
      ],
      attach: ['[-roHosts <host>] [-rwHosts <host>]', 'Let hosts see it.', attach],
      detach: [
        '',
        'Hide it from hosts.',
        (_, array, { id }) => array.run({ type: 'snapshot.detach', snapshot: id }).id,
      ],
      delete: [
        '',
        'Delete a snapshot.',
        (_, array, { id }) => void array.run({ type: 'snapshot.delete', snapshot: id }),
      ],
    },
  }),
  uemcliObject({
    path: '/remote/host',
    summary: 'Hosts.',
    rows: (array: UnityArray) => array.view('hosts').map((host) => ({ ...host, health: HEALTHY })),
    selectors: byIdOrName('host'),
    brief: ['ID', 'Name', 'Description', 'Type', 'Address', 'OS type', 'Health state'],
    columns: {
      ...ID_AND_NAME,
      Description: (host) => host.description,
      Type: (host) => (host.hostType === 'manual' ? 'host' : host.hostType),
      Address: (host) => namesOf(host.addresses),
      'OS type': (host) => host.osType,
      ...HEALTH,
      'Accessible LUNs': (host) => idsOf(host.luns).join(', '),
      'Host LUN IDs': (host) => host.luns.map(({ hlu }) => hlu).join(', '),
    },
    create: [
      `-name <name> [-type host|subnet|netgroup] ${HOST_SETTINGS}`,
      'Add a host.',
      createHost,
    ],
    actions: {
      set: [
        `[-name <name>] ${HOST_SETTINGS}`,
        'Change a host.',
        (given, array, { id, addresses }) => {
          const settings = ifAny(hostSettings(given));
          applyChanges(array, [
            settings && { type: 'host.modify', host: id, ...settings },
            ...addressCommands(id, given.list('-addr'), addresses),
          ]);
          return id;
        },
      ],
      delete: [
        '',
        'Delete a host that has no access left.',
        (_, array, { id }) => void array.run({ type: 'host.delete', host: id }),
      ],
    },
  }),
  uemcliObject({
    path: '/user/account',
    summary: 'Users.',
    rows: (array: UnityArray) => array.view('users'),
    selectors: byIdOrName('account'),
    columns: { ...ID_AND_NAME, Role: (user) => user.role, Type: () => 'Local' },
    create: [
      `-name <name> -role ${ROLES.join('|')} -passwd <password>`,
      'Add a user.',
      (given, array) =>
        array.run({
          type: 'user.create',
          name: given.text('-name')!,
          role: given.choice('-role')!,
          password: given.text('-passwd')!,
        }).id,
    ],
    actions: {
      set: [
        `[-role ${ROLES.join('|')}] [-passwd <password>]`,
        "Change a user's role or password.",
        (given, array, { id }) => {
          const changes = ifAny({
            role: given.choice<Role>('-role'),
            password: given.text('-passwd'),
          });
          applyChanges(array, [changes && { type: 'user.modify', user: id, ...changes }]);
          return id;
        },
      ],
      delete: [
        '',
        'Delete a user.',
        (_, array, { id }) => void array.run({ type: 'user.delete', user: id }),
      ],
    },
  }),
];
