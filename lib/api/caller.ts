import type { Context } from 'hono';
import { getCookie } from 'hono/cookie';
import { refuse, unauthenticated } from '@/engine/core/refusal';
import { CONSOLE_HEADER, type Identity } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';

export const SESSION_COOKIE = 'tierlab_session';

export async function logIn(lab: LabHandle, name: string, password: string): Promise<Identity> {
  return (
    (await lab.identify(name, password)) ??
    refuse(unauthenticated('login_failed', 'The user name or password is wrong.'))
  );
}

export async function sessionUser(lab: LabHandle, context: Context): Promise<Identity | null> {
  const token = getCookie(context, SESSION_COOKIE);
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
  const [, credentials] = /^Basic +(\S+)$/i.exec(context.req.header('Authorization') ?? '') ?? [];
  if (credentials) {
    const [name, ...password] = Buffer.from(credentials, 'base64').toString().split(':');
    return logIn(lab, name, password.join(':'));
  }
  const user = await sessionUser(lab, context);
  const isConsole = context.req.header(CONSOLE_HEADER) ?? getCookie(context, SESSION_COOKIE);
  if (user || !isConsole || !lab.record.scenario.login) return user;
  return refuse(
    unauthenticated('login_required', 'You are not logged in, or your session has ended.'),
  );
}
