import { RefusalError, conflict, refuse, unknown } from '@/engine/core/refusal';
import { randomKey } from '@/lib/formats/keys';
import type { Comparison, Settings } from '@/lib/protocol/comparison';
import { cutName } from '@/lib/protocol/lab';
import type { AnalysisWorker, PackedSubject } from '@/lib/worker/analysis-worker';
import { checkSubjectCount } from '@/lib/worker/compare/run';
import type { LabHandle } from '../labs/lab-handle';
import type { Labs } from '../labs/labs';
import { log } from '../log';
import type { Connection } from '../workers';

const MOST_RUNNING = 4;
const COMPARISONS_KEPT = 50;

export async function imageOf(lab: LabHandle): Promise<Uint8Array> {
  return (await lab.read((worker, id) => worker.save(id))).image.bytes;
}

/** Work on copies of labs. Results are quick to make again, so they are kept only in memory. */
export class Comparisons {
  readonly #all = new Map<string, Comparison>();

  constructor(
    private readonly labs: Labs,
    private readonly analysis: Connection<AnalysisWorker>,
  ) {}

  start(subjects: PackedSubject[], settings: Settings): Comparison {
    checkSubjectCount(subjects.length, settings);
    const ended = [...this.#all.values()].filter(({ state }) => state !== 'running');
    if (this.#all.size - ended.length >= MOST_RUNNING)
      refuse(
        conflict(
          'too_many_comparisons',
          `At most ${MOST_RUNNING} comparisons run at once. Wait for one, or cancel it.`,
        ),
      );
    if (ended.length >= COMPARISONS_KEPT) this.#all.delete(ended[0].id);

    const id = randomKey(8);
    const comparison: Comparison = { id, state: 'running', progress: 0, result: null, error: null };
    this.#all.set(id, comparison);
    this.analysis.api.compare(id, subjects, settings).then(
      (result) => Object.assign(comparison, { state: 'completed', progress: 1, result }),
      (error: Error) => {
        const isRefusal = error instanceof RefusalError;
        if (!isRefusal) log.error({ err: error }, 'A comparison has failed');
        comparison.state = 'failed';
        comparison.error = isRefusal
          ? error.message
          : "The comparison failed. The server's log says why.";
      },
    );
    return comparison;
  }

  async get(id: string): Promise<Comparison> {
    const comparison = this.#find(id);
    if (comparison.state === 'running')
      comparison.progress = await this.analysis.api.progressOf(id);
    return comparison;
  }

  async delete(id: string): Promise<void> {
    const { state } = this.#find(id);
    this.#all.delete(id);
    if (state === 'running') await this.analysis.api.cancel(id);
  }

  /** A new, paused lab with this one's configuration, no workloads and cold caches. */
  async rebuild(
    source: LabHandle,
    sampling: number,
    name?: string,
  ): Promise<{ lab: LabHandle; warnings: string[] }> {
    const { scenario, warnings } = await this.analysis.api.quieten(await imageOf(source), sampling);
    const usualName = `${cutName(source.record.name, 75)} (${sampling === 1 ? 'exact' : 'rebuilt'})`;
    return {
      lab: await this.labs.create({ name: name ?? usualName, scenario, speed: 0 }),
      warnings,
    };
  }

  #find(id: string): Comparison {
    return (
      this.#all.get(id) ??
      refuse(
        unknown(
          'comparison_not_found',
          `There is no comparison "${id}". They are not kept over a restart.`,
        ),
      )
    );
  }
}
