import { z } from 'zod';
import { scenarioJsonSchema } from '@/lib/formats/scenarios/json-schema';
import { scenarioFromText } from '@/lib/formats/scenarios/source';
import { decodeText } from '@/lib/formats/text';
import { listOf, scenarioSummarySchema } from '@/lib/protocol/schemas';
import { readUpload } from '../../requests';
import { LARGEST_SCENARIO_MB } from '../../scenarios';
import { defineRoute } from '../route';

export const healthRoute = defineRoute({
  name: 'health',
  audience: 'anyone',
  method: 'GET',
  path: '/health',
  summary: 'Check that the server is up',
  returns: z.object({ status: z.literal('ok'), version: z.string() }),
  handle: ({ version }) => ({ status: 'ok', version }),
});

export const metricsRoute = defineRoute({
  name: 'serverMetrics',
  method: 'GET',
  path: '/metrics',
  summary: "The server's own metrics, for Prometheus. Also at /metrics",
  returns: 'text/plain',
  handle: ({ labs, meters }) => meters.render(labs.census()),
});

export const scenarioRoutes = [
  defineRoute({
    name: 'listScenarios',
    method: 'GET',
    path: '/scenarios',
    summary: 'List the scenarios, and any files that could not be read',
    returns: listOf(scenarioSummarySchema).extend({ errors: z.array(z.string()) }),
    handle: ({ scenarios }) => scenarios.list(),
  }),
  defineRoute({
    name: 'addScenario',
    method: 'POST',
    path: '/scenarios',
    summary: 'Check a YAML or JSON scenario file by building it, and keep it',
    upload: { mediaType: 'application/yaml', largestMB: LARGEST_SCENARIO_MB },
    query: z.strictObject({
      file: z.string().min(1).max(255).default('scenario.yaml').describe('Its name, for errors.'),
    }),
    status: 201,
    returns: scenarioSummarySchema,
    async handle({ scenarios, analysis, context, query }) {
      const text = decodeText(await readUpload(context), query.file);
      const source = scenarioFromText(text, query.file);
      scenarios.checkNameFree(source);
      await analysis.api.checkScenario(source.scenario).catch(source.blame);
      return scenarios.add(source, text);
    },
  }),
  defineRoute({
    name: 'deleteScenario',
    method: 'DELETE',
    path: '/scenarios/:name',
    summary: 'Delete an uploaded scenario. Its labs are not affected',
    status: 204,
    handle: ({ scenarios, context }) => scenarios.delete(context.req.param('name')!),
  }),
  defineRoute({
    name: 'scenarioSchema',
    method: 'GET',
    path: '/scenario.schema.json',
    summary: 'The JSON Schema of scenario files',
    returns: 'application/json',
    handle: scenarioJsonSchema,
  }),
];
