import {
  RefusalError,
  conflict,
  enforce,
  invalid,
  refuse,
  unauthenticated,
  type Refusal,
} from '@/engine/core/refusal';
import type { Arguments } from '../../command-line/arguments';
import { helpFor, listTopics } from '../../command-line/help';
import { commandsUnder, isSame } from '../../command-line/language';
import { actAs, withoutSecrets } from '../../command-line/login';
import {
  bindCommand,
  bindSwitches,
  checkWords,
  scan,
  type Scanned,
} from '../../command-line/parse';
import { printable, scanWords, splitWords } from '../../command-line/words';
import type { CliAnswer, CliMemory, CliRequest, Reply, Translator } from '../../vendor';
import { asUnity, type UnityArray } from '../array';
import { fullVersion } from '../identity';
import { ensureJob, waitedFailure, leadingJob } from '../jobs';
import { UEMCLI } from './language';
import { PROGRAM, USAGE, banner, failure } from './switches';

/** From a line to its output. */

const PROMPT = `${PROGRAM}> `;
const SUCCESS = ['Operation completed successfully.', ''];
const SECRET_OPTIONS = ['-p', '-password', '-passwd'];

/** What one line has come to so far, so that a refusal at any point can be answered properly. */
interface Turn {
  head: string[];
  memory: CliMemory;
  shown: string;
}

function answerOf({ head, memory, shown }: Turn, lines: string[], exitCode = 0): CliAnswer {
  const all = [...head, ...lines];
  const secret = memory.pending !== undefined;
  return {
    output: all.length > 0 ? `${printable(all.join('\n'))}\n` : '',
    exitCode,
    prompt: secret ? 'Password: ' : PROMPT,
    secret,
    memory,
    shown,
  };
}

function wordsOf({ input, memory }: CliRequest, turn: Turn): string[] {
  if (typeof input !== 'string') return [PROGRAM, ...input];
  if (memory.pending)
    return memory.pending.flatMap((word) =>
      isSame(word, '-securePassword') ? ['-p', input] : word,
    );
  turn.shown = withoutSecrets(
    scanWords(input).words.map(({ text }) => text),
    SECRET_OPTIONS,
  );
  return splitWords(input);
}

function logIn(array: UnityArray, request: CliRequest, switches: Arguments, turn: Turn): void {
  if (switches.has('-removeUser')) turn.memory = {};
  const [name, password] = [switches.text('-u'), switches.text('-p')];
  if ((name === undefined) !== (password === undefined))
    refuse(invalid('bad_usage', 'Give both -u and -p, or neither.'));
  const login =
    name === undefined
      ? turn.memory.login
      : { name: name.replace(/^local\//i, ''), password: password! };
  if (!login && (request.needsLogin || switches.has('-saveUser')))
    refuse(unauthenticated('login_required', 'Give a user and a password, with -u and -p.'));
  if (!login) return;
  actAs(array, login, request);
  if (switches.has('-saveUser')) turn.memory = { login };
}

/** A path that is no object, such as `/stor`, lists the objects under it. */
function help({ words }: Scanned): string[] {
  const under = words.length === 1 ? listTopics(UEMCLI, words[0].replace(/\/?$/, '/')) : [];
  if (under.length > 0 && commandsUnder(UEMCLI, words).length === 0) return [...under, ''];
  checkWords(UEMCLI, words);
  const opening = words.length === 0 ? [USAGE, ''] : [];
  return [...opening, ...helpFor(UEMCLI, words), ...under, ''];
}

function runCommand(array: UnityArray, scanned: Scanned, turn: Turn): Reply<CliAnswer> {
  const { command, given } = bindCommand(UEMCLI, scanned);
  const result = array.unlessJobFails(() => command.run(given, array));
  if (result && 'lines' in result) return { answer: answerOf(turn, result.lines) };
  if (given.has('-async')) {
    ensureJob(array, command.usage.words.join(' '), result?.id ?? '0');
    return {
      answer: answerOf(turn, [`Job ID = ${leadingJob(array, array.jobIds)!.id}`, ...SUCCESS]),
    };
  }
  const answer = answerOf(turn, [...(result?.id ? [`ID = ${result.id}`] : []), ...SUCCESS]);
  return array.jobIds.length === 0
    ? { answer }
    : { answer, wait: { jobIds: array.jobIds, limitMs: null } };
}

function run(array: UnityArray, request: CliRequest, turn: Turn): Reply<CliAnswer> {
  const typed = wordsOf(request, turn).map((word) => word.normalize());
  turn.shown = withoutSecrets(typed, SECRET_OPTIONS);
  if (typed.length === 0) return { answer: answerOf(turn, []) };
  const isInvocation = isSame(typed[0], PROGRAM);
  const scanned = scan(
    UEMCLI,
    typed
      .slice(Number(isInvocation))
      .map((word, at) => (at === 0 && isSame(word, 'help') ? '-help' : word)),
  );
  const switches = bindSwitches(UEMCLI, scanned);
  if (switches.has('-securePassword'))
    return {
      answer: answerOf({ head: [], shown: '', memory: { ...turn.memory, pending: typed } }, []),
    };
  // A bare line is typed at the array itself, where there is no connection to describe.
  if (switches.has('-d') || typeof request.input !== 'string') turn.head = banner(switches);

  enforce(request.refusal ?? null);
  if (switches.has('-v')) return { answer: answerOf(turn, [`Version: ${fullVersion(array)}`]) };
  logIn(array, request, switches, turn);
  if (scanned.words.length === 0 && (switches.has('-saveUser') || switches.has('-removeUser')))
    return { answer: answerOf(turn, SUCCESS) };
  if (scanned.wantsHelp || scanned.words.length === 0)
    return { answer: answerOf(turn, help(scanned)) };
  return runCommand(array, scanned, turn);
}

function refused(turn: Turn, refusal: Refusal): Reply<CliAnswer> {
  return { answer: answerOf(turn, failure(refusal), 1), refusal };
}

export const cliTranslator: Translator<CliRequest, CliAnswer> = {
  begin(lab, request) {
    const turn: Turn = { head: [], memory: { login: request.memory.login }, shown: '' };
    try {
      return run(asUnity(lab), request, turn);
    } catch (error) {
      if (error instanceof RefusalError) return refused(turn, error.refusal);
      throw error;
    }
  },

  settle(lab, _request, { answer, wait }) {
    const job = leadingJob(asUnity(lab), wait.jobIds);
    const refusal =
      job?.endedAt === null
        ? conflict('job_running', `Job ${job.id} is still running.`)
        : waitedFailure(job);
    if (!refusal) return { answer };
    const head = answer.output.startsWith('Storage system address')
      ? answer.output.split('\n', 4)
      : [];
    return refused({ ...answer, head }, refusal);
  },
};
