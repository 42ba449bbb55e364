import { IANAZone } from 'luxon';
import { z } from 'zod';
import { durationTextSchema, instantTextSchema, nameSchema, textSchema } from '../core/input';
import { DEFAULT_SAMPLING, samplingSchema } from '../workload/sampling';
import { exerciseSchema } from './exercise';
import { stepSchema, type Step } from './step';

const A_MONDAY_MORNING = '2026-01-05T09:00:00Z';
export const SCENARIO_FORMAT = 1;

export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 32 - 1);

const stepsSchema = z.array(stepSchema).max(25_000);
/** The fields of a command whose type is implied. They are checked when it runs. */
const fieldListSchema = z
  .array(z.looseObject({}).refine((fields) => !('type' in fields), 'has no field named "type"'))
  .max(1000)
  .default([]);

/** A lab's starting state, as the commands and skips that lead to it. What it gives is valid input again. */
export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.int().min(1).max(SCENARIO_FORMAT, 'is from a newer TierLab').default(SCENARIO_FORMAT),
  name: nameSchema.default('inline'),
  title: nameSchema.optional(),
  description: textSchema(500).default(''),
  system: z.string(),
  model: z.string(),
  seed: seedSchema.default(1),
  sampling: samplingSchema
    .default(DEFAULT_SAMPLING)
    .describe('One 64 KB chunk in this many is tracked. 1 is exact.'),
  start: instantTextSchema
    .refine((text) => /^2[01]/.test(text), 'must be in the years 2000 to 2199')
    .default(A_MONDAY_MORNING),
  timeZone: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), 'must be a time zone such as Europe/Dublin')
    .default('UTC'),
  login: z.boolean().default(false).describe('Whether the console asks for the emulated login.'),
  options: z.record(z.string(), z.unknown()).default({}).describe("The system's own settings."),
  drives: fieldListSchema.describe('The fields of drives.add, for each kind of drive.'),
  setup: stepsSchema.default([]).describe('Commands and skips, in order.'),
  setupByModel: z
    .record(z.string(), stepsSchema)
    .default({})
    .describe('Takes the place of drives and setup for a model with other hardware.'),
  workloads: fieldListSchema.describe('The fields of workload.start, for each workload.'),
  warmUp: durationTextSchema.optional().describe('Time that passes before the lab opens.'),
  events: fieldListSchema.describe(
    'Commands to run later: at a time, or after a duration from when the lab opens.',
  ),
  exercise: exerciseSchema
    .optional()
    .describe('Steps for a learner, which are graded from the lab.'),
});
export type Scenario = z.output<typeof scenarioSchema>;

/** The lists whose entries are the fields of one command. */
export const IMPLIED_COMMANDS = {
  drives: 'drives.add',
  workloads: 'workload.start',
  events: 'event.schedule',
} as const;

/** Everything that a scenario does, in order, with where in it each step is written. */
export function scenarioSteps(scenario: Scenario): { path: string; step: Step }[] {
  const listed = (path: string, steps: Step[]) =>
    steps.map((step, index) => ({ path: `${path}.${index}`, step }));
  const implied = (list: keyof typeof IMPLIED_COMMANDS) =>
    listed(
      list,
      scenario[list].map((fields) => ({ type: IMPLIED_COMMANDS[list], ...fields })),
    );
  const { model, setupByModel, warmUp } = scenario;
  return [
    ...(Object.hasOwn(setupByModel, model)
      ? listed(`setupByModel.${model}`, setupByModel[model])
      : [...implied('drives'), ...listed('setup', scenario.setup)]),
    ...implied('workloads'),
    ...(warmUp ? [{ path: 'warmUp', step: { advance: warmUp } }] : []),
    ...implied('events'),
  ];
}
