import { dateMs } from './columns';
import type { Table } from './csv';
import { BLANKS, Fields, isComment } from './fields';
import { roleOf } from './headings';

/** A text file's first lines, split by one separator into titles, a header and rows. */

export interface Line {
  number: number;
  bytes: Uint8Array;
}

export interface Sample extends Table {
  separator: number;
  titles: Line[];
  lines: Line[];
}

const MOST_TITLE_LINES = 20;
export const FIO_START = /^(fio version [23] iolog|(\d+ )?\S+ add)$/i;

function valuesOf({ bytes }: Line, separator: number): string[] {
  const fields = new Fields(separator);
  fields.split(bytes, 0, bytes.length);
  return fields.texts();
}

function countNumbers(values: string[]): number {
  return values.filter((value) => /^[+-]?\d[\d\s.,e+-]*$/i.test(value) || dateMs(value) > 0).length;
}

/** A request that is damaged must not pass for a title, so this is generous. */
function looksLikeData(values: string[]): boolean {
  return countNumbers(values) >= Math.max(2, 0.4 * values.length);
}

export function sampleOf(all: Line[], separator: number): Sample {
  const split = all
    .map((line) => ({ line, values: valuesOf(line, separator) }))
    .filter(({ values }) => values.length > 0 && !(isComment(values) && values.length < 3));
  const isStart = ({ values }: (typeof split)[number]): boolean =>
    !isComment(values) && (looksLikeData(values) || FIO_START.test(values.join(' ')));
  // The rows of a wide export may be mostly text.
  const found = split.some(isStart)
    ? split.findIndex(isStart)
    : split.findIndex(({ values }) => countNumbers(values) >= 2);
  const start = found >= 0 && found <= MOST_TITLE_LINES ? found : 0;
  const titles = split.slice(0, start);
  const data = split.slice(start).filter(({ values }) => !isComment(values));
  const header = titles.findLast(
    ({ values }) =>
      values.length >= 3 && (values.some(roleOf) || values.length === data[0]?.values.length),
  );
  return {
    separator,
    titles: titles.map(({ line }) => line),
    headings: header?.values ?? [],
    lines: data.map(({ line }) => line),
    rows: data.map(({ values }) => values),
  };
}

/** By the separator that makes the most rows look like requests. */
export function likeliestSample(samples: Sample[]): Sample {
  const agreement = ({ rows, separator }: Sample): number =>
    rows.filter(({ length }) => length >= 3).length - (separator === BLANKS ? 0.5 : 0);
  const numbers = ({ rows }: Sample): number => rows.filter(looksLikeData).length;
  const width = ({ rows }: Sample): number => rows[0]?.length ?? 0;
  return samples.toSorted(
    (a, b) => agreement(b) + numbers(b) - agreement(a) - numbers(a) || width(b) - width(a),
  )[0];
}
