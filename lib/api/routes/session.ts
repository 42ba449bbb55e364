import type { Context } from 'hono';
import { deleteCookie, setCookie } from 'hono/cookie';
import { z } from 'zod';
import type { SessionView } from '@/lib/labs/sessions';
import { SESSION_COOKIE, logIn, sessionUser } from '../caller';
import { defineRoute } from '../route';

/** Sent only to this lab's routes, so that one browser can be logged in to several labs. */
function cookieScope(context: Context): { path: string } {
  return { path: context.req.path.replace(/\/session$/, '') };
}

export const sessionRoutes = [
  defineRoute({
    method: 'GET',
    path: '/labs/:id/session',
    summary: 'Say who is logged in to the emulated array',
    handle: async ({ lab, context }): Promise<SessionView> => ({
      loginRequired: lab().record.scenario.login,
      user: await sessionUser(lab(), context),
    }),
  }),
  defineRoute({
    method: 'POST',
    path: '/labs/:id/session',
    summary: 'Log in to the emulated array',
    body: z.strictObject({ username: z.string(), password: z.string() }),
    async handle({ lab, context, body }): Promise<SessionView> {
      const user = await logIn(lab(), body.username, body.password);
      const token = lab().sessions.open(user.name);
      setCookie(context, SESSION_COOKIE, token, {
        ...cookieScope(context),
        httpOnly: true,
        sameSite: 'Strict',
      });
      return { loginRequired: lab().record.scenario.login, user };
    },
  }),
  defineRoute({
    method: 'DELETE',
    path: '/labs/:id/session',
    summary: 'Log out of the emulated array',
    status: 204,
    handle: ({ lab, context }) =>
      lab().sessions.close(deleteCookie(context, SESSION_COOKIE, cookieScope(context)) ?? ''),
  }),
];
