import { invalid, refuse } from '@/engine/core/refusal';
import { requireDataset } from '@/engine/systems/onefs/objects';
import { isUnder } from '@/engine/systems/onefs/policies';
import {
  ACCESS_PATTERNS,
  SSD_STRATEGIES,
  type AccessPattern,
  type SsdStrategy,
} from '@/engine/systems/onefs/terms';
import type { DatasetView } from '@/engine/systems/onefs/views/smartpools';
import { table } from '../../../command-line/layout';
import type { OnefsCommand, OnefsLab } from '../../cluster';
import { command, flag, viewOf, type IsiCommand } from '../declare';
import { size } from '../format';

/** `isi get` and `isi set`. A directory stands for all of its files, which are alike. */

function datasetsAt(lab: OnefsLab, path: string, isDeep: boolean): DatasetView[] {
  const found = lab
    .view('datasets')
    .filter(({ name }) => (isDeep ? isUnder(name, path) : name === path.replace(/\/$/, '')));
  if (found.length === 0 && lab.state.datasets.some(({ name }) => isUnder(name, path)))
    refuse(
      invalid('bad_usage', `${path} holds only other directories. Add -R to change them all.`),
    );
  if (found.length === 0) requireDataset(lab.state, path);
  return found;
}

function details(dataset: DatasetView): string[] {
  const { name, sizeBytes, fileBytes, nodePool, ssdStrategy, manual, policy } = dataset;
  const lines = viewOf({
    Path: name,
    Size: size(sizeBytes),
    'File size': size(fileBytes),
    'Node pool': nodePool.name,
    'SSD strategy': ssdStrategy,
    'Metadata on': dataset.metadataOn,
    'File name prefetch': dataset.filenamePrefetch,
    Compressed: dataset.isCompressed,
    'Manually managed': manual.layout || manual.io,
    'File pool policy': policy,
  });
  return ['*'.repeat(49), ...lines.map((line) => `* ${line}`)];
}

const get = command(
  'isi get',
  '[-d] [-R] [-D] <path>',
  'Show how files are laid out and cached.',
  (given, { lab }) => {
    const found = datasetsAt(lab, given.text('<path>')!, true);
    const rows = found.map(({ layout, accessPattern, coalescer, name }) => [
      'default',
      layout,
      accessPattern,
      coalescer ? 'on' : 'off',
      name,
    ]);
    const lines = table(['POLICY', 'LEVEL', 'PERFORMANCE', 'COAL', 'FILE'], rows, {
      between: '  ',
      crossing: '',
    }).toSpliced(1, 1);
    return given.has('-D') ? [...lines, ...found.flatMap(details)] : lines;
  },
);

const set = command(
  'isi set',
  `[-R] [-r] [-n] [-v] [-f] [-a default|streaming|random] [-l ${ACCESS_PATTERNS.join('|')}] [-c on|off] [-s ${SSD_STRATEGIES.join('|')}] [-d <pool>] <path>`,
  'Set how files are laid out and cached. Policies then leave that alone.',
  (given, { lab }) => {
    const pattern =
      given.choice<AccessPattern | 'default'>('-a') ?? given.choice<AccessPattern>('-l');
    const settings = {
      accessPattern: pattern === 'default' ? 'concurrency' : pattern,
      coalescer: flag(given, '-c'),
      ssdStrategy: given.choice<SsdStrategy>('-s'),
      nodePool: given.text('-d'),
    };
    if (Object.values(settings).every((value) => value === undefined))
      refuse(invalid('bad_usage', 'isi set needs one of -a, -l, -c, -s and -d.'));
    const found = datasetsAt(lab, given.text('<path>')!, given.has('-R'));
    const commands = found.map(({ id }): OnefsCommand => ({
      type: 'dataset.modify',
      dataset: id,
      ...settings,
    }));
    if (given.has('-n')) commands.forEach((each) => lab.check(each));
    else lab.runAll(commands);
    return given.has('-v') || given.has('-n') ? found.map(({ name }) => name) : [];
  },
);

export const fileCommands: IsiCommand[] = [
  {
    ...get,
    glossary: {
      '-d': 'The directory itself, as it always is here.',
      '-R': 'All below it, as it always is here.',
      '-D': 'Add details.',
    },
  },
  {
    ...set,
    glossary: {
      '-R': 'All below it.',
      '-r': 'Restripe now, as it always does here.',
      '-n': 'Only check.',
      '-v': 'Print the paths.',
      '-f': 'Accepted, and changes nothing.',
      '-a': 'The access pattern, which sets how much is prefetched.',
      '-l': 'The same as -a here.',
      '-c': 'The coalescer (SmartCache).',
      '-s': 'The SSD strategy.',
      '-d': 'The node pool.',
    },
  },
];
