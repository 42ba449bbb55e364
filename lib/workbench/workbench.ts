import type { Scenario } from '@/engine/scenario';
import type { ComparisonResult, Settings } from '@/lib/compare/comparison';
import type { Work } from '@/lib/compare/measure';
import { buildQuiet, type QuietLab } from '@/lib/compare/quiet';
import { runComparison, scenarioOf, type Subject } from '@/lib/compare/run';
import { unpackLab } from '@/lib/labs/lab-file';
import type { Remote } from '@/lib/threads/rpc';
import { finishInSlices } from '@/lib/threads/time-slice';
import { TraceLibrary } from '@/lib/traces/library';
import type { Trace } from '@/lib/traces/summary';
import type { TapeOptions } from '@/lib/traces/tape-file';

export interface WorkbenchListener {
  /** Null at the end of the upload. */
  nextBytes(uploadId: string): Uint8Array | null | Promise<Uint8Array | null>;
}

/** A subject as it crosses threads: a lab is its image. */
export type PackedSubject = Omit<Subject, 'source'> & { source: Uint8Array | Scenario };

async function unpack({ source, ...subject }: PackedSubject): Promise<Subject> {
  return {
    ...subject,
    source: source instanceof Uint8Array ? await unpackLab(source) : { scenario: source },
  };
}

/** Long work that belongs to no lab. It has a thread of its own, so that it slows none. */
export class Workbench {
  readonly #traces: TraceLibrary;
  readonly #progress = new Map<string, number>();

  constructor(
    tracesDir: string,
    private readonly server: Remote<WorkbenchListener>,
  ) {
    this.#traces = new TraceLibrary(tracesDir);
  }

  /** It asks for the bytes as it needs them, so an upload goes no faster than it is read. */
  addTrace(uploadId: string, options: TapeOptions): Promise<Trace> {
    const { server } = this;
    async function* upload(): AsyncIterable<Uint8Array> {
      for (let bytes; (bytes = await server.nextBytes(uploadId));) yield bytes;
    }
    return this.#traces.add(upload(), options);
  }

  async quieten(image: Uint8Array, sampling: number): Promise<Omit<QuietLab, 'simulation'>> {
    const work = buildQuiet(scenarioOf(await unpackLab(image)), {
      sampling,
      tapes: this.#traces.shelf,
      isHistory: true,
    });
    const { scenario, warnings } = await finishInSlices(work);
    return { scenario, warnings };
  }

  /** Null if it was cancelled. */
  async compare(
    id: string,
    subjects: PackedSubject[],
    settings: Settings,
  ): Promise<ComparisonResult | null> {
    this.#progress.set(id, 0);
    try {
      const work = runComparison(
        await Promise.all(subjects.map(unpack)),
        settings,
        this.#traces.shelf,
      );
      return await finishInSlices(this.#unlessCancelled(id, work));
    } finally {
      this.cancel(id);
    }
  }

  progressOf(id: string): number {
    return this.#progress.get(id) ?? 1;
  }

  cancel(id: string): void {
    this.#progress.delete(id);
  }

  *#unlessCancelled<Result>(id: string, work: Work<Result>): Work<Result | null> {
    while (this.#progress.has(id)) {
      const { done, value } = work.next();
      if (done) return value;
      if (value) this.#progress.set(id, value);
      yield;
    }
    return null;
  }
}
