import { buildScenarioInSteps, type Scenario } from '@/engine/scenario';
import { packLab, type Image, type LabContents } from '@/lib/formats/lab-file';
import type { Platform } from './platform';
import { newStory } from './timeline';
import type { Turns } from './turns';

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
    private readonly platform: Platform,
    private readonly turns: Turns,
  ) {}

  get(scenario: Scenario): Promise<BuiltScenario> {
    const key = JSON.stringify(scenario);
    const built = this.#built.get(key) ?? this.#build(scenario);
    this.#built.delete(key);
    this.#built.set(key, built);
    built.catch(() => this.#built.delete(key));
    if (this.#built.size > SCENARIOS_KEPT) this.#built.delete(this.#built.keys().next().value!);
    return built;
  }

  async #build(scenario: Scenario): Promise<BuiltScenario> {
    const { traces, codecs } = this.platform;
    const { state } = await this.turns.finish(buildScenarioInSteps(scenario, traces.shelf));
    const contents = { story: newStory(scenario, state.clock.nowMs), state };
    return { ...contents, image: await packLab(contents, codecs) };
  }
}
