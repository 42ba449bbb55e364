import { bytesToHex } from '@noble/hashes/utils.js';
import { RefusalError } from '@/engine/core/refusal';
import { formatBytes } from '@/engine/core/units';
import { joinBytes, type Bytes } from '../bytes';
import type { Codecs } from '../codecs';
import type { Reading } from './reading';

const OTHER_PACKINGS = { zip: '504b0304', bzip2: '425a68', xz: 'fd377a58', '7z': '377abcaf' };

/** The first `length` bytes or more, and the whole stream again. */
export async function peek(source: Bytes, length: number): Promise<[head: Uint8Array, all: Bytes]> {
  const iterator = source[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  for (let held = 0; held < length; held += parts.at(-1)!.length) {
    const next = await iterator.next();
    if (next.done) break;
    parts.push(new Uint8Array(next.value));
  }
  const head = joinBytes(parts);
  async function* all(): Bytes {
    try {
      yield head;
      for (let next; !(next = await iterator.next()).done;) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return [head, all()];
}

/** The file's bytes, with gzip or zstd taken off. */
export async function* unpack(source: Bytes, reading: Reading, codecs: Codecs): Bytes {
  const [head, packed] = await peek(source, 4);
  const magic = bytesToHex(head.subarray(0, 4));
  for (const [name, start] of Object.entries(OTHER_PACKINGS)) {
    if (magic.startsWith(start))
      reading.refuse('bad_trace', `This is a ${name} file. Give it plain, or with gzip or zstd.`);
  }
  const packing = /^1f8b08/.test(magic) ? 'gzip' : /^(28b52ffd|5.2a4d18)/.test(magic) && 'zstd';
  const { mostUnpackedBytes = Infinity } = reading.options;
  let bytes = packed;
  if (packing)
    bytes = packing === 'gzip' ? codecs.gunzip(packed) : (await import('./zstd')).unzstd(packed);
  let total = 0;
  try {
    for await (const chunk of bytes) {
      if ((total += chunk.length) > mostUnpackedBytes)
        reading.refuse(
          'trace_too_large',
          `A trace is at most ${formatBytes(mostUnpackedBytes)} unpacked.`,
        );
      yield chunk;
    }
  } catch (error) {
    if (!packing || error instanceof RefusalError) throw error;
    reading.refuse('bad_trace', `Its ${packing} data cannot be read: ${(error as Error).message}.`);
  }
}
