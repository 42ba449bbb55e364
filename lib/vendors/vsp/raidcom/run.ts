import { RefusalError, invalid, refuse, unknown, type Refusal } from '@/engine/core/refusal';
import { usage, type Language } from '../../command-line/language';
import { actAs } from '../../command-line/login';
import { runWords, shellTranslator, type Printed } from '../../command-line/shell';
import { joinWords } from '../../command-line/words';
import type { CliRequest } from '../../vendor';
import { senseBytes, type VspLab } from '../system';
import { cacheCommands } from './cache';
import { command, fixedTable, serialOf } from './declare';
import { ldevCommands } from './ldevs';

/** The changes that the system has refused since the last reset. */
interface Status {
  count: number;
  last: Refusal;
}

const STATUS = 'commandStatus';
const STATUS_COLUMNS = {
  HANDLE: -6,
  SSB1: 5,
  SSB2: 5,
  ERR_CNT: 8,
  'Serial#': 9,
  ' Description': -1,
};

const statusCommands = [
  command(
    'raidcom get command_status',
    '',
    'Show how many changes have been refused, and the last.',
    (_given, lab) => {
      const status = lab.transient.get(STATUS) as Status | undefined;
      const sense = status ? Object.values(senseBytes(status.last)) : ['-', '-'];
      return fixedTable(STATUS_COLUMNS, [
        ['0001', ...sense, status?.count ?? 0, serialOf(lab), ` ${status?.last.detail ?? '-'}`],
      ]);
    },
  ),
  command('raidcom reset command_status', '', 'Forget them.', (_given, lab) => {
    lab.transient.delete(STATUS);
    return [];
  }),
];

const numbers = (items: { number: number }[]): string[] =>
  items.map(({ number }) => String(number));

export const RAIDCOM: Language<VspLab, Printed> = {
  switches: usage(''),
  commands: [...ldevCommands, ...cacheCommands, ...statusCommands],
  helpWords: ['-h', '-help', '--help'],
  topics: {
    raidcom: 'Manage LDEVs, parity groups and cache partitions.',
    'raidcom add': 'Create an LDEV or a CLPR.',
    'raidcom delete': 'Delete an LDEV or a CLPR.',
    'raidcom get': 'Show LDEVs, parity groups, CLPRs or the command status.',
    'raidcom modify': 'Change an LDEV or a CLPR.',
    'raidcom reset': 'Clear the command status.',
  },
  glossary: {
    '-cache_size': 'At least 4G, in steps of 2G.',
    '-capacity': 'Blocks of 512 bytes, a size such as 100G, or all.',
    '-clpr': "A cache partition's number.",
    '-clpr_name': 'Its name.',
    '-cnt': 'How many numbers to show.',
    '-fx': 'Print LDEV numbers in hexadecimal.',
    '-l': 'List the system.',
    '-ldev_id': 'Such as 16, 0x10 or 00:10. A new one may be auto.',
    '-ldev_list': 'Those that exist.',
    '-ldev_name': 'Its label.',
    '-mp_blade_id': 'The MP unit, and so the controller, that is to own it.',
    '-parity_grp_id': 'Such as 1-1.',
    '-pool': 'Not emulated.',
  },
  values: {
    ldev: ({ state }) => numbers(state.ldevs),
    clpr: ({ state }) => numbers(state.clprs),
    group: ({ state }) => state.groups.map(({ name }) => name),
    mp: (lab) => numbers(lab.view('controllers')),
  },
};

/** Acts on the options that any command may have, and gives the other words. There is only one instance. */
function withoutCommon(lab: VspLab, typed: string[], request: CliRequest): string[] {
  const words = typed.filter((word) => !/^-I[HM]?\d*$/.test(word) && word !== '-logout');
  const take = (name: string, count: number): string[] | null => {
    const taken = words.includes(name)
      ? words.splice(words.indexOf(name), 1 + count).slice(1)
      : null;
    return taken && taken.length < count
      ? refuse(
          invalid(
            'bad_usage',
            `${name} needs ${count === 1 ? 'a serial number' : 'a user and a password'}.`,
          ),
        )
      : taken;
  };
  const [login, serial] = [take('-login', 2), take('-s', 1)];
  if (login) actAs(lab, { name: login[0], password: login[1] }, request);
  if (serial && serial[0] !== String(serialOf(lab)))
    refuse(unknown('storage_not_found', `This system is ${serialOf(lab)}, not ${serial[0]}.`));
  return words;
}

function run(lab: VspLab, typed: string[], request: CliRequest): Printed {
  const words = withoutCommon(lab, typed[0] === 'sudo' ? typed.slice(1) : typed, request);
  if (words.join() === 'raidcom' && words.length < typed.length) return [];
  try {
    return runWords(RAIDCOM, lab, words[0] === 'help' ? [...words.slice(1), '-h'] : words);
  } catch (error) {
    const { count = 0 } = (lab.transient.get(STATUS) as Status | undefined) ?? {};
    if (error instanceof RefusalError && error.refusal.kind === 'conflict')
      lab.transient.set(STATUS, { count: count + 1, last: error.refusal });
    throw error;
  }
}

function classify({ kind, code }: Refusal): [heading: string, exitCode: number] {
  if (code === 'unknown_option' || code === 'unknown_word')
    return ['[EX_UNWOPT] Unknown option', 252];
  if (code === 'bad_usage') return ['[EX_REQARG] Required Arg list', 254];
  if (kind === 'invalid') return ['[EX_INVARG] Invalid argument', 253];
  if (kind === 'unknown') return ['[EX_ENOOBJ] No such Object in the RAID', 205];
  if (kind === 'conflict')
    return ['[EX_CMDRJE] An order to the control/command device was rejected', 221];
  return kind === 'forbidden'
    ? ['[EX_EPPERM] Permission denied with the privilege', 203]
    : ['[EX_ENAUTH] Authentication failed with User', 202];
}

export const cliTranslator = shellTranslator<VspLab>({
  prompt: () => '$ ',
  run,
  failure(refusal) {
    const [heading, exitCode] = classify(refusal);
    const sense =
      refusal.kind === 'conflict'
        ? [`SSB=0x${Object.values(senseBytes(refusal)).join(', 0x')}`]
        : [];
    return { lines: [`raidcom: ${heading}`, ...sense, `CAUSE : ${refusal.detail}`], exitCode };
  },
  shown: (words) =>
    joinWords(words.map((word, at) => (words[at - 2] === '-login' ? '(hidden)' : word))),
});
