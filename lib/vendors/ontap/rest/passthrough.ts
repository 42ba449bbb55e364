import { invalid, refuse, unknown } from '@/engine/core/refusal';
import { parseJsonObject } from '../../json-body';
import type { Reply, RestAnswer, RestRequest } from '../../vendor';
import { runForJobs, type OntapLab } from '../cluster';
import { bindArguments } from '../shell/bind';
import { USUAL_SETTINGS, type Context, type ShellCommand } from '../shell/declare';
import { CLUSTER_SHELL } from '../shell/language';
import { selectRows } from '../shell/table';
import type { Token } from '../shell/tokens';
import { meaningsOf } from '../shell/tree';
import { accepted, jobLink, jsonAnswer, waitMsOf } from './answers';
import { filtersOf, pageOf, type Fields } from './records';

/** `/api/private/cli/…` runs the shell's commands, at advanced privilege and with no questions. */

export const PASSTHROUGH = '/api/private/cli';

const VERBS: Record<string, string> = {
  GET: 'show',
  POST: 'create',
  PATCH: 'modify',
  DELETE: 'delete',
};

const token = (text: string, isQuoted = false): Token => ({ text, isQuoted, start: 0, end: 0 });
const dashed = (name: string): string => name.replaceAll('_', '-');
const underscored = (name: string): string => name.replaceAll('-', '_');

function commandAt(path: string, method: string, context: Context): ShellCommand {
  const words = path.split('/').filter(Boolean).map(dashed);
  const verb = VERBS[method] ?? method;
  // A path may name the command itself, or leave its verb to the method. `a/b` may also stand for `a show-b`.
  const spellings = [words, [...words, verb], [...words.slice(0, -1), `${verb}-${words.at(-1)}`]];
  const found = spellings
    .flatMap((spelling) =>
      meaningsOf(
        CLUSTER_SHELL,
        spelling.map((word) => token(word)),
        [],
        context,
      ),
    )
    .find(({ command, rest }) => command && rest.length === 0);
  return found?.command ?? refuse(unknown('url_not_found', 'API not found'));
}

function readTable({ table }: ShellCommand, lab: OntapLab, url: URL): Fields {
  const { fields, keys } = table!;
  const known = (name: string, code: string): string =>
    Object.hasOwn(fields, dashed(name))
      ? dashed(name)
      : refuse(invalid(code, `Unexpected argument "${name}".`, name));
  const queries = new Map(
    filtersOf(url.searchParams).map(([name, text]) => [known(name, 'unknown_key'), text]),
  );
  const wanted = url.searchParams
    .getAll('fields')
    .flatMap((text) => text.split(','))
    .map((name) => known(name.trim(), 'unknown_attribute'));
  const names = [...new Set([...keys, ...wanted, ...queries.keys()])];
  const records = selectRows(table!, lab, queries).map((row) =>
    Object.fromEntries(
      names.map((name) => [underscored(name), fields[name].value(row, lab) ?? undefined]),
    ),
  );
  return pageOf(records, url);
}

function argumentsOf(pairs: [string, unknown][]): Token[] {
  return pairs.flatMap(([name, value]) => [
    token(`-${dashed(name)}`),
    token([value].flat().join(','), true),
  ]);
}

export function passThrough(
  lab: OntapLab,
  { method, body, accept }: RestRequest,
  url: URL,
): Reply<RestAnswer> {
  const query = url.searchParams;
  const privilege = query.get('privilege_level') === 'admin' ? 'admin' : 'advanced';
  const context = { lab, settings: { ...USUAL_SETTINGS, privilege }, isScripted: true };
  const command = commandAt(url.pathname.slice(PASSTHROUGH.length), method, context);
  const isRead =
    command.usage.words.at(-1)!.startsWith('show') || command.usage.words[0] === 'version';
  if (isRead !== (method === 'GET'))
    refuse(
      invalid('action_not_allowed', `${method} cannot run "${command.usage.words.join(' ')}".`),
    );
  if (command.isShow) return { answer: jsonAnswer(200, readTable(command, lab, url), accept) };

  const limitMs = waitMsOf(query);
  const selection = argumentsOf(filtersOf(query));
  // The query chooses what to change, by any field.
  const isQuery = command.table && selection.length > 0 && method !== 'POST';
  const tokens = [
    ...(isQuery ? [token('{'), ...selection, token('}')] : selection),
    ...argumentsOf(Object.entries(parseJsonObject(body))),
  ];
  const {
    lines = [],
    commands = [],
    done,
  } = command.run(bindArguments(command, tokens, context), context);
  const jobs = runForJobs(lab, commands).filter(({ state }) => state !== 'completed');
  const output = [...lines, ...(jobs.length === 0 && done ? done() : [])].join('\n');
  const answer = {
    ...(method !== 'GET' && { num_records: commands.length }),
    ...(output && { cli_output: `${output}\n` }),
    ...(jobs.length > 0 && { job: jobLink(lab, jobs.at(-1)!) }),
  };
  return accepted(jsonAnswer(202, answer, accept), jobs, limitMs);
}
