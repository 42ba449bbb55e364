import { closeSync, openSync, writeSync } from 'node:fs';
import { createRandom, nextFraction } from '@/engine/core/random';

const RECORD_WORDS = 6;
const RECORDS_PER_WRITE = 65_536;

/** Keys from 0, drawn by a Zipf law. Popularity is shuffled over them, so a key says nothing of it. */
export function zipfStream(accesses: number, keys: number, exponent: number): Int32Array {
  const random = createRandom(1, 0);
  const cumulative = new Float64Array(keys);
  const keyOfRank = new Int32Array(keys);
  let total = 0;
  for (let rank = 0; rank < keys; rank++) {
    cumulative[rank] = total += (rank + 1) ** -exponent;
    const other = Math.floor(nextFraction(random) * (rank + 1));
    keyOfRank[rank] = keyOfRank[other];
    keyOfRank[other] = rank;
  }
  return new Int32Array(accesses).map(() => {
    const point = nextFraction(random) * total;
    let low = 0;
    for (let high = keys - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] < point) low = middle + 1;
      else high = middle;
    }
    return keyOfRank[low];
  });
}

/** As libCacheSim's oracleGeneral, at 10,000 accesses a second. */
export function writeOracleFile(path: string, stream: Int32Array): void {
  const file = openSync(path, 'w');
  for (let from = 0; from < stream.length; from += RECORDS_PER_WRITE) {
    const keys = stream.subarray(from, from + RECORDS_PER_WRITE);
    const words = new Int32Array(RECORD_WORDS * keys.length);
    keys.forEach((key, index) =>
      words.set([(from + index) / 10_000, key + 1, 0, 4096, -1, -1], RECORD_WORDS * index),
    );
    writeSync(file, words);
  }
  closeSync(file);
}
