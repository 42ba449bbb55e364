import { buildScenarioInSteps, type Scenario } from '@/engine/scenario';
import type { Codecs } from '@/lib/formats/codecs';
import { packLab, type Image, type LabContents } from '@/lib/formats/lab-file';
import { isInterruption } from './interruption';
import { MemoryWatch } from './memory-watch';
import type { Surroundings } from './running-lab';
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

  constructor(
    private readonly surroundings: Surroundings,
    private readonly codecs: Codecs,
  ) {}

  get(scenario: Scenario): Promise<BuiltScenario> {
    const key = JSON.stringify(scenario);
    const built = this.#built.get(key) ?? this.#build(scenario);
    this.#built.delete(key);
    this.#built.set(key, built);
    // One that is too large for this thread always will be.
    built.catch((error: unknown) => isInterruption(error) || this.#built.delete(key));
    if (this.#built.size > SCENARIOS_KEPT) this.#built.delete(this.#built.keys().next().value!);
    return built;
  }

  async #build(scenario: Scenario): Promise<BuiltScenario> {
    const { turns, tapes, isShared } = this.surroundings;
    const { state } = await turns.finish(
      buildScenarioInSteps(scenario, tapes, new MemoryWatch(isShared)),
    );
    const contents = { story: newStory(scenario, state.clock.nowMs), state };
    return { ...contents, image: await packLab(contents, this.codecs) };
  }
}
