import type { TLSSocket } from 'node:tls';
import { conflict, invalid, refuse } from '@/engine/core/refusal';
import { isLoopback } from '@/lib/server/loopback';
import { version } from '@/lib/server/package';
import type { Arguments } from '@/lib/vendors/command-line/arguments';
import { helpFor } from '@/lib/vendors/command-line/help';
import { isNamed } from '@/lib/vendors/command-line/language';
import { bindSwitches, scan } from '@/lib/vendors/command-line/parse';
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
import { callLab, countSwitches, finish, lines, refusalOf, type Output } from './stand-in';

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
  const { output, exitCode } = await callLab(destination, withLogin(words, switchCount, login), {
    timeoutSeconds: switches.integer('-t'),
    vet: (socket) => checkCertificate(socket, switches, address),
  });
  if (exitCode === 0 && switches.has('-saveUser')) save(PROGRAM, address, { login });
  return { text: printable(output), exitCode };
}

export async function runUemcli(words: string[]): Promise<void> {
  const switchCount = countSwitches(LOCAL, words);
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
    output = lines([...head, ...failure(refusalOf(error))], 1);
  }
  finish(output, usesStdErr && output.exitCode !== 0 ? process.stderr : process.stdout);
}
