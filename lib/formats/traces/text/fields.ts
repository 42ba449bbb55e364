import { plural } from '@/engine/core/units';
import { fromUtf8, toUtf8 } from '../../bytes';
import { BadLine } from '../reading';

/**
 * Splits a line where it lies, and reads numbers straight from its bytes. A trace has tens of
 * millions of lines, and a general CSV parser makes a string of every field.
 */

const [TAB, SPACE, QUOTE, COMMA, POINT, ZERO] = toUtf8('\t ",.0');
/** Any run of spaces and tabs. */
export const BLANKS = SPACE;
export const SEPARATORS = [...toUtf8(',;\t|'), BLANKS];

const MOST_FIELDS = 256;
const LONGEST_QUOTE = 40;

export class Fields {
  bytes: Uint8Array = new Uint8Array();
  /** Empty fields at the end of the line are not counted. */
  count = 0;
  readonly starts = new Int32Array(MOST_FIELDS);
  readonly ends = new Int32Array(MOST_FIELDS);

  constructor(readonly separator: number) {}

  split(bytes: Uint8Array, from: number, to: number): void {
    const { separator, starts, ends } = this;
    const otherSeparator = separator === BLANKS ? TAB : separator;
    this.bytes = bytes;
    this.count = 0;
    for (let field = 0, at = from; at < to && field < MOST_FIELDS; field++, at++) {
      while (at < to && (bytes[at] === SPACE || (bytes[at] === TAB && separator !== TAB))) at++;
      let start = at;
      if (bytes[at] === QUOTE) {
        for (start = ++at; at < to && (bytes[at] !== QUOTE || bytes[at + 1] === QUOTE); at++)
          if (bytes[at] === QUOTE) at++;
      }
      const isQuoted = start > from && bytes[start - 1] === QUOTE;
      const quoteEnd = at;
      while (at < to && bytes[at] !== separator && bytes[at] !== otherSeparator) at++;
      let end = Math.min(at, to);
      while (end > start && bytes[end - 1] <= SPACE) end--;
      // What follows a closing quote stays in the field, so that it is seen to be wrong.
      if (isQuoted && end === quoteEnd + 1) end--;
      starts[field] = start;
      ends[field] = end;
      if (end > start) this.count = field + 1;
    }
    // A spreadsheet saves a line with spaces in it as one quoted cell.
    if (
      this.count === 1 &&
      separator === BLANKS &&
      starts[0] > from &&
      bytes[starts[0] - 1] === QUOTE
    )
      this.split(bytes, starts[0], ends[0]);
  }

  text(field: number): string {
    if (field >= this.count) return '';
    return fromUtf8(this.bytes.subarray(this.starts[field], this.ends[field]))
      .replaceAll('""', '"')
      .trim();
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  /** The lower-case letter or the digit of a field that is one character long, or else 0. */
  letter(field: number): number {
    return this.ends[field] === this.starts[field] + 1 ? this.bytes[this.starts[field]] | 32 : 0;
  }

  /** Mixes the field into a hash, for looking a name up without making a string of it. */
  hash(field: number, seed: number): number {
    let hash = Math.imul(seed, 31);
    for (let at = this.starts[field]; at < this.ends[field]; at++)
      hash = Math.imul(hash ^ this.bytes[at], 0x01000193);
    return hash;
  }

  equals(field: number, expected: Uint8Array): boolean {
    const start = this.starts[field];
    if (this.ends[field] - start !== expected.length) return false;
    for (let at = 0; at < expected.length; at++)
      if (this.bytes[start + at] !== expected[at]) return false;
    return true;
  }

  integer(field: number, what: string): number {
    const { bytes } = this;
    const end = this.ends[field];
    let at = this.starts[field];
    let value = at < end ? 0 : NaN;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      value = value * 10 + digit;
    }
    if (at === end && value >= 0) return value;
    const text = this.text(field);
    if (/^\+?\d+([.,]0{1,2})?$/.test(text)) return parseInt(text, 10);
    if (/^0x[\da-f]+$/i.test(text)) return Number(text);
    if (/^\d([.,]\d+)?e\+?\d+$/i.test(text))
      this.reject(field, what, 'has been rounded by a spreadsheet. Save the column as text');
    return this.reject(
      field,
      what,
      /^\d{1,3}([.,\s']\d{3})+$/.test(text)
        ? 'has separators. Save the column as plain digits'
        : 'is not a whole number',
    );
  }

  /** A fraction may follow a point or a comma. NaN if the field is no number. */
  decimal(field: number): number {
    const { bytes } = this;
    const end = this.ends[field];
    let at = this.starts[field];
    let value = at < end ? 0 : NaN;
    let scale = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) {
        value = value * 10 + digit;
        scale *= 10;
      } else if ((bytes[at] === POINT || bytes[at] === COMMA) && scale === 0) scale = 1;
      else break;
    }
    if (at !== end) value = Number(this.text(field).replace(',', '.') || NaN);
    else if (scale > 0) value /= scale;
    return Number.isFinite(value) ? value : NaN;
  }

  reject(field: number, what: string, fault: string): never {
    const text = this.text(field);
    throw new BadLine(text ? `The ${what} ${quote(text)} ${fault}.` : `The ${what} is missing.`);
  }
}

/** A file's own text, made safe for a message. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD')}"`;
}

/** A spreadsheet's error, such as #N/A, is a damaged request and no comment. */
export function isComment(values: string[]): boolean {
  const isErrorCell = values.length >= 3 && /^#(N\/A|[A-Z/0]+[!?]|#+)$/i.test(values[0]);
  return values[0].startsWith('#') && !isErrorCell;
}

export function checkFieldCount({ count }: Fields, fewest: number, most: number): void {
  if (count >= fewest && count <= most) return;
  const expected = count < fewest ? fewest : most;
  throw new BadLine(`This line has ${plural(count, 'field')}, where ${expected} are expected.`);
}
