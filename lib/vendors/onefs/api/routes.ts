import { createHash } from 'node:crypto';
import type { Context, Hono } from 'hono';
import { getCookie } from 'hono/cookie';
import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import {
  RefusalError,
  conflict,
  refuse,
  unauthenticated,
  type Refusal,
} from '@/engine/core/refusal';
import { SECOND_MS } from '@/engine/core/units';
import { logInAtPort } from '@/lib/access/port-login';
import { basicCredentials, userOfSession } from '@/lib/api/caller';
import type { Identity } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { exchange } from '../../exchange';
import { parseJsonObject } from '../../json-body';
import { serveRest, type Served } from '../../rest-port';
import type { RestAnswer } from '../../vendor';
import { errorAnswer } from './errors';

/** The HTTP side of the Platform API: logins, cookies and the CSRF check. */

const SESSION_PATH = /^\/session\/1\/session\/?$/;
const COOKIE = 'isisessid';
const TIMEOUTS = { timeout_absolute: 14_400, timeout_inactive: 900 };

const loginSchema = z.object({
  username: z.string(),
  password: z.string(),
  services: z.array(z.string()).min(1),
});

function respond({ status, body }: RestAnswer, cookies: string[] = []): Response {
  const headers = new Headers(body === null ? {} : { 'Content-Type': 'application/json' });
  for (const cookie of cookies)
    headers.append('Set-Cookie', `${cookie}; path=/; Secure; SameSite=strict`);
  return new Response(body, { status, headers });
}

function tokenOf(cookie: string): string {
  return createHash('sha256').update(`csrf ${cookie}`).digest('hex').slice(0, 32);
}

/** A login idles out on the lab's clock, so that expiry can be tested by skipping ahead. */
async function resume(lab: LabHandle, cookie: string): Promise<Identity | null> {
  const [user, session] = [await userOfSession(lab, cookie), lab.sessions.use(cookie)];
  const { nowMs } = lab.reading;
  if (!session || nowMs - (session.labUsedAtMs ?? nowMs) > TIMEOUTS.timeout_inactive * SECOND_MS) {
    lab.sessions.close(cookie);
    return null;
  }
  session.labUsedAtMs = nowMs;
  return user;
}

async function authenticate(lab: LabHandle, context: Context): Promise<Identity> {
  const [cookie, credentials] = [getCookie(context, COOKIE), basicCredentials(context)];
  const header = (name: string): string | undefined => context.req.header(name);
  const isChecked =
    cookie && header('X-CSRF-Token') === tokenOf(cookie) && (header('Referer') ?? header('Origin'));
  const user = isChecked ? await resume(lab, cookie) : null;
  if (user) return user;
  if (credentials) return logInAtPort(lab, credentials.name, credentials.password);
  if (!cookie) refuse(unauthenticated('login_required', 'Authorization required.'));
  const detail = isChecked
    ? 'The session has ended.'
    : 'A session needs X-CSRF-Token with the isicsrf cookie, and Referer or Origin.';
  return refuse(unauthenticated('login_required', detail));
}

function sessionAnswer(
  status: number,
  username: string,
  services = ['platform', 'namespace'],
): RestAnswer {
  return { status, body: JSON.stringify({ services, ...TIMEOUTS, username }) };
}

async function openSession(lab: LabHandle, body: string): Promise<Served> {
  const { username, password, services } = parseInput(loginSchema, parseJsonObject(body));
  const caller = await logInAtPort(lab, username, password);
  const cookie = lab.sessions.open(caller);
  await resume(lab, cookie);
  // The SDK keeps only the first cookie.
  const cookies = [`${COOKIE}=${cookie}; HttpOnly`, `isicsrf=${tokenOf(cookie)}`];
  return {
    response: respond(sessionAnswer(201, username, services), cookies),
    outcome: { caller },
  };
}

async function serve(lab: LabHandle, context: Context, body: string): Promise<Served> {
  const { method, path, url, raw } = context.req;
  const isSession = SESSION_PATH.test(path);
  if (isSession && method === 'POST') return openSession(lab, body);
  const { name, role } = await authenticate(lab, context);
  const caller = { name, role };
  if (isSession && method === 'GET')
    return { response: respond(sessionAnswer(200, name)), outcome: { caller } };
  if (isSession && method === 'DELETE') {
    lab.sessions.close(getCookie(context, COOKIE) ?? '');
    return {
      response: respond({ status: 204, body: null }, [`${COOKIE}=; Max-Age=0`]),
      outcome: { caller },
    };
  }
  const call = { entrance: 'rest', request: { method, url, body }, caller } as const;
  const outcome = await exchange(lab, call, { method, path }, raw.signal);
  if ('answer' in outcome) return { response: respond(outcome.answer), outcome };
  const { detail, status } = outcome;
  return {
    response: respond(errorAnswer(conflict('injected_fault', detail), status)),
    outcome: { caller, detail },
  };
}

function refused(refusal: Refusal): Served {
  return { response: respond(errorAnswer(refusal)), outcome: { refusal } };
}

export function addRestRoutes(app: Hono, lab: LabHandle): void {
  serveRest(app, lab, {
    serve: (context, body) =>
      serve(lab, context, body).catch((error: unknown) => {
        const isOfLogin =
          error instanceof RefusalError &&
          ['unauthenticated', 'invalid'].includes(error.refusal.kind);
        if (isOfLogin) return refused(error.refusal);
        throw error;
      }),
    refuse: (_context, refusal, status) => respond(errorAnswer(refusal, status)),
  });
}
