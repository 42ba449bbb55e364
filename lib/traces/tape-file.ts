import { createHash } from 'node:crypto';
import { closeSync, fstatSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs';
import { DATA, createPageTable, insertPage } from '@/engine/cache/page-table';
import { sumOf } from '@/engine/core/collections';
import { invalid, refuse } from '@/engine/core/refusal';
import { BLOCK_REQUESTS, type Tape, type TapeBlock } from '@/engine/workload/tape';
import { readTrace } from './read';
import type { ReadOptions } from './reading';
import { traceSchema, type Trace } from './summary';
import { Survey } from './survey';
import type { Bytes } from './unpack';

/** A trace as it is kept for playing. docs/formats.md describes it. */
const MAGIC = Buffer.from('TTAP\x01\x00\x00\x00', 'latin1');
const BLOCK_BYTES = 23 * BLOCK_REQUESTS;
const SLICE_ENTRY_BYTES = 8;

export interface TapeOptions extends ReadOptions {
  mostRequests?: number;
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

function withFile<T>(path: string, work: (file: number) => T): T {
  const file = openSync(path, 'r');
  try {
    return work(file);
  } finally {
    closeSync(file);
  }
}

function readAt(file: number, position: number, bytes: Uint8Array): Buffer {
  if (position < 0 || readSync(file, bytes, 0, bytes.length, position) < bytes.length)
    throw new Error('it has been cut short');
  return Buffer.from(bytes.buffer);
}

export async function writeTape(path: string, source: Bytes, options: TapeOptions): Promise<Trace> {
  const { fileName, mostRequests = Infinity } = options;
  const survey = new Survey(fileName);
  const bytes = new Uint8Array(BLOCK_BYTES);
  const block = blockIn(bytes);
  const hash = createHash('sha256');
  const file = openSync(path, 'w');
  try {
    writeFileSync(file, MAGIC);
    let requests = 0;
    const read = await readTrace(source, options, (batch) => {
      if ((requests += batch.count) > mostRequests) {
        const detail = `${fileName}: A trace has at most ${mostRequests.toLocaleString('en-US')} requests.`;
        refuse(invalid('trace_too_large', detail));
      }
      bytes.fill(0);
      survey.record(batch, block);
      hash.update(bytes);
      writeFileSync(file, bytes);
    });
    const id = hash.update(read.volumeNames.join('\n').toLowerCase()).digest('hex').slice(0, 16);
    const trace = { id, name: fileName, ...survey.describe(read) };
    const json = Buffer.from(JSON.stringify(trace));
    for (const part of [survey.touchedSlices(), json, Uint32Array.of(json.length)])
      writeFileSync(file, part);
    fsyncSync(file);
    return trace;
  } finally {
    closeSync(file);
  }
}

export function readTapeSummary(path: string): Trace {
  return withFile(path, (file) => {
    if (!readAt(file, 0, new Uint8Array(MAGIC.length)).equals(MAGIC))
      throw new Error('it is not a tape that this TierLab can read');
    const end = fstatSync(file).size - 4;
    const length = Math.min(end, readAt(file, end, new Uint8Array(4)).readUInt32LE());
    return traceSchema.parse(
      JSON.parse(readAt(file, end - length, new Uint8Array(length)).toString()),
    );
  });
}

function blockAt(index: number): number {
  return MAGIC.length + index * BLOCK_BYTES;
}

/** It holds no file open, so it needs no closing. */
export function openTape(path: string): Tape {
  const { id, name, requests, spanMs, volumes } = readTapeSummary(path);
  const entries = new Uint8Array(SLICE_ENTRY_BYTES * sumOf(volumes, ({ slices }) => slices));
  withFile(path, (file) => readAt(file, blockAt(Math.ceil(requests / BLOCK_REQUESTS)), entries));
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
      withFile(path, (file) => readAt(file, blockAt(index), bytes));
      heldIndex = index;
    }
    return held;
  }
  return { id, name, requests, spanMs, volumes, sliceRanks, block };
}
