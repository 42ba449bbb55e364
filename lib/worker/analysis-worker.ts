import { buildScenarioInSteps, type Scenario } from '@/engine/scenario';
import type { Codecs } from '@/lib/formats/codecs';
import { packLab, unpackLab, type Image, type Story } from '@/lib/formats/lab-file';
import type { TapeOptions } from '@/lib/formats/traces/tape-file';
import type { ComparisonResult, Settings } from '@/lib/protocol/comparison';
import type { Trace } from '@/lib/protocol/trace';
import type { Work } from './compare/measure';
import { buildQuiet, type QuietLab } from './compare/quiet';
import { runComparison, scenarioOf, type Subject } from './compare/run';
import { rehearse } from './exercise-progress';
import { unpackImport } from './import-check';
import type { Platform, Remote } from './platform';
import { RunningLab } from './running-lab';
import { newStory } from './timeline';
import { Turns } from './turns';

export interface UploadSource {
  /** Null at the end of the upload. */
  nextBytes(uploadId: string): Uint8Array | null | Promise<Uint8Array | null>;
}

/** A subject as it crosses threads: a lab is its image. */
export type PackedSubject = Omit<Subject, 'source'> & { source: Uint8Array | Scenario };

async function unpack({ source, ...subject }: PackedSubject, codecs: Codecs): Promise<Subject> {
  return {
    ...subject,
    source: source instanceof Uint8Array ? await unpackLab(source, codecs) : { scenario: source },
  };
}

/** Long work that belongs to no lab. It has a thread of its own, so that it slows none. */
export class AnalysisWorker {
  readonly #turns: Turns;
  readonly #progress = new Map<string, number>();

  constructor(
    private readonly platform: Platform,
    private readonly server: Remote<UploadSource>,
  ) {
    this.#turns = new Turns(platform.clock);
  }

  ping(): void {}

  /** Builds a scenario only to learn that it can be, and that any exercise in it is sound. */
  async checkScenario(scenario: Scenario): Promise<void> {
    const [turns, tapes] = [this.#turns, this.platform.traces.shelf];
    const { state, nowMs } = await turns.finish(buildScenarioInSteps(scenario, tapes));
    const contents = { story: newStory(scenario, nowMs), state };
    if (scenario.exercise)
      await rehearse(new RunningLab(contents, 0, { turns, tapes, isShared: false }));
  }

  /** Tries a file from outside, and gives it in today's format. */
  async checkImport(
    bytes: Uint8Array,
  ): Promise<Pick<Story, 'name' | 'scenario'> & { image: Image }> {
    const {
      story: { name, ...story },
      state,
    } = await unpackImport(bytes, this.platform);
    const image = await packLab({ story, state }, this.platform.codecs);
    return { name, scenario: story.scenario, image };
  }

  /** It asks for the bytes as it needs them, so an upload goes no faster than it is read. */
  addTrace(uploadId: string, options: TapeOptions): Promise<Trace> {
    const { server } = this;
    async function* upload(): AsyncIterable<Uint8Array> {
      for (let bytes; (bytes = await server.nextBytes(uploadId));) yield bytes;
    }
    return this.platform.traces.add(upload(), options);
  }

  async quieten(image: Uint8Array, sampling: number): Promise<Omit<QuietLab, 'simulation'>> {
    const work = buildQuiet(scenarioOf(await unpackLab(image, this.platform.codecs)), {
      sampling,
      tapes: this.platform.traces.shelf,
      isHistory: true,
    });
    const { scenario, warnings } = await this.#turns.finish(work);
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
        await Promise.all(subjects.map((subject) => unpack(subject, this.platform.codecs))),
        settings,
        this.platform.traces.shelf,
      );
      return await this.#turns.finish(this.#unlessCancelled(id, work));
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
