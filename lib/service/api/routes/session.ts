import type { Context } from 'hono';
import { deleteCookie, setCookie } from 'hono/cookie';
import { z } from 'zod';
import { ROLES } from '@/engine/core/roles';
import type { SessionView } from '@/lib/protocol/lab';
import { logIn } from '@/lib/vendors/rest-logins';
import { SESSION_COOKIE, sessionUser } from '../../access/caller';
import { defineRoute } from '../route';

const sessionSchema = z.object({
  loginRequired: z.boolean(),
  user: z.looseObject({ name: z.string(), role: z.enum(ROLES) }).nullable(),
});

/** Sent only to this lab's routes, so that one browser can be logged in to several labs. */
function cookieScope(context: Context): { path: string } {
  return { path: context.req.path.replace(/\/session$/, '') };
}

export const sessionRoutes = [
  defineRoute({
    name: 'getSession',
    method: 'GET',
    path: '/labs/:id/session',
    summary: 'Say who is logged in to the emulated array',
    returns: sessionSchema,
    handle: async ({ lab, context }): Promise<SessionView> => ({
      loginRequired: lab().record.scenario.login,
      user: await sessionUser(lab(), context),
    }),
  }),
  defineRoute({
    name: 'logIn',
    method: 'POST',
    path: '/labs/:id/session',
    summary: 'Log in to the emulated array',
    returns: sessionSchema,
    body: z.strictObject({ username: z.string(), password: z.string() }),
    async handle({ lab, context, body }): Promise<SessionView> {
      const user = await logIn(lab(), { name: body.username, password: body.password });
      const token = lab().sessions.open(user);
      setCookie(context, SESSION_COOKIE, token, {
        ...cookieScope(context),
        httpOnly: true,
        sameSite: 'Strict',
      });
      return { loginRequired: lab().record.scenario.login, user };
    },
  }),
  defineRoute({
    name: 'logOut',
    method: 'DELETE',
    path: '/labs/:id/session',
    summary: 'Log out of the emulated array',
    status: 204,
    handle: ({ lab, context }) =>
      lab().sessions.close(deleteCookie(context, SESSION_COOKIE, cookieScope(context)) ?? ''),
  }),
];
