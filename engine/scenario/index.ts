import { createClock } from '../core/clock';
import type { LabState } from '../core/lab-state';
import { RefusalError, invalid, refuse, type Refusal } from '../core/refusal';
import { defaultUsers } from '../core/users';
import { Simulation, type GrowthWatch } from '../simulation';
import type { SystemDefinition } from '../simulation/system';
import { systemById } from '../systems/registry';
import type { TapeShelf } from '../workload/tape';
import { scenarioSteps, type Scenario } from './schema';

export { scenarioSchema, seedSchema, type Scenario } from './schema';

export function refuseStep(
  { name }: Scenario,
  index: number,
  path: string,
  { detail, field }: Refusal,
): never {
  const where = [path, field].filter(Boolean).join('.');
  return refuse(
    invalid(
      'scenario_refused',
      `Step ${index + 1} of scenario "${name}" was refused: ${detail}`,
      where,
    ),
  );
}

/** Yields after every command and step, so that the caller can share its thread during a warm-up. */
export function* buildScenarioInSteps(
  scenario: Scenario,
  tapes?: TapeShelf,
  watch?: GrowthWatch,
): Generator<void, Simulation> {
  const simulation = createSimulation(scenario, tapes, watch);
  for (const [index, { path, step }] of scenarioSteps(scenario).entries()) {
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
      refuseStep(scenario, index, path, error.refusal);
    }
  }
  return simulation;
}

export function buildScenario(scenario: Scenario, tapes?: TapeShelf): Simulation {
  const steps = buildScenarioInSteps(scenario, tapes);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function checkModel({ models }: SystemDefinition, model: string, field: string): void {
  if (models.includes(model)) return;
  const detail = `There is no model "${model}". Use: ${models.join(', ')}.`;
  refuse(invalid('unknown_model', detail, field));
}

/** The lab before any of its scenario's steps. */
export function createSimulation(
  { model, seed, sampling, ...scenario }: Scenario,
  tapes?: TapeShelf,
  watch?: GrowthWatch,
): Simulation {
  const system = systemById(scenario.system);
  checkModel(system, model, 'model');
  for (const other of Object.keys(scenario.setupByModel)) {
    checkModel(system, other, `setupByModel.${other}`);
  }
  const core: LabState<never> = {
    system: system.id,
    model,
    seed,
    sampling,
    clock: createClock(Date.parse(scenario.start), scenario.timeZone),
    serials: {},
    jobs: [],
    alerts: [],
    events: [],
    markers: [],
    agenda: [],
    faultRules: [],
    loginRequired: scenario.login,
    loginEpoch: 0,
    users: defaultUsers(),
    simulatedIos: 0,
  };
  return new Simulation(system, system.create(core, scenario.options), tapes, watch);
}
