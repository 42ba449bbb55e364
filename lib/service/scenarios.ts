import { RefusalError, conflict, refuse, unknown } from '@/engine/core/refusal';
import { SYSTEMS } from '@/engine/systems/registry';
import { stemOf, type ScenarioSource } from '@/lib/formats/scenarios/source';
import type { ScenarioList, ScenarioSummary } from '@/lib/protocol/lab';

export const DEFAULT_SCENARIO = 'unity-demo';
export const LARGEST_SCENARIO_MB = 4;

export interface ScenarioFile {
  /** Without its folder. */
  name: string;
  origin: ScenarioSummary['origin'];
  content: ScenarioSource | RefusalError;
}

/** Wherever scenario files are kept. */
export interface ScenarioFiles {
  /** As they are now, the built-in ones first. */
  scan(): ScenarioFile[];
  /** Keeps an upload's text as it was written, comments and all. */
  add(scenarioName: string, text: string): void;
  delete(upload: ScenarioFile): void;
}

const isSameName = (a: string, b: string): boolean =>
  a.normalize().toLowerCase() === b.normalize().toLowerCase();

/** The scenarios that labs can be created from by name. An edited file is picked up at its next use. */
export class ScenarioCatalogue {
  constructor(private readonly files: ScenarioFiles) {}

  /** An exercise is a scenario with steps, and is listed apart. */
  list(kind: 'scenarios' | 'exercises' = 'scenarios'): ScenarioList {
    const list: ScenarioList = { items: [], errors: [] };
    const names: string[] = [];
    for (const { content, origin, name: fileName } of this.files.scan()) {
      if (content instanceof RefusalError) list.errors.push(content.message);
      else if (names.some((name) => isSameName(name, content.scenario.name))) {
        list.errors.push(
          `${fileName}: Another scenario is already named "${content.scenario.name}".`,
        );
      } else {
        names.push(content.scenario.name);
        if ((kind === 'exercises') === Boolean(content.scenario.exercise))
          list.items.push(summarize(content, origin));
      }
    }
    // The flagship comes first, and users' own files last.
    const rank = ({ origin, system }: ScenarioSummary): number =>
      origin === 'built-in' ? SYSTEMS.findIndex(({ id }) => id === system) : SYSTEMS.length;
    list.items.sort((a, b) => rank(a) - rank(b));
    return list;
  }

  get(name: string): ScenarioSource {
    const { content } = this.#require(name);
    if (content instanceof RefusalError) throw content;
    return content;
  }

  getExercise(name: string): ScenarioSource {
    const source = this.#find(name) && this.get(name);
    if (source?.scenario.exercise) return source;
    const known = this.list('exercises').items.map((item) => item.name);
    return refuse(
      unknown('exercise_not_found', `There is no exercise "${name}". Use: ${known.join(', ')}.`),
    );
  }

  checkNameFree({ scenario: { name } }: ScenarioSource): void {
    if (this.#find(name))
      refuse(conflict('scenario_name_in_use', `A scenario named "${name}" already exists.`));
  }

  add(source: ScenarioSource, text: string): ScenarioSummary {
    this.checkNameFree(source);
    this.files.add(source.scenario.name, text);
    return summarize(source, 'uploaded');
  }

  delete(name: string): void {
    const file = this.#require(name);
    if (file.origin !== 'uploaded')
      refuse(conflict('scenario_not_uploaded', 'Only an uploaded scenario can be deleted.'));
    this.files.delete(file);
  }

  /** A file that cannot be read is known by its file name, so that asking for it says what is wrong. */
  #find(name: string): ScenarioFile | undefined {
    const entries = this.files.scan();
    return (
      entries.find(
        ({ content }) =>
          !(content instanceof RefusalError) && isSameName(content.scenario.name, name),
      ) ??
      entries.find(
        (file) => file.content instanceof RefusalError && isSameName(stemOf(file.name), name),
      )
    );
  }

  #require(name: string): ScenarioFile {
    const known = (): string =>
      this.list()
        .items.map((item) => item.name)
        .join(', ');
    return (
      this.#find(name) ??
      refuse(unknown('scenario_not_found', `There is no scenario "${name}". Use: ${known()}.`))
    );
  }
}

function summarize({ scenario }: ScenarioSource, origin: ScenarioFile['origin']): ScenarioSummary {
  const { name, title = name, description, system, model, seed, login } = scenario;
  const models = [...(SYSTEMS.find(({ id }) => id === system)?.models ?? [model])];
  return { name, title, description, system, model, models, seed, login, origin };
}
