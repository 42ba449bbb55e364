import { requireObject } from '@/engine/core/objects';
import type { LayoutPreview } from '@/engine/systems/ontap/commands/layout';
import { uuidOf } from '../identity';
import type { Equivalent } from '../vendor';
import type { OntapCommand, OntapLab } from './cluster';
import { PATHS } from './rest/declare';

/** The console's wizards, as the shell and REST would say them. */

type CommandOf<Type> = Extract<OntapCommand, { type: Type }>;

function line(words: string, parameters: Record<string, string | number | undefined>): string[] {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return [...words.split(' '), ...given.flatMap(([name, value]) => [`-${name}`, String(value)])];
}

const WAIT = '?return_timeout=30';

function plannedDisks({ groups }: LayoutPreview): LayoutPreview['groups'][number]['disks'] {
  return groups.flatMap(({ disks }) => disks);
}

const listOf = (preview: LayoutPreview): string =>
  plannedDisks(preview)
    .map(({ id }) => id)
    .join(',');

function createAggregate(
  { name }: CommandOf<'aggregate.create'>,
  preview: LayoutPreview,
): Equivalent {
  const { node, raidType, raidSize } = preview;
  const disks = plannedDisks(preview);
  const primary = {
    disk_count: disks.length,
    disk_class: disks[0].driveType === 'SAS' ? 'performance' : 'capacity',
    raid_type: raidType,
    raid_size: raidSize,
  };
  return {
    commandLines: [
      line('storage aggregate create', {
        aggregate: name,
        node,
        disklist: listOf(preview),
        raidtype: raidType,
        maxraidsize: raidSize,
      }),
    ],
    restCalls: [
      {
        path: `/api/${PATHS.aggregates}${WAIT}&disk_size=${disks[0].usableBytes}`,
        body: { name, node: { name: node }, block_storage: { primary } },
      },
    ],
  };
}

function addCache(
  lab: OntapLab,
  command: CommandOf<'aggregate.addCache'>,
  preview: LayoutPreview,
): Equivalent {
  const { id, name, hybridEnabled, checksumStyle, cache } = requireObject(
    lab.view('aggregates'),
    command.aggregate,
    'aggregate',
  );
  const pool = preview.groups[0].storagePool;
  const disks = plannedDisks(preview);
  const raidType = cache ? undefined : preview.raidType;
  const source = pool
    ? { 'storage-pool': pool, 'allocation-units': command.allocationUnits }
    : { disklist: listOf(preview), 'cache-raid-group-size': command.cacheRaidSize };
  const units =
    (cache?.storagePools.find((each) => each.name === pool)?.units ?? 0) +
    (command.allocationUnits ?? 0);
  const totals = pool
    ? { storage_pools: [{ storage_pool: { name: pool }, allocation_units_count: units }] }
    : { disk_count: (cache?.diskCount ?? 0) + disks.length, raid_size: command.cacheRaidSize };
  return {
    commandLines: [
      ...(hybridEnabled
        ? []
        : [line('storage aggregate modify', { aggregate: name, 'hybrid-enabled': 'true' })]),
      line('storage aggregate add-disks', {
        aggregate: name,
        ...source,
        raidtype: raidType,
        checksumstyle: checksumStyle === 'block' ? undefined : 'block',
      }),
    ],
    restCalls: [
      {
        method: 'PATCH',
        path: `/api/${PATHS.aggregates}/${uuidOf(lab, id)}${WAIT}${pool ? '' : `&disk_size=${disks[0].usableBytes}`}`,
        body: { block_storage: { hybrid_cache: { ...totals, raid_type: raidType } } },
      },
    ],
  };
}

function createPool({ name, disks }: CommandOf<'storagePool.create'>): Equivalent {
  return {
    commandLines: [
      line('storage pool create', { 'storage-pool': name, 'disk-list': disks.join(',') }),
    ],
    restCalls: [
      {
        path: `/api/${PATHS.pools}${WAIT}`,
        body: { name, capacity: { disks: disks.map((disk) => ({ disk: { name: disk } })) } },
      },
    ],
  };
}

export function equivalentOf(lab: OntapLab, command: OntapCommand, preview: unknown): Equivalent {
  switch (command.type) {
    case 'aggregate.create':
      return createAggregate(command, preview as LayoutPreview);
    case 'aggregate.addCache':
      return addCache(lab, command, preview as LayoutPreview);
    case 'storagePool.create':
      return createPool(command);
    default:
      return {
        commandLines: [],
        restCalls: [],
        note: `${command.type} is not a wizard's command, so it is not translated.`,
      };
  }
}
