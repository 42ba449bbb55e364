import { findObject } from '@/engine/core/objects';
import { RefusalError, conflict, enforce, refuse, unauthenticated } from '@/engine/core/refusal';
import type { Arguments } from '../command-line/arguments';
import { helpFor } from '../command-line/help';
import { isSame } from '../command-line/language';
import { wrap } from '../command-line/layout';
import { actAs, withoutSecrets } from '../command-line/login';
import { bindCommand, bindSwitches, checkWords, scan, type Scanned } from '../command-line/parse';
import { printable, scanWords, splitWords } from '../command-line/words';
import type { CliAnswer, CliMemory, CliRequest, Translator } from '../vendor';
import { badUsage, type Context, type VnxArray } from './declare';
import { failure } from './errors';
import { NAVISECCLI } from './language';
import {
  PROGRAM,
  QUESTION,
  USAGE,
  addressOf,
  destinationOf,
  isYes,
  loginOf,
  withHyphens,
} from './switches';

/** From a line to its output. */

const PROMPT = `${PROGRAM}> `;
const TEXT_WIDTH = 96;
const SECRET_OPTIONS = ['-password'];

/** What one line has come to so far, so that a refusal at any point can be answered properly. */
interface Turn {
  memory: CliMemory;
  shown: string;
  command?: string;
}

function answerOf({ memory, shown }: Turn, lines: string[], exitCode = 0): CliAnswer {
  const output = lines.length > 0 ? `${printable(lines.join('\n'))}\n` : '';
  return {
    output,
    exitCode,
    prompt: memory.pending ? QUESTION : PROMPT,
    secret: false,
    memory,
    shown,
  };
}

function wordsOf({ input, memory }: CliRequest, turn: Turn): string[] {
  if (typeof input !== 'string') return withHyphens(input);
  if (memory.pending)
    return isYes(input)
      ? [...memory.pending, '-o']
      : refuse(conflict('declined', 'Nothing was changed.'));
  turn.shown = withoutSecrets(
    withHyphens(scanWords(input).words.map(({ text }) => text)),
    SECRET_OPTIONS,
  );
  const words = withHyphens(splitWords(input));
  return isSame(words[0] ?? '', PROGRAM) ? words.slice(1) : words;
}

/** The vendor's paper prints `chglun -l` without its letter. */
function asMeant(word: string, at: number, words: string[]): string {
  if (at === 0 && isSame(word, 'help')) return '-help';
  return word === '-' && isSame(words[at - 1] ?? '', 'chglun') ? '-l' : word.normalize();
}

function logIn(array: VnxArray, request: CliRequest, switches: Arguments, turn: Turn): void {
  if (switches.has('-RemoveUserSecurity')) turn.memory = {};
  const login = loginOf(switches) ?? turn.memory.login;
  if (!login && (request.needsLogin || switches.has('-AddUserSecurity')))
    refuse(
      unauthenticated(
        'login_required',
        'Give -user and -password, or save them with -AddUserSecurity.',
      ),
    );
  if (!login) return;
  if (switches.text('-scope') === '2')
    refuse(unauthenticated('login_failed', 'There are no LDAP users.'));
  actAs(array, login, request);
  if (switches.has('-AddUserSecurity')) turn.memory = { login };
}

function help({ words, wantsHelp }: Scanned, switches: Arguments): string[] {
  if (!wantsHelp && (switches.has('-AddUserSecurity') || switches.has('-RemoveUserSecurity')))
    return [];
  checkWords(NAVISECCLI, words);
  return [...(words.length === 0 ? [USAGE, ''] : []), ...helpFor(NAVISECCLI, words), ''];
}

function runCommand(context: Context, scanned: Scanned, words: string[], turn: Turn): string[] {
  const { array } = context;
  const { command, given } = bindCommand(NAVISECCLI, scanned);
  const result = command.run(given, context);
  if ('lines' in result) return result.lines;
  const { commands, notice } = result;
  if (commands.length === 0) badUsage('There is nothing for it to act on.');
  if (notice && !given.has('-o')) {
    const warnings = commands.flatMap((each) => array.check(each).warnings);
    turn.memory = { ...turn.memory, pending: words };
    return [
      notice,
      ...[...new Set(warnings)].flatMap((warning) =>
        wrap(`Warning: ${warning}`.split(' '), TEXT_WIDTH),
      ),
    ];
  }
  array.unlessJobFails(() => array.runAll(commands));
  const failed = array.jobIds
    .map((id) => findObject(array.state.jobs, id)!)
    .find(({ state }) => state === 'failed');
  return failed ? refuse(conflict('job_failed', `${failed.title} failed.`)) : [];
}

function run(array: VnxArray, request: CliRequest, turn: Turn): string[] {
  const words = wordsOf(request, turn).map(asMeant);
  if (words.length === 0 && turn.shown === '') return [];
  turn.shown = withoutSecrets([PROGRAM, ...words], SECRET_OPTIONS);
  const scanned = scan(NAVISECCLI, words);
  turn.command = scanned.words[0];
  const switches = bindSwitches(NAVISECCLI, scanned);
  enforce(request.refusal ?? null);
  logIn(array, request, switches, turn);
  if (scanned.wantsHelp || scanned.words.length === 0) return help(scanned, switches);
  return runCommand({ array, address: addressOf(destinationOf(switches)) }, scanned, words, turn);
}

/** No command waits for a job: as on the real system, long work goes on in the background. */
export const cliTranslator: Translator<CliRequest, CliAnswer> = {
  begin(lab, request) {
    const turn: Turn = { memory: { login: request.memory.login }, shown: '' };
    try {
      const lines = run(lab as VnxArray, request, turn);
      return { answer: answerOf(turn, lines) };
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      return {
        answer: answerOf(turn, failure(error.refusal, turn.command), 1),
        refusal: error.refusal,
      };
    }
  },
};
