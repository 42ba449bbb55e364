import { BadLine, type Reading } from '../reading';
import type { Fields } from './fields';

const MOST_SPELLINGS = 100_000;

/** Finds the volume that some fields name, making a string only for a spelling that is new. */
export function volumeFinder(reading: Reading): (fields: Fields, columns: number[]) => number {
  const known = new Map<number, { spelling: Uint8Array[]; volume: number }>();
  return (fields, columns) => {
    let hash = 0;
    for (let part = 0; part < columns.length; part++) hash = fields.hash(columns[part], hash);
    // Cut to a small integer, which a Map holds without boxing it.
    hash >>= 2;
    const found = known.get(hash);
    let isSame = found !== undefined;
    for (let part = 0; isSame && part < columns.length; part++)
      isSame = fields.equals(columns[part], found!.spelling[part]);
    if (isSame) return found!.volume;

    const parts = columns.map((column) => fields.text(column));
    if (parts.includes('')) throw new BadLine('The volume is missing.');
    const volume = reading.volumeNamed(parts.join('_') || '0');
    const spelling = columns.map((column) =>
      Uint8Array.from(fields.bytes.subarray(fields.starts[column], fields.ends[column])),
    );
    if (known.size < MOST_SPELLINGS) known.set(hash, { spelling, volume });
    return volume;
  };
}
