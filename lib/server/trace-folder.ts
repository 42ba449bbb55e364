import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { invalid, refuse } from '@/engine/core/refusal';
import type { Tape, TapeShelf } from '@/engine/workload/tape';
import { traceNotFound } from '@/engine/workload/trace-commands';
import type { Bytes } from '@/lib/formats/bytes';
import type { TraceLibrary } from '@/lib/formats/traces/library';
import {
  openTape,
  readTapeSummary,
  writeTape,
  type TapeFile,
  type TapeOptions,
} from '@/lib/formats/traces/tape-file';
import type { Trace } from '@/lib/protocol/trace';
import { nodeCodecs } from './codecs';
import { explainFailure } from './store/failures';

const TAPES_HELD = 8;
const TAPE = '.tape';
const UNFINISHED = '.part';

/** It holds no file open, so it needs no closing. */
function tapeFileAt(path: string): TapeFile {
  return {
    size: statSync(path).size,
    read(position, bytes) {
      const file = openSync(path, 'r');
      try {
        return readSync(file, bytes, 0, bytes.length, position);
      } finally {
        closeSync(file);
      }
    },
  };
}

async function writeTapeFile(path: string, source: Bytes, options: TapeOptions): Promise<Trace> {
  const file = openSync(path, 'w');
  try {
    const append = (bytes: Uint8Array): void => writeFileSync(file, bytes);
    const trace = await writeTape(append, source, options, nodeCodecs);
    fsyncSync(file);
    return trace;
  } finally {
    closeSync(file);
  }
}

/** The traces in one folder. Any thread may have its own, since the files are the only truth. */
export class TraceFolder implements TraceLibrary {
  /** Least recently used first. */
  readonly #held = new Map<string, Tape>();

  constructor(private readonly folder: string) {}

  readonly shelf: TapeShelf = (id) => {
    const held = this.#held.get(id);
    this.#held.delete(id);
    if (!this.#has(id)) return null;
    try {
      this.#held.set(id, held ?? openTape(tapeFileAt(this.#pathOf(id))));
    } catch {
      // A lab must not fail in mid-step. The list of traces says what is wrong.
      return null;
    }
    if (this.#held.size > TAPES_HELD) this.#held.delete(this.#held.keys().next().value!);
    return this.#held.get(id)!;
  };

  ids(): string[] {
    return this.#files(TAPE)
      .map((file) => ({
        id: file.slice(0, -TAPE.length),
        at: statSync(join(this.folder, file)).mtimeMs,
      }))
      .sort((a, b) => a.at - b.at)
      .map(({ id }) => id);
  }

  get(id: string): Trace {
    if (!this.#has(id)) refuse(traceNotFound(id));
    try {
      return readTapeSummary(tapeFileAt(this.#pathOf(id)));
    } catch {
      return refuse(invalid('trace_damaged', `Trace ${id} is damaged. Upload it again.`));
    }
  }

  async add(source: Bytes, options: TapeOptions): Promise<Trace> {
    mkdirSync(this.folder, { recursive: true });
    const draft = join(this.folder, randomBytes(8).toString('hex') + UNFINISHED);
    try {
      const { id } = await writeTapeFile(draft, source, options);
      if (!this.shelf(id)) renameSync(draft, this.#pathOf(id));
      return this.get(id);
    } catch (error) {
      throw explainFailure(error, this.folder);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  delete(id: string): void {
    if (!this.#has(id)) refuse(traceNotFound(id));
    rmSync(this.#pathOf(id));
  }

  /** Of uploads that a crash cut short. */
  removeUnfinished(): void {
    for (const file of this.#files(UNFINISHED)) rmSync(join(this.folder, file));
  }

  #files(extension: string): string[] {
    if (!existsSync(this.folder)) return [];
    return readdirSync(this.folder).filter((file) => file.endsWith(extension));
  }

  #pathOf(id: string): string {
    return join(this.folder, id + TAPE);
  }

  #has(id: string): boolean {
    return /^[\da-f]{16}$/.test(id) && existsSync(this.#pathOf(id));
  }
}
