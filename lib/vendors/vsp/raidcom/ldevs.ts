import { refuse } from '@/engine/core/refusal';
import { GB } from '@/engine/core/units';
import { freeBytesOf, requireGroup } from '@/engine/systems/vsp/objects';
import { HIGHEST_LDEV, SECTOR_BYTES } from '@/engine/systems/vsp/terms';
import { parseSize, wholeNumber, type Arguments } from '../../command-line/arguments';
import { notEmulated } from '../../refusals';
import { driveBlocks, findLdev, groupOfLdev, ssidOf, type VspLab } from '../system';
import { change, command, needsOneOf, serialOf, type RaidcomCommand } from './declare';

const MOST_LISTED = 1024;

function parseNumber(text: string): number | undefined {
  const hex = /^(?:0x([\da-f]{1,4})|([\da-f]{2}):([\da-f]{2}))$/i.exec(text);
  const number = hex ? parseInt(hex.slice(1).join(''), 16) : wholeNumber(text);
  return number !== undefined && number <= HIGHEST_LDEV ? number : undefined;
}

function numberOf(given: Arguments): number | undefined {
  return given.as('-ldev_id', `such as 16, 0x10 or 00:10, up to ${HIGHEST_LDEV}`, parseNumber);
}

function record(lab: VspLab, number: number, isHex: boolean): string[] {
  const [ldev, shown] = [findLdev(lab, number), number.toString(isHex ? 16 : 10)];
  const group = ldev && groupOfLdev(lab, ldev);
  const details =
    ldev && group
      ? {
          VOL_TYPE: 'OPEN-V-CVS',
          'VOL_Capacity(BLK)': ldev.sizeBytes / SECTOR_BYTES,
          NUM_LDEV: 1,
          LDEVs: shown,
          NUM_PORT: 0,
          PORTs: '',
          F_POOLID: 'NONE',
          VOL_ATTR: 'CVS',
          CMP: '-',
          EXP_SPACE: '-',
          'RAID_LEVEL ': group.raidLevel,
          'RAID_TYPE  ': group.layout,
          NUM_GROUP: 1,
          RAID_GROUPs: group.name.replace(/\b\d\b/g, '0$&'),
          'DRIVE_TYPE ': group.driveType,
          DRIVE_Capa: driveBlocks(group),
          LDEV_NAMING: ldev.label,
          STS: 'NML',
          OPE_TYPE: 'NONE',
          OPE_RATE: 100,
          'MP#': ldev.owner.number,
          SSID: ssidOf(ldev),
          ALUA: 'Disable',
          RSGID: 0,
        }
      : { VOL_TYPE: 'NOT DEFINED' };
  const fields = {
    'Serial# ': serialOf(lab),
    LDEV: shown,
    SL: ldev ? 0 : '-',
    CL: ldev?.clpr.number ?? '-',
    ...details,
  };
  return Object.entries(fields).map(([key, value]) => `${key} : ${value}`.trimEnd());
}

function numbersAskedFor(given: Arguments, lab: VspLab): number[] {
  needsOneOf(given, '-ldev_id', '-ldev_list');
  const [first = 0, count] = [numberOf(given), given.integer('-cnt')];
  if (!given.has('-ldev_list'))
    return Array.from(
      { length: Math.min(count ?? 1, MOST_LISTED, HIGHEST_LDEV + 1 - first) },
      (_, at) => first + at,
    );
  const group = given.has('-parity_grp_id')
    ? requireGroup(lab.state, given.text('-parity_grp_id')!)
    : undefined;
  return lab.state.ldevs
    .filter(({ number, groupId }) => number >= first && groupId === (group?.id ?? groupId))
    .map(({ number }) => number)
    .slice(0, count);
}

function add(given: Arguments, lab: VspLab): string[] {
  if (given.has('-pool')) refuse(notEmulated('pools or DP-VOLs. Give -parity_grp_id'));
  needsOneOf(given, '-parity_grp_id');
  const group = requireGroup(lab.state, given.text('-parity_grp_id')!);
  const bytes = given.as('-capacity', 'a number of blocks, a size such as 100G, or all', (text) =>
    text === 'all'
      ? freeBytesOf(lab.state, group)
      : /^\d+$/.test(text)
        ? Number(text) * SECTOR_BYTES
        : parseSize(text),
  )!;
  const number = given.text('-ldev_id') === 'auto' ? undefined : numberOf(given);
  return change(lab, { type: 'ldev.create', parityGroup: group.id, number, sizeGB: bytes / GB });
}

export const ldevCommands: RaidcomCommand[] = [
  command(
    'raidcom get ldev',
    '[-ldev_id <ldev>] [-cnt <count>] [-ldev_list defined|unmapped] [-parity_grp_id <group>] [-fx]',
    'Show LDEVs.',
    (given, lab) =>
      numbersAskedFor(given, lab).flatMap((number, at) => [
        ...(at > 0 ? [''] : []),
        ...record(lab, number, given.has('-fx')),
      ]),
  ),
  command(
    'raidcom add ldev',
    '[-parity_grp_id <group>] [-pool <pool>] -ldev_id <ldev> -capacity <size>',
    'Cut an LDEV from a parity group.',
    add,
  ),
  command(
    'raidcom modify ldev',
    '-ldev_id <ldev> [-ldev_name <name>] [-mp_blade_id <mp>]',
    'Name an LDEV, or change its owner.',
    (given, lab) => {
      needsOneOf(given, '-ldev_name', '-mp_blade_id');
      return change(lab, {
        type: 'ldev.modify',
        ldev: numberOf(given)!,
        label: given.text('-ldev_name'),
        owner: given.integer('-mp_blade_id'),
      });
    },
  ),
  command('raidcom delete ldev', '-ldev_id <ldev>', 'Delete an LDEV.', (given, lab) =>
    change(lab, { type: 'ldev.delete', ldev: numberOf(given)! }),
  ),
];
