import type { Bytes } from './bytes';

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** Packing and hashing of large files. A runtime's own are several times faster than any in JavaScript. */
export interface Codecs {
  /** Raw deflate, at its fastest. */
  deflate(bytes: Uint8Array): Promise<Uint8Array>;
  /** Each piece is the caller's to keep. */
  inflate(packed: Uint8Array): Bytes;
  gunzip(source: Bytes): Bytes;
  sha256(): Hasher;
}
