import { requireObject } from '@/engine/core/objects';
import { invalid, refuse } from '@/engine/core/refusal';
import type { StorageProcessor } from '@/engine/fast/resource-kinds';
import { TIERING_POLICIES } from '@/engine/fast/vp/terms';
import type { StorageFacts } from '@/engine/systems/unity/views/storage';
import type { Arguments } from '../../../command-line/arguments';
import type { UnityArray } from '../../array';
import { gigabytes, grantsOf, type Storage, type StorageChanges } from '../../storage';
import type { Columns } from '../declare';
import { POLICY_WORDS, distribution, readSize, size, time } from '../format';

/** The qualifiers and columns that the kinds of storage share. */

export const POLICY = `[-fastvpPolicy ${TIERING_POLICIES.join('|')}]`;
export const POOL = '[-pool <pool>] [-poolName <pool name>]';
export const NEW_STORAGE = `-name <name> [-descr <text>] ${POOL} -size <size> [-thin yes|no] ${POLICY}`;
export const STORAGE_CHANGES = `[-name <name>] [-descr <text>] [-size <size>] ${POLICY}`;
export const DELETE_SNAPSHOTS = '[-deleteSnapshots yes|no]';

/** The id that `-x` gives, or that of what `-xName` names. */
export function either(
  given: Arguments,
  name: string,
  objects: { id: string; name: string }[],
  noun: string,
): string {
  const reference = given.text(name) ?? given.text(`${name}Name`);
  if (reference === undefined || (given.has(name) && given.has(`${name}Name`)))
    refuse(invalid('bad_usage', `Give one of ${name} and ${name}Name.`));
  return (
    (given.has(name) ? undefined : objects.find((object) => object.name === reference)) ??
    requireObject(objects, reference, noun)
  ).id;
}

export function processorFrom(given: Arguments, name: string): StorageProcessor | undefined {
  return given.has(name) ? (given.text(name) === 'spa' ? 'SP A' : 'SP B') : undefined;
}

export function changesFrom(given: Arguments): StorageChanges {
  return {
    name: given.text('-name'),
    description: given.text('-descr'),
    sizeGB: gigabytes(readSize(given, '-size')),
    tieringPolicy: given.choice('-fastvpPolicy'),
    sp: processorFrom(given, '-spOwner'),
  };
}

export function newStorageFrom(
  given: Arguments,
  array: UnityArray,
): StorageChanges & { name: string; pool: string; sizeGB: number } {
  const changes = changesFrom(given);
  return {
    ...changes,
    name: changes.name!,
    sizeGB: changes.sizeGB!,
    pool: either(given, '-pool', array.view('pools'), 'pool'),
    thin: given.yesNo('-thin'),
  };
}

/** `word` is `Lun` or `Vdisk`, as in `-addLunHosts`. */
export function hostQualifiers(word: string): string {
  return `[-${word.toLowerCase()}Hosts <host>] [-add${word}Hosts <host>] [-remove${word}Hosts <host>]`;
}

export function hostsFrom(
  given: Arguments,
  array: UnityArray,
  word: string,
  storage: Storage,
): string[] | undefined {
  const [all, added, removed] = [
    `-${word.toLowerCase()}Hosts`,
    `-add${word}Hosts`,
    `-remove${word}Hosts`,
  ].map((name) =>
    given.list(name)?.map((host) => requireObject(array.view('hosts'), host, 'host').id),
  );
  if (!all && !added && !removed) return undefined;
  const hosts = [...(all ?? grantsOf(array, storage).map(({ host }) => host)), ...(added ?? [])];
  return [...new Set(hosts)].filter((host) => !removed?.includes(host));
}

export const ITS_POOL: Columns<Storage> = {
  'Storage pool ID': (row) => row.pool.id,
  'Storage pool': (row) => row.pool.name,
};

export const ALLOCATION: Columns<StorageFacts> = {
  'Current allocation': (row) => size(row.allocatedBytes),
  'Protection size used': (row) => size(row.snapshotBytes),
  'Snapshot count': (row) => row.snapshotCount,
};

export const FAST_VP: Columns<StorageFacts> = {
  'FAST VP policy': (row) => row.tieringPolicy && POLICY_WORDS[row.tieringPolicy],
  'FAST VP distribution': (row) => distribution(row.bytesByTier),
};

export const TIMES: Columns<Storage> = {
  'Creation time': (row, array) => time(row.createdAt, array),
  'Last modified time': (row, array) => time(row.modifiedAt, array),
};

export function hostIds({ hosts }: StorageFacts): string {
  return (hosts ?? []).map(({ id }) => id).join(', ');
}

export function processorWord({ sp }: Storage): string {
  return sp.replace(' ', '');
}
