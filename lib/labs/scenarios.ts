import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { parseInput } from '@/engine/core/input';
import { refuse, unknown } from '@/engine/core/refusal';
import { scenarioSchema, type Scenario } from '@/engine/scenario';
import { systemById } from '@/engine/systems/registry';

export const DEFAULT_SCENARIO = 'unity-demo';

export interface ScenarioSummary extends Pick<
  Scenario,
  'name' | 'title' | 'description' | 'system' | 'model' | 'seed' | 'login'
> {
  /** What `model` can be swapped for. */
  models: readonly string[];
}

/** The scenarios that labs can be created from by name. */
export class ScenarioCatalogue {
  readonly #scenarios: Scenario[];

  constructor(folder: string) {
    this.#scenarios = readdirSync(folder)
      .filter((file) => file.endsWith('.yaml'))
      .sort()
      .map((file) =>
        parseInput(scenarioSchema, parse(readFileSync(join(folder, file), 'utf8')), file),
      );
  }

  list(): ScenarioSummary[] {
    return this.#scenarios.map(({ name, title, description, system, model, seed, login }) => ({
      name,
      title,
      description,
      system,
      model,
      seed,
      login,
      models: systemById(system).models,
    }));
  }

  get(name: string): Scenario {
    const known = this.#scenarios.map((scenario) => scenario.name).join(', ');
    return (
      this.#scenarios.find((scenario) => scenario.name === name) ??
      refuse(unknown('scenario_not_found', `There is no scenario "${name}". Use: ${known}.`))
    );
  }
}
