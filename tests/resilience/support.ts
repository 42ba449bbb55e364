import { createHash } from 'node:crypto';
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { MB } from '@/engine/core/units';

const HEADER_BYTES = 38;

/** A lab file with a true checksum, whatever its packed body is. */
export function labFileOf(body: Buffer): Buffer {
  return Buffer.concat([
    Buffer.from('TLAB\x02\x00', 'latin1'),
    createHash('sha256').update(body).digest(),
    body,
  ]);
}

export function deflateBomb(megabytes: number): Buffer {
  const block = deflateRawSync(Buffer.alloc(MB), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array(megabytes).fill(block), deflateRawSync('')]);
}

/** The story, the state and its arrays. */
export function partsOf(file: Buffer): Buffer[] {
  const body = inflateRawSync(file.subarray(HEADER_BYTES));
  const parts = [];
  for (let at = 0; at < body.length; at += 4 + parts.at(-1)!.length)
    parts.push(body.subarray(at + 4, at + 4 + body.readUInt32LE(at)));
  return parts;
}

export function labFileWith(parts: Buffer[]): Buffer {
  const flat = Buffer.concat(
    parts.flatMap((part) => [Buffer.from(Uint32Array.of(part.length).buffer), part]),
  );
  return labFileOf(deflateRawSync(flat, { level: 1 }));
}
