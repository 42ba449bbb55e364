import { z } from 'zod';
import { durationSchema } from '@/engine/core/input';
import { callerOf } from '../../access/caller';
import { readQuery } from '../../requests';
import { injectFault } from '../injected-faults';
import { defineRoute } from '../route';

const figures = z.record(z.string(), z.number());

export const simulationRoutes = [
  defineRoute({
    name: 'runCommand',
    method: 'POST',
    path: '/labs/:id/commands',
    summary: 'Run a command, or only check it',
    // Strict, so that a misspelt dryRun cannot run the command for real.
    query: z.strictObject({
      dryRun: z
        .stringbool('must be true or false')
        .default(false)
        .describe('true only checks, and previews.'),
    }),
    body: z.looseObject({ type: z.string() }),
    takesCommand: true,
    returns: z.looseObject({
      id: z.string().optional(),
      jobId: z.string().optional(),
      warnings: z.array(z.string()),
    }),
    async handle({ lab, context, body, query }) {
      const role = (await callerOf(lab(), context))?.role;
      if (query.dryRun) return lab().dryRun(body, role);
      return (await injectFault(lab(), context, body.type)) ?? lab().execute(body, role);
    },
  }),
  defineRoute({
    name: 'getView',
    method: 'GET',
    path: '/labs/:id/views/:name',
    summary: 'Read a view: one object, or a list as items. An unknown name lists the known ones',
    returns: z.looseObject({}),
    async handle({ lab, context }) {
      await callerOf(lab(), context);
      const fault = await injectFault(lab(), context);
      if (fault) return fault;
      const json = await lab().read((worker, id) =>
        worker.viewAsJson(id, context.req.param('name')!, readQuery(context)),
      );
      return new Response(json, { headers: { 'Content-Type': 'application/json' } });
    },
  }),
  defineRoute({
    name: 'getMetrics',
    method: 'GET',
    path: '/labs/:id/metrics',
    summary: 'Read the metrics of the system or of one object',
    query: z.strictObject({
      last: durationSchema.prefault('1h'),
      object: z.string().optional().describe('An id or name from the metric-objects view.'),
    }),
    returns: z.looseObject({
      summary: figures,
      intervalSeconds: z.number(),
      series: z.array(z.looseObject({ time: z.iso.datetime() })),
    }),
    async handle({ lab, context, query }) {
      await callerOf(lab(), context);
      return (await injectFault(lab(), context)) ?? lab().metrics(query.last, query.object);
    },
  }),
  defineRoute({
    name: 'getDigest',
    method: 'GET',
    path: '/labs/:id/digest',
    summary: 'Hash all simulated state',
    returns: z.object({ digest: z.string() }),
    handle: async ({ lab }) => ({ digest: await lab().digest() }),
  }),
];
