import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { RefusalError, conflict, invalid, refuse } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import { scenarioFromText, type ScenarioSource } from '@/lib/formats/scenarios/source';
import { decodeText } from '@/lib/formats/text';
import {
  LARGEST_SCENARIO_MB,
  ScenarioCatalogue,
  type ScenarioFile,
  type ScenarioFiles,
} from '@/lib/service/scenarios';
import { writeWhole } from './whole-file';

const SCENARIO_FILE = /^[^.].*\.(ya?ml|json)$/i;
/** On every operating system. Control characters are in no scenario's name. */
const SAFE_FILE_NAME = /^(?!\.)[^<>:"/\\|?*]+$/;
const LONGEST_FILE_NAME_BYTES = 200;

export interface Folders {
  builtIn: string;
  builtInExercises?: string;
  /** The user's own, which TierLab only reads. */
  extra?: string;
  /** Where scenarios added through the API are kept. */
  uploads?: string;
}

interface Entry extends ScenarioFile {
  path: string;
  /** Tells whether the file has changed since it was read. */
  stamp: string;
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

export function catalogueIn(folders: Folders): ScenarioCatalogue {
  return new ScenarioCatalogue(new ScenarioFolders(folders));
}

/** Reading them all takes a fifth of a second, so a process does it once, for all of its catalogues. */
const builtIns = new Map<string, Entry>();

/** A file is read again only when it has changed. */
class ScenarioFolders implements ScenarioFiles {
  #known = new Map<string, Entry>();

  constructor(private readonly folders: Folders) {}

  add(name: string, text: string): void {
    const { uploads } = this.folders;
    // The file may be what names the scenario, so its name is kept wherever that is safe.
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
  }

  delete({ name }: ScenarioFile): void {
    rmSync(join(this.folders.uploads!, name));
  }

  scan(): Entry[] {
    const { builtIn, builtInExercises, extra, uploads } = this.folders;
    const entries = [
      ...this.#scanFolder(builtIn, 'built-in'),
      ...this.#scanFolder(builtInExercises, 'built-in'),
      ...this.#scanFolder(extra, 'folder'),
      ...this.#scanFolder(uploads, 'uploaded'),
    ];
    this.#known = new Map(entries.map((entry) => [entry.path, entry]));
    for (const entry of entries) if (entry.origin === 'built-in') builtIns.set(entry.path, entry);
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
      const known = this.#known.get(path) ?? builtIns.get(path);
      return known?.stamp === stamp && known.origin === origin
        ? known
        : { name: file, path, origin, stamp, content: tryReading(path) };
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
