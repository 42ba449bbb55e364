import { invalid, refuse } from '@/engine/core/refusal';
import { GB } from '@/engine/core/units';
import { BLOCK_REQUESTS } from '@/engine/workload/tape';
import type { TraceFormat, TraceOptions } from '@/lib/protocol/trace-options';

export const MOST_VOLUMES = 16_384;
export const LARGEST_REQUEST_BYTES = GB;
/** A batch makes one block of a tape. */
export const BATCH_REQUESTS = BLOCK_REQUESTS;
const SKIPS_NAMED = 5;

/** Requests in file order, by column. A reader refills one batch, so copy what you keep. */
export interface Batch {
  count: number;
  /** As the file has them: from any origin, and not always rising. */
  timesMs: Float64Array;
  offsets: Float64Array;
  sizes: Int32Array;
  volumes: Uint16Array;
  writes: Uint8Array;
  /** For a trace of objects, not blocks: each id as its high word, then its low. */
  objectIds: Int32Array | null;
}

export interface ReadOptions extends TraceOptions {
  /** Names the file in messages. */
  fileName: string;
  /** Set by a caller that has no use for times, so that their unit cannot stop it. */
  ignoresTime?: boolean;
  mostUnpackedBytes?: number;
}

/** What is wrong with one line. The reader adds the file and the line's number. */
export class BadLine {
  // No Error, whose stack would cost more than the line: detection meets hundreds.
  constructor(readonly message: string) {}
}

/** One pass over one file: where parsers put requests, and what the user should be told. */
export class Reading {
  readonly volumeNames: string[] = [];
  readonly notes: string[] = [];
  requests = 0;
  /** Trims, flushes and requests of no length. */
  otherOperations = 0;
  readonly batch: Batch = {
    count: 0,
    timesMs: new Float64Array(BATCH_REQUESTS),
    offsets: new Float64Array(BATCH_REQUESTS),
    sizes: new Int32Array(BATCH_REQUESTS),
    volumes: new Uint16Array(BATCH_REQUESTS),
    writes: new Uint8Array(BATCH_REQUESTS),
    objectIds: null,
  };
  readonly #volumes = new Map<string, number>();
  #skipped = 0;

  constructor(
    readonly options: ReadOptions,
    private readonly take: (batch: Batch) => void,
  ) {}

  /** Letter case does not tell volumes apart. */
  volumeNamed(name: string): number {
    const key = name.normalize().toLowerCase();
    let volume = this.#volumes.get(key);
    if (volume === undefined) {
      if (this.#volumes.size === MOST_VOLUMES)
        this.refuse('trace_too_large', `A trace has at most ${MOST_VOLUMES} volumes.`);
      volume = this.volumeNames.push(name.replace(/\p{Cc}/gu, '\uFFFD').slice(0, 200)) - 1;
      this.#volumes.set(key, volume);
    }
    return volume;
  }

  add(timeMs: number, volume: number, isWrite: boolean, offset: number, size: number): void {
    if (size === 0) return void (this.otherOperations += 1);
    if (size > LARGEST_REQUEST_BYTES)
      throw new BadLine(`A request is at most 1 GB, and this one is ${size} bytes.`);
    if (offset + size > Number.MAX_SAFE_INTEGER) throw new BadLine('The offset is beyond 8 PB.');
    const { batch } = this;
    const row = batch.count++;
    batch.timesMs[row] = timeMs;
    batch.offsets[row] = offset;
    batch.sizes[row] = size;
    batch.volumes[row] = volume;
    batch.writes[row] = +isWrite;
    if (batch.count === BATCH_REQUESTS) this.flush();
  }

  flush(): void {
    this.requests += this.batch.count;
    if (this.batch.count > 0) this.take(this.batch);
    this.batch.count = 0;
  }

  /** Refuses the file for a bad line or record, unless it is to be read on past those. */
  reportBad(unit: 'line' | 'record', number: number, format: TraceFormat, fault: string): void {
    if (!this.options.skipBadLines) {
      const place = `${this.options.fileName}:${unit === 'line' ? '' : ' record '}${number}`;
      const detail = `${place}: ${fault} The file was read as ${format}. --skip-bad-lines reads on past such ${unit}s.`;
      refuse(invalid('bad_trace_line', detail, 'skipBadLines'));
    }
    if (++this.#skipped <= SKIPS_NAMED) this.notes.push(`Skipped ${unit} ${number}. ${fault}`);
  }

  finish(): void {
    this.flush();
    if (this.#skipped > SKIPS_NAMED) this.notes.push(`In all, ${this.#skipped} were skipped.`);
  }

  refuse(code: string, detail: string, option?: keyof TraceOptions): never {
    return refuse(invalid(code, `${this.options.fileName}: ${detail}`, option));
  }
}

/** Takes a file's bytes, in pieces of any size. */
export interface Parser {
  push(bytes: Uint8Array): void;
  end(): void;
}
