import { KB } from '@/engine/core/units';
import type { TraceFormat } from '@/lib/protocol/trace-options';
import { toUtf8, type Bytes } from '../bytes';
import type { Codecs } from '../codecs';
import { encodingOf } from '../encoding';
import { BinaryParser, detectBinary } from './binary';
import { Reading, type Batch, type ReadOptions } from './reading';
import { TextParser } from './text/lines';
import { peek, unpack } from './unpack';

const HEAD_BYTES = 3 * KB;

export interface ReadResult {
  format: TraceFormat;
  requests: number;
  otherOperations: number;
  volumeNames: string[];
  /** What was assumed or left out. */
  notes: string[];
}

/** Text has next to no control characters, whatever its encoding. */
function isText(head: Uint8Array): boolean {
  const text = new TextDecoder(encodingOf(head)).decode(head).replace(/(?<=\n)\0+$/, '');
  return 50 * (text.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0) <= text.length;
}

async function* asUtf8(source: Bytes, encoding: string): Bytes {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of source) yield toUtf8(decoder.decode(chunk, { stream: true }));
  yield toUtf8(decoder.decode());
}

function parserFor(head: Uint8Array, reading: Reading): TextParser | BinaryParser {
  const { format } = reading.options;
  if (format === 'vscsi' || format === 'oracleGeneral') {
    if (head.length > 0 && isText(head))
      reading.refuse('unknown_trace_format', `This is text, and ${format} is binary.`, 'format');
    return new BinaryParser(format, reading);
  }
  if (isText(head)) return new TextParser(reading);
  const found = format ? undefined : detectBinary(head);
  if (found) return new BinaryParser(found, reading);
  const detail = format
    ? `This is binary, and ${format} is text.`
    : 'This is neither text nor in a binary format that TierLab knows (vscsi, oracleGeneral).';
  return reading.refuse('unknown_trace_format', detail, 'format');
}

/** Reads a trace of any format in one pass and in bounded memory, handing its requests to `take`. */
export async function readTrace(
  source: Bytes,
  options: ReadOptions,
  codecs: Codecs,
  take: (batch: Batch) => void,
): Promise<ReadResult> {
  const reading = new Reading(options, take);
  const [start, bytes] = await peek(unpack(source, reading, codecs), HEAD_BYTES);
  const head = start.subarray(0, HEAD_BYTES);
  const parser = parserFor(head, reading);
  const isWide = parser instanceof TextParser && encodingOf(head) !== 'utf-8';
  for await (const chunk of isWide ? asUtf8(bytes, encodingOf(head)) : bytes) parser.push(chunk);
  parser.end();
  reading.finish();
  const { requests, otherOperations, volumeNames, notes } = reading;
  if (requests === 0) {
    const hint = parser.format === 'blkparse' ? ' Only events of action D are counted.' : '';
    reading.refuse('empty_trace', `Read as ${parser.format}, it has no reads or writes.${hint}`);
  }
  return { format: parser.format, requests, otherOperations, volumeNames, notes };
}
