import { createHash } from 'node:crypto';
import type { Context } from 'hono';
import { getCookie } from 'hono/cookie';
import { identifyAtPort } from '@/lib/access/port-login';
import { basicCredentials, userOfSession } from '@/lib/api/caller';
import type { Identity } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { IDLE_LIMIT_MS } from '@/lib/labs/sessions';

export const COOKIE = 'mod_sec_emc';
export const TOKEN_HEADER = 'EMC-CSRF-TOKEN';

export interface Login {
  user: Identity;
  cookie: string;
  token: string;
}

export function isRestClient(context: Context): boolean {
  return context.req.header('X-EMC-REST-CLIENT')?.toLowerCase() === 'true';
}

function loginOf(user: Identity, cookie: string): Login {
  return { user, cookie, token: createHash('sha256').update(`csrf ${cookie}`).digest('base64url') };
}

export function noteUse(lab: LabHandle, { cookie }: Login): void {
  const session = lab.sessions.use(cookie);
  if (session) session.labUsedAtMs = lab.reading.nowMs;
}

/**
 * A valid cookie keeps its login, even with credentials beside it. On its own it also idles out on
 * the lab's clock, so that expiry can be tested by skipping an hour.
 */
async function resume(lab: LabHandle, cookie: string, sentName?: string): Promise<Login | null> {
  const user = await userOfSession(lab, cookie);
  if (!user || (sentName ?? user.name) !== user.name) return null;
  const idleMs = lab.reading.nowMs - (lab.sessions.use(cookie)?.labUsedAtMs ?? Infinity);
  if (sentName !== undefined || idleMs <= IDLE_LIMIT_MS) return loginOf(user, cookie);
  lab.sessions.close(cookie);
  return null;
}

/** The request's login, or why it has none. */
export async function authenticate(lab: LabHandle, context: Context): Promise<Login | string> {
  const credentials = basicCredentials(context);
  const name = credentials?.name.replace(/^local\//i, '');
  const cookie = getCookie(context, COOKIE);
  const login = cookie ? await resume(lab, cookie, name) : null;
  if (context.req.method !== 'GET') {
    if (!login) return 'A change needs the cookie of a login. Log in with a GET first.';
    return context.req.header(TOKEN_HEADER) === login.token
      ? login
      : `The ${TOKEN_HEADER} header is missing or wrong.`;
  }
  if (login) return login;
  if (!credentials) return cookie ? 'The login has ended.' : 'No credentials were sent.';
  if (!isRestClient(context)) return 'A login needs the header X-EMC-REST-CLIENT: true.';
  const user = await identifyAtPort(lab, name!, credentials.password);
  return user ? loginOf(user, lab.sessions.open(user)) : 'The user name or password is wrong.';
}
