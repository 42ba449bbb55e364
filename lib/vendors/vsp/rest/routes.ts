import type { Context, Hono } from 'hono';
import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import {
  RefusalError,
  conflict,
  refuse,
  unauthenticated,
  unknown,
  type Refusal,
} from '@/engine/core/refusal';
import { logInAtPort } from '@/lib/access/port-login';
import { basicCredentials } from '@/lib/api/caller';
import type { Identity } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { exchange } from '../../exchange';
import { parseJsonObject } from '../../json-body';
import { serveRest, type Served } from '../../rest-port';
import type { RestAnswer } from '../../vendor';
import { OBJECTS } from '../system';
import { errorAnswer } from './errors';
import { closeLogin, loginsOf, openLogin, resumeLogin, type Login } from './logins';

/** The HTTP side of the Configuration Manager API: its sessions. */

const SESSIONS = new RegExp(`^${OBJECTS}(?:/storages/\\d+)?/sessions(?:/(\\d+))?/?$`);
const OPEN_TO_ALL = new RegExp(
  `^(${OBJECTS}/storages|/ConfigurationManager/configuration/version)/?$`,
);

const loginSchema = z.object({ aliveTime: z.int().min(1).max(300).default(300) });

function respond({ status, body }: RestAnswer): Response {
  return new Response(body, {
    status,
    headers: { 'Content-Type': 'application/json;charset=utf-8' },
  });
}

/** A real system takes Basic credentials only for a login. Here they serve for any request. */
async function authenticate(lab: LabHandle, context: Context): Promise<Identity> {
  const credentials = basicCredentials(context);
  if (credentials) return logInAtPort(lab, credentials.name, credentials.password);
  const [, token] = /^Session +(\w+)$/i.exec(context.req.header('Authorization') ?? '') ?? [];
  const detail = token
    ? 'The session has ended, or never began.'
    : 'Log in, and send "Authorization: Session <token>".';
  return (
    (token ? await resumeLogin(lab, token) : null) ??
    refuse(unauthenticated('login_required', detail))
  );
}

/** A user sees only their own. */
function serveSessions(
  lab: LabHandle,
  user: Identity,
  method: string,
  id: string | undefined,
  body: string,
): object {
  const describe = ({ token, sessionId, userId }: Login): object => ({ token, sessionId, userId });
  if (method === 'POST' && !id)
    return describe(openLogin(lab, user, parseInput(loginSchema, parseJsonObject(body)).aliveTime));
  const own = [...loginsOf(lab)].filter(({ userId }) => userId === user.name);
  if (!id) return { data: own.map(describe) };
  const login =
    own.find(({ sessionId }) => String(sessionId) === id) ??
    refuse(unknown('session_not_found', `You have no session ${id}.`));
  if (method === 'DELETE') closeLogin(lab, login);
  return method === 'DELETE' ? {} : describe(login);
}

async function serve(lab: LabHandle, context: Context, body: string): Promise<Served> {
  const { method, path, url, raw } = context.req;
  const user = method === 'GET' && OPEN_TO_ALL.test(path) ? null : await authenticate(lab, context);
  const caller = user && { name: user.name, role: user.role };
  const session = SESSIONS.exec(path);
  if (session) {
    const answer = JSON.stringify(serveSessions(lab, user!, method, session[1], body));
    return { response: respond({ status: 200, body: answer }), outcome: { caller } };
  }
  const outcome = await exchange(
    lab,
    { entrance: 'rest', request: { method, url, body }, caller },
    { method, path },
    raw.signal,
  );
  if ('answer' in outcome) return { response: respond(outcome.answer), outcome };
  const { detail, status } = outcome;
  return {
    response: respond(errorAnswer(conflict('injected_fault', detail), path, status)),
    outcome: { caller, detail },
  };
}

export function addRestRoutes(app: Hono, lab: LabHandle): void {
  const refused = ({ req }: Context, refusal: Refusal, status?: number): Response =>
    respond(errorAnswer(refusal, req.path, status));
  serveRest(app, lab, {
    serve: (context, body) =>
      serve(lab, context, body).catch((error: unknown) => {
        if (!(error instanceof RefusalError)) throw error;
        const { refusal } = error;
        return {
          response: refused(context, refusal, refusal.kind === 'conflict' ? 503 : undefined),
          outcome: { refusal },
        };
      }),
    refuse: refused,
  });
}
