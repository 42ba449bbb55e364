import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { RefusalError, conflict, invalid, refuse, unknown } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import { SYSTEMS } from '@/engine/systems/registry';
import type { ScenarioList, ScenarioSummary } from '@/lib/labs/lab';
import { writeWhole } from '@/lib/server/whole-file';
import { scenarioFromText, type ScenarioSource } from './source';
import { decodeText } from './text';

export const DEFAULT_SCENARIO = 'unity-demo';
export const LARGEST_SCENARIO_MB = 4;

const SCENARIO_FILE = /^[^.].*\.(ya?ml|json)$/i;
/** On every operating system. Control characters are in no scenario's name. */
const SAFE_FILE_NAME = /^(?!\.)[^<>:"/\\|?*]+$/;
const LONGEST_FILE_NAME_BYTES = 200;

export interface ScenarioFolders {
  builtIn: string;
  builtInExercises?: string;
  /** The user's own, which TierLab only reads. */
  extra?: string;
  /** Where scenarios added through the API are kept. */
  uploads?: string;
}

interface Entry {
  path: string;
  origin: ScenarioSummary['origin'];
  /** Tells whether the file has changed since it was read. */
  stamp: string;
  content: ScenarioSource | RefusalError;
}

export function readScenarioFile(path: string, shownAs = basename(path)): ScenarioSource {
  return scenarioFromText(decodeText(readBytes(path, shownAs), shownAs), shownAs);
}

function readBytes(path: string, shownAs: string): Uint8Array {
  try {
    if (statSync(path).size <= LARGEST_SCENARIO_MB * MB) return readFileSync(path);
  } catch (error) {
    refuse(invalid('scenario_unreadable', `${shownAs}: ${(error as Error).message}`));
  }
  const detail = `${shownAs}: A scenario file is at most ${LARGEST_SCENARIO_MB} MB.`;
  return refuse(invalid('scenario_too_large', detail));
}

/** Changes when the file does. Null if there is no file; one that cannot be examined has a stamp. */
export function fileStamp(path: string): string | null {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}` : null;
  } catch {
    return 'unreadable';
  }
}

const isSameName = (a: string, b: string): boolean =>
  a.normalize().toLowerCase() === b.normalize().toLowerCase();

/** The scenarios that labs can be created from by name. An edited file is picked up at its next use. */
export class ScenarioCatalogue {
  #known = new Map<string, Entry>();

  constructor(private readonly folders: ScenarioFolders) {}

  /** An exercise is a scenario with steps, and is listed apart. */
  list(kind: 'scenarios' | 'exercises' = 'scenarios'): ScenarioList {
    const list: ScenarioList = { items: [], errors: [] };
    const names: string[] = [];
    for (const { content, origin, path } of this.#scan()) {
      if (content instanceof RefusalError) list.errors.push(content.message);
      else if (names.some((name) => isSameName(name, content.scenario.name))) {
        list.errors.push(
          `${basename(path)}: Another scenario is already named "${content.scenario.name}".`,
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

  /** Keeps the text as it was written, comments and all. */
  add(source: ScenarioSource, text: string): ScenarioSummary {
    this.checkNameFree(source);
    const { uploads } = this.folders;
    // The file may be what names the scenario, so its name is kept wherever that is safe.
    const { name } = source.scenario;
    const isSafe = SAFE_FILE_NAME.test(name) && Buffer.byteLength(name) <= LONGEST_FILE_NAME_BYTES;
    const path = join(
      uploads!,
      `${isSafe ? name : Buffer.from(name).toString('hex').slice(0, LONGEST_FILE_NAME_BYTES)}.yaml`,
    );
    if (!isSafe && scenarioFromText(text, basename(path)).scenario.name !== name) {
      refuse(
        invalid(
          'invalid_input',
          'Give the scenario a name field, or its file a plainer name.',
          'name',
        ),
      );
    }
    if (existsSync(path))
      refuse(conflict('scenario_name_in_use', `A file named ${basename(path)} is already there.`));
    writeWhole(path, text);
    return summarize(source, 'uploaded');
  }

  delete(name: string): void {
    const { origin, path } = this.#require(name);
    if (origin !== 'uploaded')
      refuse(conflict('scenario_not_uploaded', 'Only an uploaded scenario can be deleted.'));
    rmSync(path);
  }

  /** A file that cannot be read is known by its file name, so that asking for it says what is wrong. */
  #find(name: string): Entry | undefined {
    const entries = this.#scan();
    return (
      entries.find(
        ({ content }) =>
          !(content instanceof RefusalError) && isSameName(content.scenario.name, name),
      ) ??
      entries.find(
        ({ content, path }) =>
          content instanceof RefusalError && isSameName(basename(path).replace(/\.\w+$/, ''), name),
      )
    );
  }

  #require(name: string): Entry {
    const known = (): string =>
      this.list()
        .items.map((item) => item.name)
        .join(', ');
    return (
      this.#find(name) ??
      refuse(unknown('scenario_not_found', `There is no scenario "${name}". Use: ${known()}.`))
    );
  }

  #scan(): Entry[] {
    const { builtIn, builtInExercises, extra, uploads } = this.folders;
    const entries = [
      ...this.#scanFolder(builtIn, 'built-in'),
      ...this.#scanFolder(builtInExercises, 'built-in'),
      ...this.#scanFolder(extra, 'folder'),
      ...this.#scanFolder(uploads, 'uploaded'),
    ];
    this.#known = new Map(entries.map((entry) => [entry.path, entry]));
    return entries;
  }

  #scanFolder(folder: string | undefined, origin: Entry['origin']): Entry[] {
    if (!folder || !existsSync(folder)) return [];
    const files = readdirSync(folder).filter(
      (file) => SCENARIO_FILE.test(file) && !file.endsWith('.schema.json'),
    );
    return files.sort().flatMap((file) => {
      const path = join(folder, file);
      const stamp = fileStamp(path);
      if (stamp === null) return [];
      const known = this.#known.get(path);
      return known?.stamp === stamp ? known : { path, origin, stamp, content: tryReading(path) };
    });
  }
}

function tryReading(path: string): Entry['content'] {
  try {
    return readScenarioFile(path);
  } catch (error) {
    if (error instanceof RefusalError) return error;
    return new RefusalError(
      invalid('scenario_unreadable', `${basename(path)}: ${(error as Error).message}`),
    );
  }
}

function summarize({ scenario }: ScenarioSource, origin: Entry['origin']): ScenarioSummary {
  const { name, title = name, description, system, model, seed, login } = scenario;
  const models = [...(SYSTEMS.find(({ id }) => id === system)?.models ?? [model])];
  return { name, title, description, system, model, models, seed, login, origin };
}
