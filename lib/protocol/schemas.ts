import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { seedSchema } from '@/engine/scenario/schema';
import { samplingSchema } from '@/engine/workload/sampling';
import {
  FASTEST_SPEED,
  type Checkpoint,
  type Lab,
  type ScenarioSummary,
  type TimelineEntry,
} from './lab';

/** The shapes that several routes share. Those of answers only describe: the compiler keeps them true. */

export const speedSchema = z
  .number()
  .min(0)
  .max(FASTEST_SPEED)
  .describe('Simulated seconds to a real one. 0 is paused.');

export const newLabSchema = z.strictObject({
  scenario: z
    .union([z.string(), z.looseObject({})], 'must be the name of a scenario, or a scenario')
    .optional()
    .describe("A scenario's name, a scenario, or its YAML text."),
  exercise: z.string().optional().describe('The name of an exercise, in place of a scenario.'),
  name: nameSchema.optional(),
  seed: seedSchema.optional(),
  speed: speedSchema.default(1),
  model: z.string().optional(),
  sampling: samplingSchema.optional().describe('A power of two. 1 is exact.'),
  login: z.boolean().optional().describe('Whether the console asks for the emulated login.'),
});
export type NewLabRequest = z.input<typeof newLabSchema>;

const time = z.iso.datetime();

export const labSchema = z.object({
  id: z.string(),
  name: z.string(),
  system: z.string(),
  model: z.string(),
  scenario: z.string(),
  hasExercise: z.boolean(),
  seed: z.int(),
  sampling: z.int(),
  createdAt: time,
  url: z.string().describe('Opens its console.'),
  clock: z.object({
    now: time,
    speed: speedSchema,
    slowedTo: z.number().optional().describe('Its real speed, while the machine cannot keep up.'),
    pausedBecause: z.string().optional().describe('Why the server has paused it, if it has.'),
    timeZone: z.string(),
    skip: z
      .object({ from: time, to: time.nullable() })
      .nullable()
      .describe('Set while a skip runs.'),
  }),
  revision: z.string().describe('Changes whenever any view may have.'),
  damage: z.string().optional().describe('Why it cannot be opened, if it has been set aside.'),
}) satisfies z.ZodType<Lab>;

export const checkpointSchema = z.object({
  name: z.string(),
  at: time.describe("On the lab's clock."),
  createdAt: time,
}) satisfies z.ZodType<Checkpoint>;

export const timelineEntrySchema = z.object({
  number: z.int(),
  at: time,
  command: z.looseObject({ type: z.string() }),
}) satisfies z.ZodType<TimelineEntry>;

export const scenarioSummarySchema = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  system: z.string(),
  model: z.string(),
  models: z.array(z.string()),
  seed: z.int(),
  login: z.boolean(),
  origin: z.enum(['built-in', 'folder', 'uploaded']),
}) satisfies z.ZodType<ScenarioSummary>;

/** An RFC 9457 problem document. */
export const problemSchema = z.object({
  type: z.literal('about:blank'),
  title: z.string(),
  status: z.int(),
  code: z.string().describe('Stable; for programs.'),
  detail: z.string().describe('Names the cause; for people.'),
  field: z.string().optional(),
});
export type Problem = z.output<typeof problemSchema>;

export function listOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item> }> {
  return z.object({ items: z.array(item) });
}
