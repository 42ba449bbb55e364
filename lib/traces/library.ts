import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { invalid, refuse } from '@/engine/core/refusal';
import type { Tape, TapeShelf } from '@/engine/workload/tape';
import { traceNotFound } from '@/engine/workload/trace-commands';
import { explainFailure } from '@/lib/store/failures';
import type { Trace } from './summary';
import { openTape, readTapeSummary, writeTape, type TapeOptions } from './tape-file';
import type { Bytes } from './unpack';

const TAPES_HELD = 8;
const TAPE = '.tape';
const UNFINISHED = '.part';

/** The traces in one folder. Any thread may have its own, since the files are the only truth. */
export class TraceLibrary {
  /** Least recently used first. */
  readonly #held = new Map<string, Tape>();

  constructor(private readonly folder: string) {}

  readonly shelf: TapeShelf = (id) => {
    const held = this.#held.get(id);
    this.#held.delete(id);
    if (!this.#has(id)) return null;
    try {
      this.#held.set(id, held ?? openTape(this.#pathOf(id)));
    } catch {
      // A lab must not fail in mid-step. The list of traces says what is wrong.
      return null;
    }
    if (this.#held.size > TAPES_HELD) this.#held.delete(this.#held.keys().next().value!);
    return this.#held.get(id)!;
  };

  /** Oldest first. */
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
      return readTapeSummary(this.#pathOf(id));
    } catch {
      return refuse(invalid('trace_damaged', `Trace ${id} is damaged. Upload it again.`));
    }
  }

  /** The same requests make the same trace, which keeps the name that it had. */
  async add(source: Bytes, options: TapeOptions): Promise<Trace> {
    mkdirSync(this.folder, { recursive: true });
    const draft = join(this.folder, randomBytes(8).toString('hex') + UNFINISHED);
    try {
      const { id } = await writeTape(draft, source, options);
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
