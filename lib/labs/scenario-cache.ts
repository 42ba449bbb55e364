import { buildScenarioInSteps, type Scenario } from '@/engine/scenario';
import type { TapeShelf } from '@/engine/workload/tape';
import type { Image } from '@/lib/store/store';
import { finishInSlices } from '@/lib/threads/time-slice';
import { packLab, type LabContents } from './lab-file';
import { newStory } from './timeline';

const SCENARIOS_KEPT = 6;

/** Shared: copy it before running it. */
export interface BuiltScenario extends LabContents {
  image: Image;
}

/** Builds each scenario once, so that the next lab from it is only a copy. */
export class ScenarioCache {
  /** Least recently used first. */
  readonly #built = new Map<string, Promise<BuiltScenario>>();

  constructor(private readonly tapes?: TapeShelf) {}

  get(scenario: Scenario): Promise<BuiltScenario> {
    const key = JSON.stringify(scenario);
    const built = this.#built.get(key) ?? build(scenario, this.tapes);
    this.#built.delete(key);
    this.#built.set(key, built);
    built.catch(() => this.#built.delete(key));
    if (this.#built.size > SCENARIOS_KEPT) this.#built.delete(this.#built.keys().next().value!);
    return built;
  }
}

async function build(scenario: Scenario, tapes?: TapeShelf): Promise<BuiltScenario> {
  const { state } = await finishInSlices(buildScenarioInSteps(scenario, tapes));
  const contents = { story: newStory(scenario, state.clock.nowMs), state };
  return { ...contents, image: await packLab(contents) };
}
