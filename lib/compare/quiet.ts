import { RefusalError } from '@/engine/core/refusal';
import type { Simulation } from '@/engine/core/simulation';
import { createSimulation, type Scenario } from '@/engine/scenario';
import { scenarioSteps } from '@/engine/scenario/schema';
import type { Step } from '@/engine/scenario/step';

/** Commands that send I/O, or that only tidy up after it. */
const NO_CONFIGURATION = /^(workload|trace|io|alert|job|event)\.|^fault\.countRequest$/;

export interface QuietLab {
  simulation: Simulation;
  /** Builds the same again. */
  scenario: Scenario;
  warnings: string[];
}

/**
 * Builds a scenario's configuration with no I/O, so its caches are cold. A lab's sampling is fixed
 * when it is built, and this is what makes building it again exact take seconds and not hours.
 */
export function* buildQuiet(
  original: Scenario,
  sampling: number,
  tapes?: Simulation['tapes'],
): Generator<void, QuietLab> {
  const { exercise, warmUp, ...kept } = original;
  const setup: Step[] = [];
  const scenario = {
    ...kept,
    sampling,
    drives: [],
    setup,
    setupByModel: {},
    workloads: [],
    events: [],
  };
  const simulation = createSimulation(scenario, tapes);
  const warnings: string[] = [];
  const steps = scenarioSteps(original).map(({ step }) => step);
  for (const step of [...steps, { until: 'idle' }]) {
    if ('type' in step && NO_CONFIGURATION.test(step.type)) continue;
    try {
      if ('type' in step) simulation.execute(step);
      else {
        const destination = simulation.destinationOf(step);
        while (!simulation.stepTowards(destination)) yield;
      }
      setup.push(step);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      if ('type' in step)
        warnings.push(
          `With no I/O before it, ${step.type} was refused and is left out: ${error.message}`,
        );
    }
  }
  return { simulation, scenario, warnings };
}
