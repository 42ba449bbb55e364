import type { Context, Hono } from 'hono';
import { html } from 'hono/html';
import { conflict } from '@/engine/core/refusal';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { exchange, type Outcome } from '../../exchange';
import { serveRest, type Served } from '../../rest-port';
import type { RestAnswer } from '../../vendor';
import { errorAnswer } from './answers';
import { COOKIE, TOKEN_HEADER, authenticate, isRestClient, noteUse, type Login } from './login';

/** The HTTP side of the REST API: logins and headers. */

const JSON_TYPE = 'application/json; version=1.0;charset=UTF-8';
const LOGIN_PAGE = '/cas/login';
const OPEN_TO_ALL = /^\/api\/(types|instances)\/basicSystemInfo(\/|$)/;
const LOGOUT = /^\/api\/types\/loginSessionInfo\/action\/logout\/?$/;
const COOKIE_FLAGS = 'Path=/; Secure; HttpOnly';

async function page(
  title: string,
  text: string,
  status: number,
  headers: Record<string, string> = {},
): Promise<Response> {
  const body = await html`<!doctype html><title>${title}</title>
    <h1>${title}</h1>
    <p>${text}</p>`;
  return new Response(String(body), {
    status,
    headers: { 'Content-Type': 'text/html; charset=UTF-8', ...headers },
  });
}

function unauthorized(context: Context, reason: string): Promise<Response> {
  return isRestClient(context)
    ? page('401 Unauthorized', reason, 401)
    : page('302 Found', reason, 302, { Location: LOGIN_PAGE });
}

function respond({ status, body }: RestAnswer, login?: Login | null): Response {
  const headers = {
    ...(body !== null && { 'Content-Type': JSON_TYPE }),
    ...(login && {
      [TOKEN_HEADER]: login.token,
      'Set-Cookie': `${COOKIE}=${login.cookie}; ${COOKIE_FLAGS}`,
    }),
  };
  return new Response(body, { status, headers });
}

async function serve(lab: LabHandle, context: Context, body: string): Promise<Served> {
  const { method, path, url, raw } = context.req;
  const login =
    method === 'GET' && OPEN_TO_ALL.test(path) ? null : await authenticate(lab, context);
  if (typeof login === 'string')
    return { response: await unauthorized(context, login), outcome: { detail: login } };

  const caller = login && { name: login.user.name, role: login.user.role };
  const call = { entrance: 'rest', request: { method, url, body }, caller } as const;
  const outcome = await exchange(lab, call, { method, path }, raw.signal);
  if (login) noteUse(lab, login);
  if ('answer' in outcome) return { response: finish(lab, path, outcome, login), outcome };
  const { status, detail } = outcome;
  const refusal = errorAnswer(conflict('injected_fault', detail), lab.reading.nowMs, status);
  const response = status === 401 ? await unauthorized(context, detail) : respond(refusal, login);
  return { response, outcome: { caller, detail } };
}

function finish(
  lab: LabHandle,
  path: string,
  { answer, refusal }: Outcome<'rest'>,
  login: Login | null,
): Response {
  if (!login || refusal || !LOGOUT.test(path)) return respond(answer, login);
  lab.sessions.close(login.cookie);
  const response = respond(answer);
  response.headers.set('Set-Cookie', `${COOKIE}=; Max-Age=0; ${COOKIE_FLAGS}`);
  return response;
}

export function addRestRoutes(app: Hono, lab: LabHandle): void {
  app.on('GET', ['/', LOGIN_PAGE], () =>
    page(
      'TierLab',
      'This port serves the Unity REST API under /api. Log in with Basic credentials and the header X-EMC-REST-CLIENT: true.',
      200,
    ),
  );
  serveRest(app, lab, {
    serve: (context, body) => serve(lab, context, body),
    refuse: (_context, refusal, status) => respond(errorAnswer(refusal, lab.reading.nowMs, status)),
  });
}
