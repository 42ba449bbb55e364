import {
  SIZE_UNIT_BYTES,
  TIME_UNIT_MS,
  type SizeUnit,
  type TimeUnit,
} from '@/lib/protocol/trace-options';
import { toUtf8 } from '../../bytes';
import { Operation, namedOperation, scsiOperation } from '../operations';
import type { Reading } from '../reading';
import { checkFieldCount, type Fields } from './fields';
import { volumeFinder } from './volumes';

/** Reads one line, which is not blank, or throws `BadLine`. */
export type LineReader = (fields: Fields) => void;

/** How operations are written: as words, as SCSI opcodes in hex, or as a digit that means a read. */
export type OperationCode = 'word' | 'scsi' | '0' | '1';

/** Where a format that is one request a line keeps each part of it. Columns count from 0. */
export interface Layout {
  /** Null where there is none. */
  time: number | null;
  op: number;
  offset: number;
  size: number;
  volume: number[];
  fewestFields: number;
  mostFields: number;
  /** A field that may hold spaces, so that those after it are counted from the end. */
  stretches?: number;
  timeUnit: TimeUnit | 'date';
  offsetUnit: SizeUnit;
  sizeUnit: SizeUnit;
  operations: OperationCode;
}

/** The pace of a trace that has no times. */
export const UNTIMED_GAP_MS = 1;

function operationOf(fields: Fields, column: number, code: OperationCode): Operation {
  const text = fields.text(column);
  const named = code === 'scsi' && /^[\da-f]$/i.test(text) ? null : namedOperation(text);
  if (named !== null) return named;
  if (code === 'word') return fields.reject(column, 'operation', 'is neither a read nor a write');
  if (code === 'scsi') {
    if (/^(0x)?[\da-f]{1,2}$/i.test(text)) return scsiOperation(parseInt(text, 16));
    return fields.reject(column, 'operation', 'is not a SCSI opcode in hex');
  }
  if (!/^[01]([.,]0+)?$/.test(text)) fields.reject(column, 'operation', 'is neither 0 nor 1');
  return text[0] === code ? Operation.Read : Operation.Write;
}

/** A file spells its operations in few ways, so each is worked out once. */
function operationFinder(code: OperationCode): (fields: Fields, column: number) => Operation {
  const known: { spelling: Uint8Array; operation: Operation }[] = [];
  return (fields, column) => {
    for (let index = 0; index < known.length; index++)
      if (fields.equals(column, known[index].spelling)) return known[index].operation;
    const operation = operationOf(fields, column, code);
    if (known.length < 16) known.push({ spelling: toUtf8(fields.text(column)), operation });
    return operation;
  };
}

/** ISO 8601, or the same with a space. Only differences matter, so one with no zone is taken as UTC. */
export function dateMs(text: string): number {
  const parts = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))? ?(Z|[+-]\d\d:?\d\d)?$/i.exec(
    text,
  );
  if (!parts) return NaN;
  const [, day, time, fraction = '0', zone = 'Z'] = parts;
  return Date.parse(`${day}T${time}${zone.toUpperCase()}`) + 1000 * Number(`0.${fraction}`);
}

export function columnReader(layout: Layout, reading: Reading): LineReader {
  const { time, op, offset, size, volume, fewestFields, mostFields, stretches, timeUnit } = layout;
  const offsetBytes = SIZE_UNIT_BYTES[layout.offsetUnit];
  const sizeBytes = SIZE_UNIT_BYTES[layout.sizeUnit];
  const unitMs = timeUnit === 'date' ? 1 : TIME_UNIT_MS[timeUnit];
  const findVolume = volumeFinder(reading);
  const findOperation = operationFinder(layout.operations);
  let timeMs = 0;

  return (fields) => {
    if (stretches !== undefined && fields.count > mostFields) {
      const extra = fields.count - mostFields;
      fields.starts.copyWithin(stretches, stretches + extra, fields.count);
      fields.ends.copyWithin(stretches, stretches + extra, fields.count);
      fields.count = mostFields;
    }
    checkFieldCount(fields, fewestFields, mostFields);
    const operation = findOperation(fields, op);
    if (operation === Operation.Other) return void (reading.otherOperations += 1);
    if (time === null) timeMs += UNTIMED_GAP_MS;
    else timeMs = timeUnit === 'date' ? dateMs(fields.text(time)) : fields.decimal(time) * unitMs;
    if (!Number.isFinite(timeMs))
      fields.reject(
        time!,
        'time',
        timeUnit === 'date' ? 'is not a date and time' : 'is not a number',
      );
    const start = fields.integer(offset, 'offset') * offsetBytes;
    const length = fields.integer(size, 'size') * sizeBytes;
    if (length === 0) return void (reading.otherOperations += 1);
    reading.add(timeMs, findVolume(fields, volume), operation === Operation.Write, start, length);
  };
}
