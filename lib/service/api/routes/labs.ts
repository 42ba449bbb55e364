import { stringify } from 'yaml';
import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { invalid, refuse } from '@/engine/core/refusal';
import {
  scenarioFromRequest,
  scenarioFromText,
  withOverrides,
  type ScenarioSource,
} from '@/lib/formats/scenarios/source';
import {
  labSchema,
  listOf,
  newLabSchema,
  speedSchema,
  timelineEntrySchema,
} from '@/lib/protocol/schemas';
import { resetLab } from '../../labs/checkpoints';
import { readUpload } from '../../requests';
import type { ScenarioCatalogue } from '../../scenarios';
import { defineRoute, download } from '../route';

const LARGEST_IMPORT_MB = 256;

function sourceOf(
  scenarios: ScenarioCatalogue,
  given?: string | object,
  exercise?: string,
): ScenarioSource {
  if (given !== undefined && exercise !== undefined)
    refuse(invalid('invalid_input', 'Give a scenario or an exercise, not both.', 'exercise'));
  if (exercise !== undefined) return scenarios.getExercise(exercise);
  if (given === undefined) refuse(invalid('invalid_input', 'scenario is required.', 'scenario'));
  if (typeof given !== 'string') return scenarioFromRequest(given);
  // A name has no line breaks, and does not begin as JSON does.
  return /[\n\r]|^\s*\{/.test(given) ? scenarioFromText(given, 'inline') : scenarios.get(given);
}

export const labRoutes = [
  defineRoute({
    name: 'listLabs',
    method: 'GET',
    path: '/labs',
    summary: 'List the labs',
    returns: listOf(labSchema),
    handle: ({ labs, withUrl }) => ({ items: labs.list().map(withUrl) }),
  }),
  defineRoute({
    name: 'createLab',
    method: 'POST',
    path: '/labs',
    summary: 'Create a lab',
    body: newLabSchema,
    status: 201,
    returns: labSchema,
    async handle({ labs, scenarios, body, withUrl }) {
      const { scenario: given, exercise, name, speed, ...overrides } = body;
      const { scenario, blame } = withOverrides(sourceOf(scenarios, given, exercise), overrides);
      const lab = await labs.create({ name, speed, scenario }).catch(blame);
      return withUrl(lab.summary);
    },
  }),
  defineRoute({
    name: 'importLab',
    method: 'POST',
    path: '/labs/import',
    summary: 'Make a new lab, paused, from an exported file',
    upload: { mediaType: 'application/octet-stream', largestMB: LARGEST_IMPORT_MB },
    query: z.strictObject({ name: nameSchema.optional() }),
    status: 201,
    returns: labSchema,
    async handle({ labs, analysis, context, query, withUrl }) {
      const { name, ...checked } = await analysis.api.checkImport(await readUpload(context));
      const lab = await labs.createFromImage({ ...checked, name: query.name ?? name, speed: 0 });
      return withUrl(lab.summary);
    },
  }),
  defineRoute({
    name: 'getLab',
    method: 'GET',
    path: '/labs/:id',
    summary: 'Describe a lab',
    returns: labSchema,
    handle: async ({ lab, withUrl }) => withUrl(await lab().describe()),
  }),
  defineRoute({
    name: 'deleteLab',
    audience: 'instructor',
    method: 'DELETE',
    path: '/labs/:id',
    summary: 'Delete a lab and its checkpoints',
    status: 204,
    handle: ({ classes, lab }) => classes.deleteLab(lab()),
  }),
  defineRoute({
    name: 'resetLab',
    method: 'POST',
    path: '/labs/:id/reset',
    summary: 'Put a lab back to its scenario. Its id, speed and checkpoints stay',
    returns: labSchema,
    async handle({ lab, withUrl }) {
      await resetLab(lab());
      return withUrl(lab().summary);
    },
  }),
  defineRoute({
    name: 'forkLab',
    audience: 'instructor',
    method: 'POST',
    path: '/labs/:id/fork',
    summary: 'Make a new lab identical to this one',
    body: z.strictObject({ name: nameSchema.optional(), speed: speedSchema.optional() }),
    status: 201,
    returns: labSchema,
    handle: async ({ labs, lab, body, withUrl }) => withUrl((await labs.fork(lab(), body)).summary),
  }),
  defineRoute({
    name: 'exportLab',
    audience: 'instructor',
    method: 'GET',
    path: '/labs/:id/export',
    summary: 'Download a lab as one file',
    returns: 'application/octet-stream',
    async handle({ lab }) {
      const { name } = lab().record;
      const { image } = await lab().read((worker, id) => worker.save(id, name));
      return download(image.bytes, 'application/octet-stream', name, 'tierlab');
    },
  }),
  defineRoute({
    name: 'getTimeline',
    method: 'GET',
    path: '/labs/:id/timeline',
    summary: 'List the commands run since the scenario, oldest first',
    returns: listOf(timelineEntrySchema),
    handle: async ({ lab }) => ({ items: await lab().read((worker, id) => worker.timeline(id)) }),
  }),
  defineRoute({
    name: 'getScenario',
    audience: 'instructor',
    method: 'GET',
    path: '/labs/:id/scenario',
    summary: "Download a scenario that repeats the lab's history",
    returns: 'application/yaml',
    async handle({ lab }) {
      const { name } = lab().record;
      const scenario = await lab().read((worker, id) => worker.asScenario(id));
      const text = stringify({ title: name, ...scenario }, { aliasDuplicateObjects: false });
      return download(text, 'application/yaml', `${name} history`, 'yaml');
    },
  }),
];
