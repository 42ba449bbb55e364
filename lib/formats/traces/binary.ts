import { KB } from '@/engine/core/units';
import { joinBytes } from '../bytes';
import { Operation, scsiOperation } from './operations';
import { BATCH_REQUESTS, BadLine, type Parser, type Reading } from './reading';

/** Formats of fixed records. They are read as 32-bit words, so the machine must be little-endian. */

export type BinaryFormat = 'vscsi' | 'oracleGeneral';

const RECORD_WORDS: Record<BinaryFormat, number> = { vscsi: 8, oracleGeneral: 6 };
const WORD = 2 ** 32;

/** In a lab an object is a read of one page. Ids past 32 bits are hashes, and are spread over 1 TB. */
const OBJECT_BYTES = 8 * KB;
const HASHED_OBJECTS = 2 ** 27;

const IS_SOUND: Record<BinaryFormat, (words: Int32Array, at: number) => boolean> = {
  vscsi: (words, at) => words[at + 3] >>> 24 === 1,
  // The position of the next access, which is -1 or the largest number if there is none.
  oracleGeneral: (words, at) =>
    words[at + 5] >>> 16 === 0 ||
    (words[at + 4] === -1 && (words[at + 5] & 0x7fffffff) === 0x7fffffff),
};

function wordsOf(bytes: Uint8Array, length: number): Int32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(aligned.buffer, aligned.byteOffset, length / 4);
}

export function detectBinary(head: Uint8Array): BinaryFormat | undefined {
  return (['vscsi', 'oracleGeneral'] as const).find((format) => {
    const records = Math.floor(head.length / 4 / RECORD_WORDS[format]);
    const words = wordsOf(head, records * 4 * RECORD_WORDS[format]);
    let sound = 0;
    for (let record = 0; record < records; record++)
      sound += +IS_SOUND[format](words, record * RECORD_WORDS[format]);
    return records > 0 && sound >= 0.9 * records;
  });
}

export class BinaryParser implements Parser {
  readonly #recordBytes: number;
  #rest: Uint8Array = new Uint8Array(0);
  #records = 0;

  constructor(
    readonly format: BinaryFormat,
    private readonly reading: Reading,
  ) {
    this.#recordBytes = 4 * RECORD_WORDS[format];
    reading.volumeNamed('0');
    if (format === 'oracleGeneral') reading.batch.objectIds = new Int32Array(2 * BATCH_REQUESTS);
  }

  push(chunk: Uint8Array): void {
    // The record that two chunks share is joined alone, so that the rest is read where it lies.
    const missing = this.#rest.length === 0 ? 0 : this.#recordBytes - this.#rest.length;
    if (missing > 0) this.#read(joinBytes([this.#rest, chunk.subarray(0, missing)]));
    if (chunk.length > missing) this.#read(chunk.subarray(missing));
  }

  end(): void {
    if (this.#rest.length > 0) this.#reportBad(this.#records + 1, 'The file ends within it.');
  }

  #read(bytes: Uint8Array): void {
    const length = bytes.length - (bytes.length % this.#recordBytes);
    const words = wordsOf(bytes, length);
    if (this.format === 'vscsi') this.#readCommands(words);
    else this.#readObjects(words);
    this.#records += length / this.#recordBytes;
    this.#rest = Uint8Array.from(bytes.subarray(length));
  }

  #readCommands(words: Int32Array): void {
    const { reading } = this;
    for (let at = 0; at < words.length; at += RECORD_WORDS.vscsi) {
      try {
        if (!IS_SOUND.vscsi(words, at)) throw new BadLine('It is not of version 1.');
        const operation = scsiOperation(words[at + 3] & 0xffff);
        const sector = (words[at + 4] >>> 0) + WORD * (words[at + 5] >>> 0);
        const timeMs = ((words[at + 6] >>> 0) + WORD * (words[at + 7] >>> 0)) / 1000;
        if (operation === Operation.Other) reading.otherOperations += 1;
        else
          reading.add(timeMs, 0, operation === Operation.Write, 512 * sector, words[at + 1] >>> 0);
      } catch (error) {
        if (!(error instanceof BadLine)) throw error;
        this.#reportBad(this.#records + at / RECORD_WORDS.vscsi + 1, error.message);
      }
    }
  }

  #readObjects(words: Int32Array): void {
    const { reading } = this;
    const { batch, options } = reading;
    const ids = batch.objectIds!;
    for (let at = 0; at < words.length;) {
      const first = batch.count;
      const end = Math.min(
        BATCH_REQUESTS,
        first + (words.length - at) / RECORD_WORDS.oracleGeneral,
      );
      if (!options.ignoresTime) this.#placeObjects(words, at, first, end);
      for (let row = first; row < end; row++, at += RECORD_WORDS.oracleGeneral) {
        ids[2 * row] = words[at + 2];
        ids[2 * row + 1] = words[at + 1];
      }
      batch.count = end;
      if (end === BATCH_REQUESTS) reading.flush();
    }
  }

  #placeObjects(words: Int32Array, from: number, first: number, end: number): void {
    const { timesMs, offsets, sizes } = this.reading.batch;
    for (let row = first, at = from; row < end; row++, at += RECORD_WORDS.oracleGeneral) {
      const low = words[at + 1];
      const high = words[at + 2];
      const hash = Math.imul(Math.imul(high, 0x9e3779b1) ^ low, 0x85ebca6b) >>> 0;
      timesMs[row] = 1000 * (words[at] >>> 0);
      offsets[row] =
        OBJECT_BYTES * (high === 0 ? low >>> 0 : Math.floor((hash / WORD) * HASHED_OBJECTS));
      sizes[row] = OBJECT_BYTES;
    }
  }

  #reportBad(record: number, fault: string): void {
    this.reading.reportBad('record', record, this.format, fault);
  }
}
