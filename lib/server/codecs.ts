import { createHash } from 'node:crypto';
import { Readable, pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { constants, createGunzip, createInflateRaw, deflateRaw } from 'node:zlib';
import { KB } from '@/engine/core/units';
import type { Bytes } from '@/lib/formats/bytes';
import type { Codecs } from '@/lib/formats/codecs';

/** Each piece is a trip to Node's thread pool, which a busy thread is slow to collect. */
const chunkSize = 256 * KB;

async function* copiesOf(source: Bytes): Bytes {
  for await (const bytes of source) yield Buffer.from(bytes);
}

export const nodeCodecs: Codecs = {
  deflate: (bytes) => promisify(deflateRaw)(bytes, { level: constants.Z_BEST_SPEED, chunkSize }),
  inflate: (packed) => createInflateRaw({ chunkSize }).end(packed),
  // A failure reaches the reader of the last stream.
  gunzip: (source) =>
    pipeline(
      Readable.from(copiesOf(source), { objectMode: false }),
      createGunzip({ chunkSize }),
      () => {},
    ),
  sha256: () => createHash('sha256'),
};
