import { z } from 'zod';
import { assignGiven } from '@/engine/core/collections';
import { nameSchema, parseInput } from '@/engine/core/input';
import { scenarioSchema, seedSchema } from '@/engine/scenario';
import { samplingSchema } from '@/engine/workload/sampling';
import { defineRoute } from '../route';
import { speedSchema } from './clock';

const newLabSchema = z.strictObject({
  scenario: z.union(
    [z.string(), z.looseObject({})],
    'must be the name of a scenario, or a scenario',
  ),
  name: nameSchema.optional(),
  seed: seedSchema.optional(),
  speed: speedSchema.default(1),
  model: z.string().optional(),
  sampling: samplingSchema.optional(),
  login: z.boolean().optional(),
});
export type NewLabRequest = z.input<typeof newLabSchema>;

export const labRoutes = [
  defineRoute({
    method: 'GET',
    path: '/labs',
    summary: 'List the labs',
    handle: ({ labs, withUrl }) => ({ items: labs.list().map(withUrl) }),
  }),
  defineRoute({
    method: 'POST',
    path: '/labs',
    summary: 'Create a lab',
    body: newLabSchema,
    status: 201,
    async handle({ labs, scenarios, body, withUrl }) {
      const { scenario: given, name, speed, ...overrides } = body;
      const base =
        typeof given === 'string'
          ? scenarios.get(given)
          : parseInput(z.object({ scenario: scenarioSchema }), { scenario: given }).scenario;
      const lab = await labs.create({ name, speed, scenario: assignGiven({ ...base }, overrides) });
      return withUrl(lab.summary);
    },
  }),
  defineRoute({
    method: 'GET',
    path: '/labs/:id',
    summary: 'Describe a lab',
    handle: async ({ lab, withUrl }) => withUrl(await lab().describe()),
  }),
  defineRoute({
    method: 'DELETE',
    path: '/labs/:id',
    summary: 'Delete a lab',
    status: 204,
    handle: ({ labs, lab }) => labs.delete(lab().record.id),
  }),
];
