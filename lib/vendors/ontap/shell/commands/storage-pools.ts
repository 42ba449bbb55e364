import { plural } from '@/engine/core/units';
import type { GrowthPreview } from '@/engine/systems/ontap/commands/storage-pools';
import type { OntapCommand } from '../../cluster';
import { diskList } from '../../disk-lists';
import { formatSize } from '../../sizes';
import { CONTINUE, command, type Context, type Given, type Result } from '../declare';
import { grid, message } from '../format';
import { showCommand } from '../show';
import { targetOf } from '../table';
import {
  availableCapacity,
  poolAggregates,
  poolDisks,
  storagePools,
} from '../tables/storage-pools';

const NAMED = '(-storage-pool) <pool>';
const BY_POOL = { positional: ['-storage-pool'], isAlwaysTable: true };

const GROWTH_COLUMNS = [
  'Aggregate',
  'Allocation/Units',
  'Current/Cache Size',
  'Added/Cache Size',
  'New/Cache Size',
].map((heading, at) => ({ heading, isRight: at > 0 }));

function create(given: Given, { lab, settings }: Context): Result {
  const name = given.text('-storage-pool')!;
  const disks = diskList(given, '-disk-list', lab)!;
  const change: OntapCommand = { type: 'storagePool.create', name, disks };
  if (!given.flag('-simulate')) return { commands: [change] };
  const { unitBytes } = lab.check(change).preview as { unitBytes: number };
  const text = `Storage pool "${name}" would have ${plural(disks.length, 'SSD')}, in four allocation units of ${formatSize(unitBytes, settings.units)}.`;
  return { lines: message('Info', text) };
}

function add(given: Given, { lab, settings }: Context): Result {
  const { id, name } = targetOf(storagePools, lab, given);
  const change: OntapCommand = {
    type: 'storagePool.add',
    storagePool: id,
    disks: diskList(given, '-disk-list', lab)!,
  };
  const { unitBytes, aggregates, addedBytes } = lab.check(change).preview as GrowthPreview;
  const sized = (bytes: number): string => formatSize(bytes, settings.units);
  const rows = aggregates.map((each) => [
    each.name,
    String(each.units),
    ...[each.beforeBytes, each.addedBytes, each.beforeBytes + each.addedBytes].map(sized),
  ]);
  const lines = [
    ...message(
      'Info',
      `Each allocation unit of storage pool "${name}" will grow from ${sized(unitBytes.before)} to ${sized(unitBytes.after)}.`,
    ),
    '',
    ...(rows.length > 0
      ? [
          `The cache of these aggregates will grow, by ${sized(addedBytes)} in all:`,
          '',
          ...grid(GROWTH_COLUMNS, rows),
        ]
      : ['No aggregate uses the storage pool, so no cache will grow.']),
  ];
  return given.flag('-simulate') ? { lines } : { lines, question: CONTINUE, commands: [change] };
}

export const storagePoolCommands = [
  showCommand('storage pool show', 'Display storage pools', storagePools),
  showCommand(
    'storage pool show-aggregate',
    'Display what each aggregate takes from a storage pool',
    poolAggregates,
    BY_POOL,
  ),
  showCommand(
    'storage pool show-available-capacity',
    'Display unallocated allocation units',
    availableCapacity,
    BY_POOL,
  ),
  showCommand('storage pool show-disks', 'Display the SSDs of storage pools', poolDisks, BY_POOL),
  command(
    'storage pool create (-storage-pool) <text> (-disk-list) <spare> [-simulate true|false]',
    'Create a storage pool from a list of SSDs',
    create,
  ),
  command(
    `storage pool add ${NAMED} (-disk-list) <spare> [-simulate true|false]`,
    'Add SSDs to a storage pool',
    add,
  ),
  command(
    `storage pool reassign ${NAMED} -from-node <nodename> -to-node <nodename> -allocation-units <integer>`,
    'Give unallocated units to the other node',
    (given, { lab }) => ({
      commands: [
        {
          type: 'storagePool.reassign',
          storagePool: targetOf(storagePools, lab, given).id,
          fromNode: given.text('-from-node')!,
          toNode: given.text('-to-node')!,
          allocationUnits: given.integer('-allocation-units')!,
        },
      ],
    }),
  ),
  command(
    `storage pool rename ${NAMED} (-new-name) <text>`,
    'Rename a storage pool',
    (given, { lab }) => ({
      commands: [
        {
          type: 'storagePool.rename',
          storagePool: targetOf(storagePools, lab, given).id,
          name: given.text('-new-name')!,
        },
      ],
    }),
  ),
  command(
    `storage pool delete ${NAMED}`,
    'Delete a storage pool that no aggregate uses',
    (given, { lab }) => {
      const { id, name } = targetOf(storagePools, lab, given);
      return {
        question: `Warning: Are you sure you want to delete storage pool "${name}"?`,
        commands: [{ type: 'storagePool.delete', storagePool: id }],
      };
    },
  ),
];
