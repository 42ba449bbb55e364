import type { TLSSocket } from 'node:tls';
import { conflict, invalid, refuse } from '@/engine/core/refusal';
import type { Arguments } from '@/lib/vendors/command-line/arguments';
import { helpFor } from '@/lib/vendors/command-line/help';
import { usageAfter, type Language } from '@/lib/vendors/command-line/language';
import { bindCommand, bindSwitches, scan } from '@/lib/vendors/command-line/parse';
import { isYes } from '@/lib/vendors/command-line/turn';
import { printable } from '@/lib/vendors/command-line/words';
import { failure } from '@/lib/vendors/vnx2/errors';
import { GLOSSARY } from '@/lib/vendors/vnx2/glossary';
import {
  HELP_WORDS,
  PROGRAM,
  QUESTION,
  SWITCHES,
  USAGE,
  destinationOf,
  loginOf,
  withHyphens,
} from '@/lib/vendors/vnx2/switches';
import { ask } from './ask';
import { readSaved, save } from './saved';
import { callLab, countSwitches, finish, lines, refusalOf, type Output } from './stand-in';

/** The `naviseccli` executable. It handles the connection, and the lab runs the command. */

/** Its security file and certificate level hold for every address. */
const EVERY_ADDRESS = '*';

const checksCertificates = (): boolean =>
  readSaved(PROGRAM, EVERY_ADDRESS).checksCertificates === true;

const LOCAL: Language<null, string[]> = {
  switches: SWITCHES,
  commands: [
    {
      usage: usageAfter('security -certificate -getLevel', ''),
      summary: 'Show whether certificates are checked.',
      run: () => [checksCertificates() ? 'medium' : 'low'],
    },
    {
      usage: usageAfter('security -certificate -setLevel', '<level>'),
      summary: 'At medium, only a trusted certificate is accepted. At low, any is.',
      run(given) {
        const isMedium = given.as(
          '<level>',
          'low or medium',
          (text) => ({ low: false, medium: true })[text.toLowerCase()],
        );
        save(PROGRAM, EVERY_ADDRESS, { checksCertificates: isMedium === true });
        return [];
      },
    },
  ],
  helpWords: HELP_WORDS,
  topics: { security: 'Whether this program checks certificates.' },
  glossary: { ...GLOSSARY, '<level>': 'low or medium.' },
  values: {},
};

function vet(socket: TLSSocket): void {
  if (socket.authorized || !checksCertificates()) return;
  refuse(
    conflict(
      'untrusted',
      'The certificate is not trusted. Name it in NODE_EXTRA_CA_CERTS, or use security -certificate -setLevel low.',
    ),
  );
}

async function converse(words: string[], switches: Arguments): Promise<Output> {
  if (!switches.has('-h')) refuse(invalid('bad_usage', 'Give the address of the system with -h.'));
  const saved = loginOf(switches)
    ? undefined
    : readSaved(PROGRAM, EVERY_ADDRESS, switches.text('-secfilepath')).login;
  const sent = [...(saved ? ['-user', saved.name, '-password', saved.password] : []), ...words];
  const call = (more: string[]) =>
    callLab(destinationOf(switches), [...sent, ...more], {
      timeoutSeconds: switches.integer('-t'),
      vet,
    });
  let result = await call([]);
  if (result.prompt === QUESTION) {
    process.stdout.write(printable(result.output) + QUESTION);
    if (!isYes(await ask(''))) return lines([''], 1);
    result = await call(['-o']);
  }
  return { text: printable(result.output), exitCode: result.exitCode };
}

async function run(words: string[]): Promise<Output> {
  const switchCount = countSwitches(LOCAL, words);
  const head = scan(LOCAL, words.slice(0, switchCount));
  const switches = bindSwitches(LOCAL, head);
  if (switches.has('-AddUserSecurity') || switches.has('-RemoveUserSecurity')) {
    const login = switches.has('-AddUserSecurity')
      ? (loginOf(switches) ??
        refuse(invalid('bad_usage', '-AddUserSecurity needs -user and -password.')))
      : undefined;
    save(PROGRAM, EVERY_ADDRESS, { login }, switches.text('-secfilepath'));
    return lines([]);
  }
  if (switchCount === words.length && !switches.has('-h'))
    return lines([
      `Usage: tierlab ${USAGE}`,
      '',
      ...helpFor(LOCAL, []),
      '',
      'With an address and a login, -help lists the commands.',
    ]);
  const scanned = scan(LOCAL, words);
  if (scanned.words[1]?.toLowerCase() !== '-certificate') return converse(words, switches);
  if (scanned.wantsHelp) return lines(helpFor(LOCAL, scanned.words));
  const { command, given } = bindCommand(LOCAL, scanned);
  return lines(command.run(given, null));
}

export async function runNaviseccli(words: string[]): Promise<void> {
  finish(await run(withHyphens(words)).catch((error) => lines(failure(refusalOf(error)), 1)));
}
