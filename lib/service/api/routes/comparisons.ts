import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { samplingSchema } from '@/engine/workload/sampling';
import { comparisonRequestSchema, comparisonSchema } from '@/lib/protocol/comparison';
import { labSchema } from '@/lib/protocol/schemas';
import type { PackedSubject } from '@/lib/worker/analysis-worker';
import { imageOf } from '../../analysis/comparisons';
import { defineRoute } from '../route';

export const comparisonRoutes = [
  defineRoute({
    name: 'rebuildLab',
    audience: 'instructor',
    method: 'POST',
    path: '/labs/:id/rebuild',
    summary: "Make a new lab, paused, with this one's configuration, no workloads and cold caches",
    body: z.strictObject({ name: nameSchema.optional(), sampling: samplingSchema.default(1) }),
    status: 201,
    returns: labSchema.extend({ warnings: z.array(z.string()) }),
    async handle({ comparisons, lab, body, withUrl }) {
      const rebuilt = await comparisons.rebuild(lab(), body.sampling, body.name);
      return { ...withUrl(rebuilt.lab.summary), warnings: rebuilt.warnings };
    },
  }),
  defineRoute({
    name: 'startComparison',
    method: 'POST',
    path: '/comparisons',
    summary: 'Start running copies of labs or scenarios over the same I/O, or a sizing curve',
    body: comparisonRequestSchema,
    status: 201,
    returns: comparisonSchema,
    async handle({ comparisons, labs, scenarios, traces, body: { subjects, ...settings } }) {
      if (settings.trace !== undefined) traces.get(settings.trace);
      const packed = subjects.map(
        async ({ lab, scenario: name, ...rest }): Promise<PackedSubject> => {
          if (lab !== undefined)
            return {
              ...rest,
              name: labs.get(lab).record.name,
              source: await imageOf(labs.get(lab)),
            };
          const { scenario } = scenarios.get(name!);
          return { ...rest, name: scenario.title ?? scenario.name, source: scenario };
        },
      );
      return comparisons.start(await Promise.all(packed), settings);
    },
  }),
  defineRoute({
    name: 'getComparison',
    method: 'GET',
    path: '/comparisons/:comparisonId',
    summary: "Read a comparison's progress, and then its result",
    returns: comparisonSchema,
    handle: ({ comparisons, context }) => comparisons.get(context.req.param('comparisonId')!),
  }),
  defineRoute({
    name: 'deleteComparison',
    method: 'DELETE',
    path: '/comparisons/:comparisonId',
    summary: 'Cancel a comparison, or forget its result',
    status: 204,
    handle: ({ comparisons, context }) => comparisons.delete(context.req.param('comparisonId')!),
  }),
];
