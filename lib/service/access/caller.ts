import type { Context } from 'hono';
import { getCookie } from 'hono/cookie';
import { refuse, unauthenticated } from '@/engine/core/refusal';
import { CONSOLE_HEADER, type Identity } from '@/lib/protocol/lab';
import { basicCredentials, logIn } from '@/lib/vendors/rest-logins';
import type { LabHandle } from '../labs/lab-handle';

export const SESSION_COOKIE = 'tierlab_session';

export function sessionUser(lab: LabHandle, context: Context): Promise<Identity | null> {
  return userOfSession(lab, getCookie(context, SESSION_COOKIE));
}

export async function userOfSession(lab: LabHandle, token?: string): Promise<Identity | null> {
  const login = token ? lab.sessions.use(token) : null;
  if (!login) return null;
  const user = await lab.identify(login.name);
  if (user?.loginEpoch === login.loginEpoch) return user;
  lab.sessions.close(token!);
  return null;
}

/**
 * The emulated user that a request acts as, by Basic credentials or a session. Null is the lab's
 * owner: a script needs no login, but the console of a lab that asks for one does.
 */
export async function callerOf(lab: LabHandle, context: Context): Promise<Identity | null> {
  const credentials = basicCredentials(context);
  if (credentials) return logIn(lab, credentials);
  const user = await sessionUser(lab, context);
  const isConsole = context.req.header(CONSOLE_HEADER) ?? getCookie(context, SESSION_COOKIE);
  if (user || !isConsole || !lab.record.scenario.login) return user;
  return refuse(
    unauthenticated('login_required', 'You are not logged in, or your session has ended.'),
  );
}
