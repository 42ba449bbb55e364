import { invalid, refuse } from '@/engine/core/refusal';
import { KB, plural } from '@/engine/core/units';
import type { TraceFormat } from '@/lib/protocol/trace-options';
import { joinBytes, startsWithBytes, toUtf8 } from '../../bytes';
import { BadLine, type Parser, type Reading } from '../reading';
import { detectDialect, type Dialect } from './detect';
import { Fields, isComment } from './fields';
import type { Line } from './sample';

export const LONGEST_TRACE_LINE_BYTES = 16 * KB;
const SAMPLE_LINES = 200;
const [LF, CR, HASH] = toUtf8('\n\r#');
const BYTE_ORDER_MARK = toUtf8('\uFEFF');
/** DOS ends a file with the first, and some tools pad one with the second. */
const PADDING = /^[\s\x1a\0]*$/;

/** Cuts UTF-8 text into lines, learns the dialect from the first of them, and reads them all. */
export class TextParser implements Parser {
  #rest: Uint8Array = new Uint8Array();
  #lineNumber = 0;
  #comments = 0;
  #sample: Line[] = [];
  #dialect: Dialect | null = null;
  #fields!: Fields;

  constructor(private readonly reading: Reading) {}

  get format(): TraceFormat {
    return this.#dialect!.format;
  }

  push(chunk: Uint8Array): void {
    // A plain view, since a subclass's slice() may not copy.
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    // Only the line that two chunks share is copied.
    const shared = bytes.indexOf(LF) + 1;
    const joined = joinBytes([this.#rest, shared > 0 ? bytes.subarray(0, shared) : bytes]);
    const ending = shared > 0 || joined.length <= LONGEST_TRACE_LINE_BYTES ? LF : CR;
    this.#rest = this.#takeLines(joined, ending);
    if (shared > 0) this.#rest = this.#takeLines(bytes.subarray(shared), LF).slice();
    if (this.#rest.length > LONGEST_TRACE_LINE_BYTES) this.#refuseLong(this.#lineNumber + 1);
  }

  end(): void {
    const last = this.#takeLines(this.#rest, CR);
    this.#takeLine(last, 0, last.length);
    if (this.#dialect === null) this.#detect();
    if (this.#comments > 0)
      this.reading.notes.push(
        `It has ${plural(this.#comments, 'comment line')} among its requests.`,
      );
  }

  /** Returns the unfinished line. An old Mac ends its lines with CR alone. */
  #takeLines(bytes: Uint8Array, ending: number): Uint8Array {
    let start = 0;
    for (let end; (end = bytes.indexOf(ending, start)) >= 0; start = end + 1)
      this.#takeLine(bytes, start, end);
    return bytes.subarray(start);
  }

  #takeLine(bytes: Uint8Array, from: number, end: number): void {
    const number = ++this.#lineNumber;
    if (end - from > LONGEST_TRACE_LINE_BYTES) this.#refuseLong(number);
    let start = from;
    while (bytes[start] === 0xef && startsWithBytes(bytes.subarray(start, end), BYTE_ORDER_MARK))
      start += 3;
    if (this.#dialect !== null) return this.#read(bytes, start, end, number);
    if (PADDING.test(String.fromCharCode(...bytes.subarray(start, end)))) return;
    this.#sample.push({ number, bytes: bytes.slice(start, end) });
    if (this.#sample.length === SAMPLE_LINES) this.#detect();
  }

  #detect(): void {
    this.#dialect = detectDialect(this.#sample, this.reading);
    this.#fields = new Fields(this.#dialect.separator);
    for (const { number, bytes } of this.#sample.splice(0))
      if (number >= this.#dialect.firstLine) this.#read(bytes, 0, bytes.length, number);
  }

  #read(bytes: Uint8Array, start: number, end: number, number: number): void {
    const fields = this.#fields;
    fields.split(bytes, start, end);
    if (fields.count === 0) return;
    if (bytes[fields.starts[0]] === HASH && isComment(fields.texts()))
      return void (this.#comments += 1);
    try {
      this.#dialect!.readLine(fields);
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      const values = fields.texts();
      if (PADDING.test(values.join('')) || values.join() === this.#dialect!.headings.join()) return;
      this.reading.reportBad('line', number, this.format, error.message);
    }
  }

  #refuseLong(number: number): never {
    const detail = `${this.reading.options.fileName}:${number}: A line is at most ${LONGEST_TRACE_LINE_BYTES / KB} KB long.`;
    return refuse(invalid('bad_trace_line', detail));
  }
}
