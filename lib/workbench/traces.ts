import { randomUUID } from 'node:crypto';
import { RefusalError, conflict, invalid, refuse } from '@/engine/core/refusal';
import { GB, formatBytes } from '@/engine/core/units';
import type { WorkloadView } from '@/engine/workload/views';
import type { Connection } from '@/lib/labs/lab-handle';
import type { Labs } from '@/lib/labs/labs';
import { TraceLibrary } from '@/lib/traces/library';
import { LARGEST_TRACE_BYTES, type TraceOptions } from '@/lib/traces/options';
import type { Trace, TraceList, TraceSummary } from '@/lib/traces/summary';
import type { Workbench, WorkbenchListener } from './workbench';

const MOST_UNPACKED_BYTES = 16 * GB;
const MOST_REQUESTS = 200_000_000;
const MOST_TRACES = 100;

type Upload = AsyncIterator<Uint8Array>;

/** The uploads that the workbench is reading. */
export class Uploads implements WorkbenchListener {
  readonly open = new Map<string, Upload>();

  async nextBytes(uploadId: string): Promise<Uint8Array | null> {
    const { value } = await this.open.get(uploadId)!.next();
    // A copy, since a view would cross threads with the whole of its buffer.
    return value ? new Uint8Array(value) : null;
  }
}

async function* limited(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const bytes of body) {
    if ((total += bytes.length) > LARGEST_TRACE_BYTES)
      refuse(
        invalid('body_too_large', `A trace file is at most ${formatBytes(LARGEST_TRACE_BYTES)}.`),
      );
    yield bytes;
  }
}

/** The server's traces, which any of its labs can play. */
export class Traces {
  readonly #library: TraceLibrary;

  constructor(
    folder: string,
    private readonly labs: Labs,
    private readonly workbench: Connection<Workbench>,
    private readonly uploads: Uploads,
  ) {
    this.#library = new TraceLibrary(folder);
    this.#library.removeUnfinished();
  }

  list(): TraceList {
    const items: TraceSummary[] = [];
    const errors: string[] = [];
    for (const id of this.#library.ids()) {
      try {
        const { volumes, ...summary } = this.get(id);
        items.push(summary);
      } catch (error) {
        if (!(error instanceof RefusalError)) throw error;
        errors.push(error.message);
      }
    }
    return { items, errors };
  }

  get(id: string): Trace {
    return this.#library.get(id);
  }

  async add(
    body: AsyncIterable<Uint8Array>,
    fileName: string,
    options: TraceOptions,
  ): Promise<Trace> {
    const uploadId = randomUUID();
    const upload = limited(body);
    this.uploads.open.set(uploadId, upload);
    try {
      if (this.#library.ids().length + this.uploads.open.size > MOST_TRACES)
        refuse(
          conflict('too_many_traces', `A server keeps at most ${MOST_TRACES} traces. Delete one.`),
        );
      const limits = { mostUnpackedBytes: MOST_UNPACKED_BYTES, mostRequests: MOST_REQUESTS };
      return await this.workbench.api.addTrace(uploadId, { ...options, ...limits, fileName });
    } finally {
      // A browser shows no answer that comes before it has sent everything.
      try {
        while (!(await upload.next()).done);
      } finally {
        this.uploads.open.delete(uploadId);
      }
    }
  }

  async delete(id: string): Promise<void> {
    // A journalled command could not be replayed without its trace.
    await this.labs.saveJournalled();
    for (const lab of this.labs.handles().filter(({ host }) => host !== null)) {
      const workloads = (await lab.view('workloads')) as WorkloadView[];
      if (workloads.some(({ trace }) => trace?.id === id && trace.state === 'playing'))
        refuse(
          conflict(
            'trace_in_use',
            `Lab "${lab.record.name}" is playing this trace. Stop it there first.`,
          ),
        );
    }
    this.#library.delete(id);
  }
}
