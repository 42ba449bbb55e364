import type { Scenario } from '@/engine/scenario';
import { scenariosDir } from '@/lib/server/package';
import { catalogueIn } from '@/lib/server/scenario-folders';

/** A demo's objects without its load and its history, so that it builds at once. */
export function idleDemo(system: string): Scenario {
  const { scenario } = catalogueIn({ builtIn: scenariosDir }).get(`${system}-demo`);
  const setup = scenario.setup.filter(
    (step) => !('advance' in step) && !('type' in step && step.type === 'workload.start'),
  );
  return { ...scenario, setup: [...setup, { until: 'idle' }], workloads: [], warmUp: undefined };
}
