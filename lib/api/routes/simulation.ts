import { z } from 'zod';
import { durationSchema } from '@/engine/core/input';
import { defineRoute } from '../route';

export const simulationRoutes = [
  defineRoute({
    method: 'POST',
    path: '/labs/:id/commands',
    summary: 'Run a command, or only check it',
    // Strict, so that a misspelt dryRun cannot run the command for real.
    query: z.strictObject({ dryRun: z.stringbool('must be true or false').default(false) }),
    body: z.looseObject({ type: z.string() }),
    handle: ({ lab, body, query }) => (query.dryRun ? lab().dryRun(body) : lab().execute(body)),
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id/views/:name',
    summary: 'Read a view',
    async handle({ lab, context }) {
      const view = await lab().view(context.req.param('name')!);
      return Array.isArray(view) ? { items: view } : view;
    },
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id/metrics',
    summary: 'Read the metrics of the system or of one object',
    query: z.strictObject({ last: durationSchema.prefault('1h'), object: z.string().optional() }),
    handle: ({ lab, query }) => lab().metrics(query.last, query.object),
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id/digest',
    summary: 'Hash all simulated state',
    handle: async ({ lab }) => ({ digest: await lab().digest() }),
  }),
];
