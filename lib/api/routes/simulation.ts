import { z } from 'zod';
import { durationSchema } from '@/engine/core/input';
import { callerOf } from '../caller';
import { defineRoute } from '../route';

export const simulationRoutes = [
  defineRoute({
    method: 'POST',
    path: '/labs/:id/commands',
    summary: 'Run a command, or only check it',
    // Strict, so that a misspelt dryRun cannot run the command for real.
    query: z.strictObject({ dryRun: z.stringbool('must be true or false').default(false) }),
    body: z.looseObject({ type: z.string() }),
    async handle({ lab, context, body, query }) {
      const role = (await callerOf(lab(), context))?.role;
      return query.dryRun ? lab().dryRun(body, role) : lab().execute(body, role);
    },
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id/views/:name',
    summary: 'Read a view',
    async handle({ lab, context }) {
      await callerOf(lab(), context);
      const view = await lab().view(context.req.param('name')!, context.req.query());
      return Array.isArray(view) ? { items: view } : view;
    },
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id/metrics',
    summary: 'Read the metrics of the system or of one object',
    query: z.strictObject({ last: durationSchema.prefault('1h'), object: z.string().optional() }),
    async handle({ lab, context, query }) {
      await callerOf(lab(), context);
      return lab().metrics(query.last, query.object);
    },
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id/digest',
    summary: 'Hash all simulated state',
    handle: async ({ lab }) => ({ digest: await lab().digest() }),
  }),
];
