import type { Context, Hono } from 'hono';
import { conflict, invalid, unauthenticated, type Refusal } from '@/engine/core/refusal';
import { identifyAtPort } from '@/lib/access/port-login';
import { basicCredentials } from '@/lib/api/caller';
import { LONGEST_LINE } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { endSession, runLine } from '../../cli-sessions';
import { exchange } from '../../exchange';
import type { Caller } from '../../lab-access';
import { serveRest, type Served } from '../../rest-port';
import type { RestAnswer } from '../../vendor';
import { errorAnswer, isPlainJson } from './answers';

/** The HTTP side of the REST API. Every request carries Basic credentials; there is no login call. */

const WHOLE_LINE = /^\/api\/private\/cli\/?$/;

function respond(context: Context, { status, body, location }: RestAnswer): Response {
  const headers = {
    'Content-Type': isPlainJson(context.req.header('Accept'))
      ? 'application/json'
      : 'application/hal+json',
    ...(location && { Location: location }),
    ...(status === 401 && { 'WWW-Authenticate': 'Basic realm="ONTAP"' }),
  };
  return new Response(body, { status, headers });
}

function refused(context: Context, refusal: Refusal, status?: number): Served {
  return { response: respond(context, errorAnswer(refusal, status)), outcome: { refusal } };
}

function inputOf(body: string): string | null {
  try {
    const { input } = JSON.parse(body);
    return typeof input === 'string' && input.length < LONGEST_LINE / 2 ? input : null;
  } catch {
    return null;
  }
}

/** Runs `{"input": "…"}` as the shell would, with no questions. */
async function serveLine(
  lab: LabHandle,
  context: Context,
  body: string,
  caller: Caller,
): Promise<Served> {
  const input = inputOf(body);
  if (input === null)
    return refused(
      context,
      invalid('invalid_input', 'The body must be JSON with a command line as its input.', 'input'),
    );
  const line = { input: `set -confirmations off; ${input}`, caller, needsLogin: false };
  const { output, session } = await runLine(lab, line, context.req.raw.signal);
  endSession(lab, session);
  return {
    response: respond(context, { status: 200, body: JSON.stringify({ output }) }),
    outcome: { caller },
  };
}

async function serve(lab: LabHandle, context: Context, body: string): Promise<Served> {
  const { method, path, url, raw } = context.req;
  const credentials = basicCredentials(context);
  const user = credentials && (await identifyAtPort(lab, credentials.name, credentials.password));
  if (!user) {
    const detail = credentials
      ? 'The user name or password is wrong.'
      : 'This API needs Basic credentials on every request.';
    return refused(context, unauthenticated('login_failed', detail));
  }
  const caller = { name: user.name, role: user.role };
  if (method === 'POST' && WHOLE_LINE.test(path)) return serveLine(lab, context, body, caller);
  const request = { method, url, body, accept: context.req.header('Accept') };
  const outcome = await exchange(
    lab,
    { entrance: 'rest', request, caller },
    { method, path },
    raw.signal,
  );
  if ('answer' in outcome) return { response: respond(context, outcome.answer), outcome };
  const { response } = refused(context, conflict('injected_fault', outcome.detail), outcome.status);
  return { response, outcome: { caller, detail: outcome.detail } };
}

export function addRestRoutes(app: Hono, lab: LabHandle): void {
  serveRest(app, lab, {
    serve: (context, body) => serve(lab, context, body),
    refuse: (context, refusal, status) => refused(context, refusal, status).response,
  });
}
