import { requireObject } from '@/engine/core/objects';
import { GB, MB } from '@/engine/core/units';
import { parseSize, type Arguments } from '../../command-line/arguments';
import { MICROCODE, clprFigures, usedPercent, wholeGB, type VspCommand } from '../system';
import { change, command, fixedTable, needsOneOf, serialOf, type RaidcomCommand } from './declare';

const GROUP_COLUMNS = {
  T: -1,
  GROUP: 5,
  Num_LDEV: 9,
  'U(%)': 5,
  'AV_CAP(GB)': 11,
  R_LVL: -6,
  R_TYPE: -9,
  SL: 3,
  CL: 3,
  ' DRIVE_TYPE': -19,
  M: 1,
  E_TYPE: -6,
};
const CLPR_COLUMNS = {
  CLPR: -4,
  CLPR_NAME: -16,
  'TC_CAP(MB)': 10,
  'TU_CAP(MB)': 10,
  'WP_CAP(MB)': 10,
  'SF_CAP(MB)': 10,
  'U(%)': 4,
  'W(%)': 4,
  'S(%)': 4,
};
const QUERY_COLUMNS = {
  No: 2,
  Group: 6,
  Hostname: 10,
  HORCM_ver: 12,
  Uid: 4,
  'Serial#': 8,
  Micro_ver: 12,
  'Cache(MB)': 10,
};

function cacheGB(given: Arguments): number | undefined {
  const bytes = given.as('-cache_size', 'a size such as 8G', parseSize);
  return bytes && bytes / GB;
}

export const cacheCommands: RaidcomCommand[] = [
  command(
    'raidcom get parity_grp',
    '[-parity_grp_id <group>]',
    'List the parity groups.',
    (given, lab) => {
      const [all, wanted] = [lab.view('parity-groups'), given.text('-parity_grp_id')];
      const rows = (wanted ? [requireObject(all, wanted, 'parity group')] : all).map((group) => [
        ...['R', group.name, group.ldevCount, usedPercent(group), wholeGB(group.freeBytes)],
        ...[
          group.raidLevel,
          group.layout,
          0,
          group.clpr.number,
          ` ${group.driveType}`,
          '-',
          'OPEN-V',
        ],
      ]);
      return fixedTable(GROUP_COLUMNS, rows);
    },
  ),
  command(
    'raidcom get clpr',
    '',
    'List the cache partitions, with their use and write pending.',
    (_given, lab) =>
      fixedTable(
        CLPR_COLUMNS,
        lab
          .view('clprs')
          .map((clpr) => [
            String(clpr.number).padStart(3, '0'),
            clpr.name,
            ...Object.values(clprFigures(clpr)),
          ]),
      ),
  ),
  command(
    'raidcom add clpr',
    '-clpr_name <name> -cache_size <size>',
    'Create a cache partition.',
    (given, lab) =>
      change(lab, {
        type: 'clpr.create',
        name: given.text('-clpr_name')!,
        sizeGB: cacheGB(given)!,
      }),
  ),
  command(
    'raidcom modify clpr',
    '-clpr <clpr> [-parity_grp_id <group>] [-clpr_name <name>] [-cache_size <size>]',
    'Give a cache partition a parity group, a name or a size.',
    (given, lab) => {
      needsOneOf(given, '-parity_grp_id', '-clpr_name', '-cache_size');
      const [clpr, parityGroup] = [given.integer('-clpr')!, given.text('-parity_grp_id')];
      const modify: VspCommand = {
        type: 'clpr.modify',
        clpr,
        name: given.text('-clpr_name'),
        sizeGB: cacheGB(given),
      };
      const commands: VspCommand[] =
        given.has('-clpr_name') || given.has('-cache_size') ? [modify] : [];
      return change(
        lab,
        ...commands,
        ...(parityGroup === undefined
          ? []
          : [{ type: 'parityGroup.assign', parityGroup, clpr } as const]),
      );
    },
  ),
  command('raidcom delete clpr', '-clpr <clpr>', 'Delete a cache partition.', (given, lab) =>
    change(lab, { type: 'clpr.delete', clpr: given.integer('-clpr')! }),
  ),
  command('raidqry', '-l', 'Show the system and its cache.', (_given, lab) =>
    fixedTable(QUERY_COLUMNS, [
      [
        1,
        '---',
        'localhost',
        'TierLab',
        0,
        serialOf(lab),
        MICROCODE,
        Math.round(lab.view('system').cache.totalBytes / MB),
      ],
    ]),
  ),
];
