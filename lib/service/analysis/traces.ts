import { RefusalError, conflict, invalid, refuse } from '@/engine/core/refusal';
import { GB, formatBytes } from '@/engine/core/units';
import type { WorkloadView } from '@/engine/workload/views';
import { randomKey } from '@/lib/formats/keys';
import type { TraceLibrary } from '@/lib/formats/traces/library';
import type { Trace, TraceList, TraceSummary } from '@/lib/protocol/trace';
import { LARGEST_TRACE_BYTES, type TraceOptions } from '@/lib/protocol/trace-options';
import type { AnalysisWorker, UploadSource } from '@/lib/worker/analysis-worker';
import type { Labs } from '../labs/labs';
import type { Connection } from '../workers';

const MOST_UNPACKED_BYTES = 16 * GB;
const MOST_REQUESTS = 200_000_000;
const MOST_TRACES = 100;

type Upload = AsyncIterator<Uint8Array>;

/** The uploads that the analysis worker is reading. */
export class Uploads implements UploadSource {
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
  constructor(
    private readonly library: TraceLibrary,
    private readonly labs: Labs,
    private readonly analysis: Connection<AnalysisWorker>,
    private readonly uploads: Uploads,
  ) {}

  list(): TraceList {
    const items: TraceSummary[] = [];
    const errors: string[] = [];
    for (const id of this.library.ids()) {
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
    return this.library.get(id);
  }

  async add(
    body: AsyncIterable<Uint8Array>,
    fileName: string,
    options: TraceOptions,
  ): Promise<Trace> {
    const uploadId = randomKey();
    const upload = limited(body);
    this.uploads.open.set(uploadId, upload);
    try {
      if (this.library.ids().length + this.uploads.open.size > MOST_TRACES)
        refuse(
          conflict('too_many_traces', `A server keeps at most ${MOST_TRACES} traces. Delete one.`),
        );
      const limits = { mostUnpackedBytes: MOST_UNPACKED_BYTES, mostRequests: MOST_REQUESTS };
      return await this.analysis.api.addTrace(uploadId, { ...options, ...limits, fileName });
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
    for (const lab of this.labs.loaded()) {
      const workloads = (await lab.view('workloads')) as WorkloadView[];
      if (workloads.some(({ trace }) => trace?.id === id && trace.state === 'playing'))
        refuse(
          conflict(
            'trace_in_use',
            `Lab "${lab.record.name}" is playing this trace. Stop it there first.`,
          ),
        );
    }
    this.library.delete(id);
  }
}
