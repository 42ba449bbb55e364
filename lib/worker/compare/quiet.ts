import { RefusalError } from '@/engine/core/refusal';
import { createSimulation, refuseStep, type Scenario } from '@/engine/scenario';
import { scenarioSteps } from '@/engine/scenario/schema';
import type { Step } from '@/engine/scenario/step';
import type { Simulation } from '@/engine/simulation';
import type { TapeShelf } from '@/engine/workload/tape';

/** Commands that send I/O, or that only tidy up after it. */
const NO_CONFIGURATION = /^(workload|trace|io|alert)\.|^(job\.delete|fault\.countRequest)$/;

export interface QuietLab {
  simulation: Simulation;
  /** Builds the same again. */
  scenario: Scenario;
  warnings: string[];
}

export interface QuietOptions {
  sampling: number;
  tapes?: TapeShelf;
  /** It has run before, so a step that is refused now is no mistake of its author's. */
  isHistory?: boolean;
}

function sendsIo(command: unknown): boolean {
  return NO_CONFIGURATION.test((command as { type?: string } | undefined)?.type ?? '');
}

/** Returns the steps that were taken in its place. */
function* runQuietly(simulation: Simulation, step: Step): Generator<void, Step[]> {
  if (!('type' in step)) {
    const destination = simulation.destinationOf(step);
    while (!simulation.stepTowards(destination)) yield;
    return [step];
  }
  if (sendsIo(step)) return [];
  const { id } = simulation.execute(step);
  if (step.type !== 'event.schedule' || !sendsIo(step.command)) return [step];
  // Set and then cancelled, so that later events keep their ids.
  const cancel = { type: 'event.cancel', event: id };
  simulation.execute(cancel);
  return [step, cancel];
}

/**
 * Builds a scenario's configuration with no I/O, so its caches are cold. A lab's sampling is fixed
 * when it is built, and this is what makes building it again exact take seconds and not hours.
 */
export function* buildQuiet(
  original: Scenario,
  { sampling, tapes, isHistory }: QuietOptions,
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
  const steps = [...scenarioSteps(original), { path: '', step: { until: 'idle' } }];
  for (const [index, { path, step }] of steps.entries()) {
    try {
      setup.push(...(yield* runQuietly(simulation, step)));
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      if (!isHistory && error.refusal.kind !== 'conflict')
        refuseStep(original, index, path, error.refusal);
      if ('type' in step && step.type !== 'event.cancel')
        warnings.push(
          `With no I/O before it, ${step.type} was refused and is left out: ${error.message}`,
        );
    }
  }
  return { simulation, scenario, warnings };
}
