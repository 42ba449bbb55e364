import { IANAZone } from 'luxon';
import { z } from 'zod';
import { createClock } from './core/clock';
import { instantSchema, nameSchema, textSchema } from './core/input';
import { RefusalError, invalid, refuse } from './core/refusal';
import { Simulation } from './core/simulation';
import { defaultUsers } from './core/users';
import { systemById } from './systems/registry';
import { DEFAULT_SAMPLING, samplingSchema } from './workload/sampling';

const A_MONDAY_MORNING = '2026-01-05T09:00:00Z';

export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 32 - 1);

const setupStepSchema = z.union(
  [
    z.looseObject({ type: z.string() }),
    z.strictObject({ advance: z.string() }),
    z.strictObject({ until: z.string() }),
  ],
  'must be a command with a type, or have one of advance and until',
);

const setupSchema = z.array(setupStepSchema).max(5000);

/** A lab's starting state, as the commands and skips that lead to it. */
export const scenarioSchema = z.strictObject({
  name: nameSchema.default('inline'),
  title: nameSchema.optional(),
  description: textSchema(500).default(''),
  system: z.string(),
  model: z.string(),
  seed: seedSchema.default(1),
  sampling: samplingSchema.default(DEFAULT_SAMPLING),
  start: instantSchema
    .refine(
      (ms) => ms >= Date.UTC(2000, 0) && ms < Date.UTC(2200, 0),
      'must be in the years 2000 to 2199',
    )
    .prefault(A_MONDAY_MORNING),
  timeZone: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), 'must be a time zone such as Europe/Dublin')
    .default('UTC'),
  /** Whether the console asks for the emulated login. */
  login: z.boolean().default(false),
  /** The system's own settings. */
  options: z.record(z.string(), z.unknown()).default({}),
  setup: setupSchema.default([]),
  /** Takes the place of `setup` when the model is swapped for one with other hardware. */
  setupByModel: z.record(z.string(), setupSchema).default({}),
});
export type Scenario = z.output<typeof scenarioSchema>;

/** Yields after every command and step, so that a host can share its thread during a warm-up. */
export function* buildScenarioInSteps(scenario: Scenario): Generator<void, Simulation> {
  const simulation = createSimulation(scenario);
  for (const [index, step] of (scenario.setupByModel[scenario.model] ?? scenario.setup).entries()) {
    try {
      if ('type' in step) {
        simulation.execute(step);
        yield;
      } else {
        const destination = simulation.destinationOf(step);
        while (!simulation.stepTowards(destination)) yield;
      }
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      const where = `Step ${index + 1} of scenario "${scenario.name}"`;
      refuse(
        invalid('scenario_refused', `${where} was refused: ${error.message}`, `setup.${index}`),
      );
    }
  }
  return simulation;
}

export function buildScenario(scenario: Scenario): Simulation {
  const steps = buildScenarioInSteps(scenario);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function createSimulation({ model, seed, sampling, ...scenario }: Scenario): Simulation {
  const system = systemById(scenario.system);
  if (!system.models.includes(model)) {
    const detail = `There is no model "${model}". Use: ${system.models.join(', ')}.`;
    refuse(invalid('unknown_model', detail, 'model'));
  }
  const clock = createClock(scenario.start, scenario.timeZone);
  const core = {
    system: system.id,
    model,
    seed,
    sampling,
    clock,
    serials: {},
    jobs: [],
    alerts: [],
    events: [],
    markers: [],
    loginRequired: scenario.login,
    users: defaultUsers(),
    simulatedIos: 0,
  };
  return new Simulation(system, system.create(core, scenario.options));
}
