import {
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
} from '@/engine/cache/page-table';
import { sumOf } from '@/engine/core/collections';
import { invalid, refuse } from '@/engine/core/refusal';
import { KB, plural } from '@/engine/core/units';
import { CHUNKS_PER_SLICE, CHUNK_BYTES } from '@/engine/workload/sampling';
import { TapeFlag, type TapeBlock, type TapeVolume } from '@/engine/workload/tape';
import { SIZE_CLASSES_KB, type Trace } from '@/lib/protocol/trace';
import { DistinctCounter } from './distinct';
import type { ReadResult } from './read';
import type { Batch } from './reading';
import { SteadyClock } from './steady-clock';
import { StreamDetector } from './streams';

/** 256 TB. */
const MOST_SLICES = 2 ** 20;

/** Makes a tape's blocks from a file's requests, and adds up what a preview shows. */
export class Survey {
  readonly #clock = new SteadyClock();
  readonly #streams = new StreamDetector();
  readonly #chunks = new DistinctCounter();
  readonly #slices = createPageTable(1, 0);
  readonly #volumes: Omit<TapeVolume, 'name'>[] = [];
  readonly #sizes = new Float64Array(SIZE_CLASSES_KB.length + 1);
  #sequentialRequests = 0;
  #writeBytes = 0;

  constructor(private readonly fileName: string) {}

  record({ count, timesMs, offsets, sizes, volumes, writes }: Batch, block: TapeBlock): void {
    for (let row = 0; row < count; row++) {
      const offset = offsets[row];
      const size = sizes[row];
      const volume = volumes[row];
      const isSequential = this.#streams.isSequential(volume, writes[row], offset, size);
      block.timesMs[row] = this.#clock.advance(timesMs[row]);
      block.offsets[row] = offset;
      block.sizes[row] = size;
      block.volumes[row] = volume;
      block.flags[row] = writes[row] * TapeFlag.Write + +isSequential * TapeFlag.Sequential;

      const totals = this.#totalsOf(volume);
      totals.requests += 1;
      totals.reads += 1 - writes[row];
      totals.bytes += size;
      totals.slices += this.#touch(volume, offset, size);
      this.#sequentialRequests += +isSequential;
      this.#writeBytes += writes[row] * size;
      this.#sizes[Math.min(SIZE_CLASSES_KB.length, 32 - Math.clz32((size - 1) / (4 * KB)))] += 1;
    }
  }

  /** Each slice that is touched, as its volume and its number, in order. */
  touchedSlices(): Int32Array {
    const { nodes } = this.#slices;
    const pairs: [number, number][] = [];
    forEachPage(this.#slices, (page) =>
      pairs.push([nodes[page + KEY_HIGH], nodes[page + KEY_LOW]]),
    );
    return Int32Array.from(pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat());
  }

  describe({ volumeNames, notes, ...read }: ReadResult): Omit<Trace, 'id' | 'name'> {
    const volumes = volumeNames.map((name, volume) => ({ name, ...this.#totalsOf(volume) }));
    const { nowMs, stepsBack, jumps } = this.#clock;
    return {
      ...read,
      reads: sumOf(volumes, ({ reads }) => reads),
      sequentialRequests: this.#sequentialRequests,
      readBytes: sumOf(volumes, ({ bytes }) => bytes) - this.#writeBytes,
      writeBytes: this.#writeBytes,
      spanMs: nowMs,
      workingSetBytes: this.#chunks.count * CHUNK_BYTES,
      sizes: [...this.#sizes].map((requests, at) => ({
        upToKB: SIZE_CLASSES_KB[at] ?? null,
        requests,
      })),
      volumeCount: volumes.length,
      notes: [
        ...notes,
        ...(stepsBack > 0
          ? [`Time steps back ${plural(stepsBack, 'time')}. Requests keep the file's order.`]
          : []),
        ...(jumps > 0
          ? [`Time wraps, or jumps by over a day, ${plural(jumps, 'time')}. Such a gap is closed.`]
          : []),
      ],
      volumes,
    };
  }

  #totalsOf(volume: number): Omit<TapeVolume, 'name'> {
    return (this.#volumes[volume] ??= { requests: 0, reads: 0, bytes: 0, slices: 0 });
  }

  /** Returns how many slices are touched for the first time. */
  #touch(volume: number, offset: number, size: number): number {
    const table = this.#slices;
    const before = table.size;
    const first = Math.floor(offset / CHUNK_BYTES);
    for (let chunk = first; chunk * CHUNK_BYTES < offset + size; chunk++) {
      this.#chunks.add((volume << 16) | (chunk / 2 ** 32), chunk | 0);
      if (chunk !== first && chunk % CHUNKS_PER_SLICE !== 0) continue;
      const slice = (chunk / CHUNKS_PER_SLICE) | 0;
      if (findPage(table, volume, slice) === NO_PAGE) insertPage(table, volume, slice, 0);
    }
    if (table.size > MOST_SLICES) {
      const detail = `${this.fileName}: Its requests are scattered over more than 256 TB. Check the unit of its offsets.`;
      refuse(invalid('trace_too_large', detail, 'offsetUnit'));
    }
    return table.size - before;
  }
}
