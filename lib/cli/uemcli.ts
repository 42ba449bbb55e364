import type { TLSSocket } from 'node:tls';
import { RefusalError, conflict, invalid, refuse } from '@/engine/core/refusal';
import { SECOND_MS, plural } from '@/engine/core/units';
import { isLoopback } from '@/lib/server/loopback';
import { version } from '@/lib/server/package';
import type { Arguments } from '@/lib/vendors/command-line/arguments';
import { helpFor } from '@/lib/vendors/command-line/help';
import { isNamed } from '@/lib/vendors/command-line/language';
import { bindSwitches, scan } from '@/lib/vendors/command-line/parse';
import { openConnection, sendArguments } from '@/lib/vendors/command-line/remote';
import { printable } from '@/lib/vendors/command-line/words';
import { GLOSSARY } from '@/lib/vendors/unity/uemcli/glossary';
import {
  HELP_WORDS,
  PROGRAM,
  SWITCHES,
  USAGE,
  banner,
  destinationOf,
  failure,
} from '@/lib/vendors/unity/uemcli/switches';
import { ask } from './ask';
import { readSaved, save, type Saved } from './saved';

/** The `uemcli` executable. It handles the connection, and the lab runs the command. */

const LOCAL = {
  switches: SWITCHES,
  commands: [],
  helpWords: HELP_WORDS,
  topics: {},
  glossary: GLOSSARY,
  values: {},
};
const LOGIN_SWITCHES = SWITCHES.options.filter(({ names }) =>
  ['-u', '-p', '-securePassword'].includes(names[0]),
);
const LONGEST_TIMEOUT_SECONDS = 86_400;

interface Output {
  text: string;
  exitCode: number;
}

const lines = (all: string[], exitCode = 0): Output => ({
  text: `${printable(all.join('\n'))}\n`,
  exitCode,
});

async function loginOf(switches: Arguments, saved: Saved): Promise<Saved['login']> {
  const name = switches.text('-u');
  if (name === undefined) return saved.login;
  if (switches.has('-securePassword'))
    return { name, password: await ask('Password: ', { isSecret: true }) };
  return {
    name,
    password:
      switches.text('-p') ?? refuse(invalid('bad_usage', '-u needs -p or -securePassword.')),
  };
}

/** With nobody to ask, a lab on this machine is trusted and any other is not. */
async function policyFor(switches: Arguments, host: string, fingerprint: string): Promise<string> {
  const policy = switches.text('-sslPolicy') ?? 'interactive';
  if (policy !== 'interactive') return policy;
  if (!process.stdin.isTTY || switches.has('-silent'))
    return isLoopback(host) ? 'accept' : 'reject';
  const choice = await ask(
    `The certificate is not trusted. Its SHA-256 fingerprint is\n${fingerprint}\n[1] Accept it for this session  [2] Reject it  [3] Accept and store it: `,
  );
  return ({ 1: 'accept', 3: 'store' } as Record<string, string>)[choice.trim()] ?? 'reject';
}

async function checkCertificate(
  socket: TLSSocket,
  switches: Arguments,
  address: string,
): Promise<void> {
  const fingerprint = socket.getPeerCertificate().fingerprint256;
  if (socket.authorized || readSaved(PROGRAM, address).fingerprint === fingerprint) return;
  const policy = await policyFor(switches, destinationOf(switches).host, fingerprint);
  if (policy === 'store') save(PROGRAM, address, { fingerprint });
  if (policy === 'reject')
    refuse(
      conflict('untrusted', 'The certificate is not trusted. Use -sslPolicy accept or store.'),
    );
}

/** The login may have come from a file or a prompt, so the lab is given it afresh. */
function withLogin(words: string[], switchCount: number, login: Saved['login']): string[] {
  const kept: string[] = login ? ['-u', login.name, '-p', login.password] : [];
  for (let at = 0; at < switchCount; at++) {
    const option = SWITCHES.options.find((each) => isNamed(each, words[at]));
    const pair = option?.value ? [words[at], words[++at]] : [words[at]];
    if (!option || !LOGIN_SWITCHES.includes(option)) kept.push(...pair);
  }
  return [...kept, ...words.slice(switchCount)];
}

async function converse(
  words: string[],
  switchCount: number,
  switches: Arguments,
): Promise<Output> {
  const destination = destinationOf(switches);
  const address = `${destination.host}:${destination.port}`;
  if (switches.has('-removeUser')) {
    save(PROGRAM, address, { login: undefined });
    if (switchCount === words.length)
      return lines([...banner(switches), 'Operation completed successfully.', '']);
  }
  const login = await loginOf(switches, readSaved(PROGRAM, address));
  const seconds = Math.min(switches.integer('-t') || Infinity, LONGEST_TIMEOUT_SECONDS);
  const signal = AbortSignal.timeout(seconds * SECOND_MS);
  const unreachable = (error: Error): never => {
    const cause = signal.aborted
      ? `It did not answer in ${plural(seconds, 'second')}`
      : error.message.replace(/\.$/, '');
    return refuse(conflict('unreachable', `The system at ${address} is not available. ${cause}.`));
  };
  const socket = await openConnection(destination, signal).catch(unreachable);
  try {
    await checkCertificate(socket, switches, address);
    const { output, exitCode } = await sendArguments(
      socket,
      destination,
      withLogin(words, switchCount, login),
      signal,
    ).catch(unreachable);
    if (exitCode === 0 && switches.has('-saveUser')) save(PROGRAM, address, { login });
    return { text: printable(output), exitCode };
  } finally {
    socket.destroy();
  }
}

/** How many words come before the object's path. */
function countSwitches(words: string[]): number {
  const at = words.findIndex((_, index) => scan(LOCAL, words.slice(0, index + 1)).words.length > 0);
  return at < 0 ? words.length : at;
}

export async function runUemcli(words: string[]): Promise<void> {
  const switchCount = countSwitches(words);
  let head: string[] = [];
  let output: Output;
  let usesStdErr = false;
  try {
    const scanned = scan(LOCAL, words.slice(0, switchCount));
    const switches = bindSwitches(LOCAL, scanned);
    usesStdErr = switches.has('-enableStdErr');
    head = banner(switches);
    const isLocalHelp = words.length === 0 || (scanned.wantsHelp && switchCount === words.length);
    if (switches.has('-v')) output = lines([`Version: TierLab ${version}`]);
    else if (isLocalHelp)
      output = lines([
        `Usage: tierlab ${USAGE}`,
        '',
        ...helpFor(LOCAL, []),
        'With a login, / -help lists the objects.',
      ]);
    else output = await converse(words, switchCount, switches);
  } catch (error) {
    const refusal =
      error instanceof RefusalError
        ? error.refusal
        : conflict('local_error', (error as Error).message);
    output = lines([...head, ...failure(refusal)], 1);
  }
  // A reader such as head may close the pipe early.
  process.stdout.on('error', () => {});
  (usesStdErr && output.exitCode !== 0 ? process.stderr : process.stdout).write(output.text);
  process.exitCode = output.exitCode;
}
