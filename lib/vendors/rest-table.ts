import { RefusalError, invalid, refuse, unknown, type Refusal } from '@/engine/core/refusal';
import { parseJsonObject } from './json-body';
import type { RestAnswer, RestRequest, Translator } from './vendor';

/** A REST API that is a plain table of paths and methods. */

export interface Call<Lab> {
  lab: Lab;
  request: RestRequest;
  /** What stood for each `*` of the path. */
  keys: string[];
  query: URLSearchParams;
  body: Record<string, unknown>;
}

export interface Answered {
  status: number;
  body?: object;
  /** For the request log, where the status does not show it. */
  refusal?: Refusal;
}

type Methods<Lab> = Partial<
  Record<'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE', (call: Call<Lab>) => Answered>
>;

/** The first path that fits is used. */
export type RestTable<Lab> = Record<string, Methods<Lab>>;

const BY_KIND: Record<Refusal['kind'], number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  unknown: 404,
  conflict: 409,
};
const BY_CODE = new Map([
  ['action_not_allowed', 405],
  ['body_too_large', 413],
  ['internal_error', 500],
]);

export function statusOf({ kind, code }: Refusal): number {
  return BY_CODE.get(code) ?? BY_KIND[kind];
}

export function ok(body: object): Answered {
  return { status: 200, body };
}

export function urlNotFound(path: string): never {
  return refuse(unknown('url_not_found', `TierLab has nothing at ${path}.`));
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return refuse(invalid('invalid_input', `"${part}" in the URL is not properly escaped.`));
  }
}

function locate<Lab>(table: RestTable<Lab>, path: string): [Methods<Lab>, string[]] | null {
  const parts = path.split('/').filter(Boolean);
  for (const [pattern, methods] of Object.entries(table)) {
    const wanted = pattern.split('/');
    if (
      wanted.length === parts.length &&
      wanted.every((each, at) => each === '*' || each === parts[at])
    )
      return [methods, parts.filter((_, at) => wanted[at] === '*').map(decode)];
  }
  return null;
}

/** `pathOf` takes off what comes before the table's paths. */
export function tableTranslator<Lab>(
  table: RestTable<Lab>,
  pathOf: (lab: Lab, pathname: string) => string,
  errorAnswer: (refusal: Refusal, path: string) => RestAnswer,
): Translator<RestRequest, RestAnswer> {
  return {
    begin(access, request) {
      const { method, url, body } = request;
      const [lab, { pathname, searchParams: query }] = [access as Lab, new URL(url)];
      try {
        const [methods, keys] = locate(table, pathOf(lab, pathname)) ?? urlNotFound(pathname);
        const handle =
          methods[method as keyof typeof methods] ??
          refuse(
            invalid(
              'action_not_allowed',
              `${method} is not supported here. Use ${Object.keys(methods).join(' or ')}.`,
            ),
          );
        const answered = handle({ lab, request, keys, query, body: parseJsonObject(body) });
        return {
          refusal: answered.refusal,
          answer: {
            status: answered.status,
            body: answered.body ? JSON.stringify(answered.body) : null,
          },
        };
      } catch (error) {
        if (!(error instanceof RefusalError)) throw error;
        return { answer: errorAnswer(error.refusal, pathname), refusal: error.refusal };
      }
    },
  };
}
