import statuses from 'statuses';
import { SYSTEMS } from '@/engine/systems/registry';
import { commandSchemas, toJsonSchema, type JsonSchema } from '@/lib/formats/scenarios/json-schema';
import { problemSchema } from '@/lib/protocol/schemas';
import type { Route } from './route';

const DESCRIPTION =
  'Creates labs, changes them by commands, reads them by views, and moves their clocks. Times are ISO 8601; durations are 90s, 15m, 24h or 7d; ratios are 0 to 1.';

const reference = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: JsonSchema) => ({ 'application/json': { schema } });

function parametersOf({ path, query }: Route): object[] {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const { properties = {}, required = [] } = query ? toJsonSchema(query) : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  return [...inPath, ...inQuery];
}

function requestBodyOf({ body, upload, takesCommand }: Route): object | undefined {
  if (upload) return { required: true, content: { [upload.mediaType]: {} } };
  if (!body) return undefined;
  const schema = takesCommand ? reference('Command') : toJsonSchema(body);
  return { required: !body.safeParse({}).success, content: json(schema) };
}

function operationOf(route: Route, tag: string): object {
  const { status = 200, returns } = route;
  const content =
    typeof returns === 'string' ? { [returns]: {} } : returns && json(toJsonSchema(returns));
  return {
    operationId: route.name,
    tags: [tag],
    summary: route.summary,
    parameters: parametersOf(route),
    requestBody: requestBodyOf(route),
    responses: {
      [status]: { description: statuses.message[status], content },
      default: {
        description: 'A refusal',
        content: { 'application/problem+json': { schema: reference('Problem') } },
      },
    },
  };
}

/** Made from the same schemas that check requests, so the two cannot drift apart. */
export function describeApi(groups: Record<string, Route[]>, version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [tag, routes] of Object.entries(groups)) {
    for (const route of routes) {
      (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] =
        operationOf(route, tag);
    }
  }
  const commands = SYSTEMS.flatMap((system) =>
    Object.entries(commandSchemas(system)).map(
      ([type, schema]) => [`${system.id}.${type}`, schema] as const,
    ),
  );
  return {
    openapi: '3.1.0',
    info: { title: 'TierLab control API', version, description: DESCRIPTION },
    servers: [{ url: '/api/v1' }],
    tags: Object.keys(groups).map((name) => ({ name })),
    paths,
    components: {
      schemas: {
        Problem: toJsonSchema(problemSchema),
        Command: { anyOf: commands.map(([name]) => reference(name)) },
        ...Object.fromEntries(commands),
      },
    },
  };
}
