import { invalid, refuse } from '@/engine/core/refusal';
import { requireDrive } from '@/engine/systems/onefs/objects';
import type { DriveView, NodeView } from '@/engine/systems/onefs/views/hardware';
import type { Arguments } from '../../../command-line/arguments';
import { serialOf } from '../../../identity';
import { driveRecord } from '../../api/cluster';
import { usageOf } from '../../api/pools';
import type { OnefsLab } from '../../cluster';
import {
  FORCE,
  changeIfSure,
  command,
  listing,
  tableOf,
  viewOf,
  type Context,
  type IsiCommand,
  type Row,
} from '../declare';
import { rate, size } from '../format';
import { nodeList } from '../nodes';
import { activeJobLines } from './jobs';

const BAY = '<bay> [--node-lnn <number>]';

function driveRow({ id, lnn, bay, state, mediaType, sizeBytes }: DriveView, { lab }: Context): Row {
  return {
    Lnn: lnn,
    Location: `Bay ${bay}`,
    Device: `/dev/da${bay}`,
    Lnum: bay - 1,
    State: state,
    Serial: serialOf(lab, id),
    'Media Type': mediaType,
    Size: size(sizeBytes),
  };
}

function driveOf(given: Arguments, { lab, lnn }: Context): DriveView {
  const id = `${given.integer('--node-lnn') ?? lnn}:${given.text('<bay>')!.replace(/^bay ?/i, '')}`;
  const { node, drive } = requireDrive(lab.state, id);
  return lab.view('drives').find((each) => each.lnn === node + 1 && each.bay === drive.bay)!;
}

function driveChange(
  verb: string,
  type: 'drive.fail' | 'drive.replace',
  summary: string,
  outcome: string,
): IsiCommand {
  return command(`isi devices drive ${verb}`, `${BAY} ${FORCE}`, summary, (given, context) => {
    const { id, name } = driveOf(given, context);
    return changeIfSure(
      given,
      context.lab,
      { type, drive: id },
      `The drive in ${name} will be ${outcome}.`,
    );
  });
}

function nodeRow(lab: OnefsLab, { lnn, name, model, state, health, pool }: NodeView): Row {
  const { bytesIn, bytesOut } = lab.view('cache-stats')[lnn - 1].rates;
  const own = lab.view('node-pools').find(({ id }) => id === pool?.id);
  const share = ({ total, used }: { total: number; used: number }): string | null =>
    total > 0 ? `${size(used / own!.lnns.length)}/${size(total / own!.lnns.length)}` : null;
  const usage = usageOf(own ? [own] : []);
  const l3Bytes = lab.view('nodes')[lnn - 1].l3.totalBytes;
  return {
    ID: lnn,
    Name: name,
    Model: model,
    Health:
      state === 'up' ? (health.state === 'ok' ? 'OK' : '-A--') : state === 'down' ? 'D---' : '--S-',
    'In (bps)': rate(8 * bytesIn),
    'Out (bps)': rate(8 * bytesOut),
    'HDD Used/Size': share(usage._hdd),
    'SSD Used/Size': l3Bytes > 0 ? `L3: ${size(l3Bytes)}` : share(usage._ssd),
  };
}

function status(given: Arguments, { lab }: Context): string[] {
  const { name, health } = lab.view('system');
  const { _hdd: hdd, _ssd: ssd } = usageOf(lab.view('node-pools'));
  const space = (label: string, text: (usage: typeof hdd) => string): string =>
    `${label.padEnd(18)}${text(hdd).padEnd(20)}${text(ssd)}`;
  const rows = lab.view('nodes').map((node) => nodeRow(lab, node));
  const alerts = lab.view('alerts').filter(({ active }) => active);
  const summary = [
    `Cluster Name: ${name}`,
    `Cluster Health:     [${health.state === 'ok' ? '  OK ' : ' ATTN'}]`,
    `${'Cluster Storage:'.padEnd(18)}${'HDD'.padEnd(20)}SSD Storage`,
    space('Size:', ({ total }) => size(total)),
    space(
      'Used:',
      ({ total, used }) => `${size(used)} (${Math.round((100 * used) / (total || 1))}%)`,
    ),
    space('Avail:', ({ total, used }) => size(total - used)),
    '',
    ...tableOf(Object.keys(rows[0] ?? { ID: 0 }), rows),
    'Health Fields: D = Down, A = Attention, S = Smartfailed',
  ];
  if (given.has('--quiet')) return summary;
  return [
    ...summary,
    '',
    'Events:',
    ...(alerts.length > 0 ? alerts.map(({ message }) => `  ${message}`) : ['  None.']),
    '',
    ...activeJobLines(lab),
  ];
}

export const hardwareCommands: IsiCommand[] = [
  {
    ...command(
      'isi status',
      '[--quiet|-q]',
      'Show the health, space and load of each node.',
      status,
    ),
    glossary: { '--quiet': 'Leave out events and jobs.' },
  },
  command('isi version', '', 'Show the version of OneFS.', (_given, { lab }) => [
    `Isilon OneFS ${lab.state.version}: emulated by TierLab`,
  ]),
  listing('isi devices drive list', "List a node's drives.", {
    options: '[--node-lnn <nodes>]',
    items({ lab, lnn }, given) {
      const lnns = nodeList(lab, given.text('--node-lnn') ?? String(lnn));
      return lab.view('drives').filter((drive) => lnns.includes(drive.lnn));
    },
    row: driveRow,
    columns: ['Lnn', 'Location', 'Device', 'Lnum', 'State', 'Serial'],
    record: (drive, { lab }) => ({ lnn: drive.lnn, ...driveRecord(lab, drive) }),
  }),
  command('isi devices drive view', BAY, 'Show a drive.', (given, context) =>
    viewOf(driveRow(driveOf(given, context), context)),
  ),
  driveChange('smartfail', 'drive.fail', 'Take a drive out of use.', 'smartfailed'),
  driveChange('add', 'drive.replace', 'Add the drive that replaces a failed one.', 'added'),
  {
    ...command(
      'isi_for_array',
      '[-s] [-n <nodes>] <command>...',
      'Run a command on every node.',
      () => refuse(invalid('bad_usage', 'isi_for_array cannot run itself.')),
    ),
    glossary: {
      '-s': 'In order, as it always is here.',
      '-n': 'Only these nodes, such as 1,6-12.',
      '<command>': 'Such as isi_cache_stats -v.',
    },
  },
];
