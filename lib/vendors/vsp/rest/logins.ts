import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import { refuse, unknown } from '@/engine/core/refusal';
import { parseJsonObject } from '../../json-body';
import {
  basicCredentials,
  logIn,
  refuseLogin,
  type Login,
  type PortRequest,
  type RestLogins,
} from '../../rest-logins';
import type { RestAnswer } from '../../vendor';
import { OBJECTS } from '../system';
import { errorAnswer } from './errors';
import { beginSession, discardSession, sessionsOf, userOfToken, type Session } from './sessions';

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
async function authenticate({ lab, context }: PortRequest): Promise<Login | null> {
  if (context.req.method === 'GET' && OPEN_TO_ALL.test(context.req.path)) return null;
  const credentials = basicCredentials(context);
  if (credentials) return { user: await logIn(lab, credentials) };
  const [, token] = /^Session +(\w+)$/i.exec(context.req.header('Authorization') ?? '') ?? [];
  if (!token) refuseLogin('Log in, and send "Authorization: Session <token>".');
  const user = await userOfToken(lab, token);
  return user ? { user } : refuseLogin('The session has ended, or never began.');
}

function describe({ token, sessionId, userId }: Session): object {
  return { token, sessionId, userId };
}

/** A user sees only their own. */
function serveSessions({ lab, context, body, login }: PortRequest, id?: string): object {
  const [{ method }, { user }] = [context.req, login!];
  if (method === 'POST' && !id) {
    const { aliveTime } = parseInput(loginSchema, parseJsonObject(body));
    return describe(beginSession(lab, user, aliveTime));
  }
  const own = [...sessionsOf(lab)].filter(({ userId }) => userId === user.name);
  if (!id) return { data: own.map(describe) };
  const session =
    own.find(({ sessionId }) => String(sessionId) === id) ??
    refuse(unknown('session_not_found', `You have no session ${id}.`));
  if (method !== 'DELETE') return describe(session);
  discardSession(lab, session);
  return {};
}

export const restLogins: RestLogins = {
  authenticate,
  serveItself(request) {
    const match = SESSIONS.exec(request.context.req.path);
    return (
      match && respond({ status: 200, body: JSON.stringify(serveSessions(request, match[1])) })
    );
  },
  respond: (_request, answer) => respond(answer),
  refuse: ({ context }, refusal, status) =>
    respond(
      errorAnswer(refusal, context.req.path, refusal.code === 'too_many_logins' ? 503 : status),
    ),
};
