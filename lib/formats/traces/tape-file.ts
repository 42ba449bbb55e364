import { bytesToHex } from '@noble/hashes/utils.js';
import { DATA, createPageTable, insertPage } from '@/engine/cache/page-table';
import { sumOf } from '@/engine/core/collections';
import { invalid, refuse } from '@/engine/core/refusal';
import { BLOCK_REQUESTS, type Tape, type TapeBlock } from '@/engine/workload/tape';
import { traceSchema, type Trace } from '@/lib/protocol/trace';
import { fromUtf8, numberIn, startsWithBytes, toUtf8, type Bytes } from '../bytes';
import type { Codecs } from '../codecs';
import { readTrace } from './read';
import type { ReadOptions } from './reading';
import { Survey } from './survey';

/** A trace as it is kept for playing. docs/formats.md describes it. */
const MAGIC = toUtf8('TTAP\x01\x00\x00\x00');
const BLOCK_BYTES = 23 * BLOCK_REQUESTS;
const SLICE_ENTRY_BYTES = 8;

export interface TapeOptions extends ReadOptions {
  mostRequests?: number;
}

/** Where a tape is kept. */
export interface TapeFile {
  readonly size: number;
  /** Fills `bytes` from `position` on, and answers with how many there were. */
  read(position: number, bytes: Uint8Array): number;
}

function blockIn({ buffer }: Uint8Array): TapeBlock {
  const rows = BLOCK_REQUESTS;
  return {
    timesMs: new Float64Array(buffer, 0, rows),
    offsets: new Float64Array(buffer, 8 * rows, rows),
    sizes: new Int32Array(buffer, 16 * rows, rows),
    volumes: new Uint16Array(buffer, 20 * rows, rows),
    flags: new Uint8Array(buffer, 22 * rows, rows),
  };
}

function readAt(file: TapeFile, position: number, bytes: Uint8Array): Uint8Array {
  if (position < 0 || file.read(position, bytes) < bytes.length)
    throw new Error('it has been cut short');
  return bytes;
}

/** `append` must be done with its bytes when it returns. */
export async function writeTape(
  append: (bytes: Uint8Array) => void,
  source: Bytes,
  options: TapeOptions,
  codecs: Codecs,
): Promise<Trace> {
  const { fileName, mostRequests = Infinity } = options;
  const survey = new Survey(fileName);
  const bytes = new Uint8Array(BLOCK_BYTES);
  const block = blockIn(bytes);
  const hash = codecs.sha256();
  append(MAGIC);
  let requests = 0;
  const read = await readTrace(source, options, codecs, (batch) => {
    if ((requests += batch.count) > mostRequests) {
      const detail = `${fileName}: A trace has at most ${mostRequests.toLocaleString('en-US')} requests.`;
      refuse(invalid('trace_too_large', detail));
    }
    bytes.fill(0);
    survey.record(batch, block);
    hash.update(bytes);
    append(bytes);
  });
  hash.update(toUtf8(read.volumeNames.join('\n').toLowerCase()));
  const id = bytesToHex(hash.digest()).slice(0, 16);
  const trace = { id, name: fileName, ...survey.describe(read) };
  const json = toUtf8(JSON.stringify(trace));
  for (const part of [survey.touchedSlices(), json, Uint32Array.of(json.length)])
    append(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
  return trace;
}

export function readTapeSummary(file: TapeFile): Trace {
  if (!startsWithBytes(readAt(file, 0, new Uint8Array(MAGIC.length)), MAGIC))
    throw new Error('it is not a tape that this TierLab can read');
  const end = file.size - 4;
  const length = Math.min(end, numberIn(readAt(file, end, new Uint8Array(4))));
  return traceSchema.parse(
    JSON.parse(fromUtf8(readAt(file, end - length, new Uint8Array(length)))),
  );
}

function blockAt(index: number): number {
  return MAGIC.length + index * BLOCK_BYTES;
}

export function openTape(file: TapeFile): Tape {
  const { id, name, requests, spanMs, volumes } = readTapeSummary(file);
  const entries = new Uint8Array(SLICE_ENTRY_BYTES * sumOf(volumes, ({ slices }) => slices));
  readAt(file, blockAt(Math.ceil(requests / BLOCK_REQUESTS)), entries);
  const pairs = new Int32Array(entries.buffer);
  const sliceRanks = createPageTable(1, 1);
  for (let at = 0, rank = 0; at < pairs.length; at += 2) {
    rank = pairs[at] === pairs[at - 2] ? rank + 1 : 0;
    const page = insertPage(sliceRanks, pairs[at], pairs[at + 1], 0);
    sliceRanks.nodes[page + DATA] = rank;
  }

  const bytes = new Uint8Array(BLOCK_BYTES);
  const held = blockIn(bytes);
  let heldIndex = -1;
  function block(index: number): TapeBlock {
    if (index !== heldIndex) {
      heldIndex = -1;
      readAt(file, blockAt(index), bytes);
      heldIndex = index;
    }
    return held;
  }
  return { id, name, requests, spanMs, volumes, sliceRanks, block };
}
