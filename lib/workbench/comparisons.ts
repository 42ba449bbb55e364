import { randomBytes } from 'node:crypto';
import { RefusalError, conflict, refuse, unknown } from '@/engine/core/refusal';
import type { Comparison, Settings } from '@/lib/compare/comparison';
import { checkSubjectCount } from '@/lib/compare/run';
import { cutName } from '@/lib/labs/lab';
import type { Connection, LabHandle } from '@/lib/labs/lab-handle';
import type { Labs } from '@/lib/labs/labs';
import { log } from '@/lib/monitoring/log';
import type { PackedSubject, Workbench } from './workbench';

const MOST_RUNNING = 4;
const COMPARISONS_KEPT = 50;

export async function imageOf(lab: LabHandle): Promise<Uint8Array> {
  return (await lab.read((host, id) => host.save(id))).image.bytes;
}

/** Work on copies of labs. Results are quick to make again, so they are kept only in memory. */
export class Comparisons {
  readonly #all = new Map<string, Comparison>();

  constructor(
    private readonly labs: Labs,
    private readonly workbench: Connection<Workbench>,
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

    const id = randomBytes(8).toString('hex');
    const comparison: Comparison = { id, state: 'running', progress: 0, result: null, error: null };
    this.#all.set(id, comparison);
    this.workbench.api.compare(id, subjects, settings).then(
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
      comparison.progress = await this.workbench.api.progressOf(id);
    return comparison;
  }

  async delete(id: string): Promise<void> {
    const { state } = this.#find(id);
    this.#all.delete(id);
    if (state === 'running') await this.workbench.api.cancel(id);
  }

  /** A new, paused lab with this one's configuration, no workloads and cold caches. */
  async rebuild(
    source: LabHandle,
    sampling: number,
    name?: string,
  ): Promise<{ lab: LabHandle; warnings: string[] }> {
    const { scenario, warnings } = await this.workbench.api.quieten(
      await imageOf(source),
      sampling,
    );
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
