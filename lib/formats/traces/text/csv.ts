import {
  flagOf,
  type SizeUnit,
  type TimeUnit,
  type TraceOptions,
} from '@/lib/protocol/trace-options';
import { namedOperation } from '../operations';
import type { Reading } from '../reading';
import { dateMs, type Layout, type OperationCode } from './columns';
import { quote } from './fields';
import { ROLES, plainHeading, roleOf, sizeUnitIn, timeUnitIn, type Role } from './headings';

/** Works out the layout of a general CSV file from the options, its headings and its first rows. */

export interface Table {
  headings: string[];
  rows: string[][];
}

const EXAMPLE = '--columns time=1,op=2,offset=3,size=4,volume=5';

/** A time since 1970, or for ticks since 1601, shows its unit by its size. */
const EPOCH_RANGES: [TimeUnit, from: number, to: number][] = [
  ['s', 9e8, 4e9],
  ['ms', 9e11, 4e12],
  ['us', 9e14, 4e15],
  ['ticks', 1.25e17, 1.6e17],
  ['ns', 9e17, 4e18],
];

function unclear(reading: Reading, option: keyof TraceOptions, detail: string): never {
  return reading.refuse('ambiguous_trace', detail, option);
}

function givenColumns({ headings, rows }: Table, reading: Reading): Partial<Record<Role, number>> {
  const given: Partial<Record<Role, number>> = {};
  const width = Math.max(headings.length, ...rows.map(({ length }) => length));
  for (const pair of reading.options.columns?.split(/[,;]/).filter((each) => each.trim()) ?? []) {
    const [name, column = ''] = pair.split('=').map((part) => part.trim());
    const role = ROLES.find((each) => each === name.toLowerCase());
    if (!role || column === '')
      unclear(reading, 'columns', `${quote(pair)} is not a mapping. Write it as ${EXAMPLE}.`);
    given[role] = /^\d+$/.test(column)
      ? Number(column) - 1
      : headings.map(plainHeading).indexOf(plainHeading(column));
    if (given[role] < 0 || given[role] >= width) {
      const known = headings.length > 0 ? `, or named ${headings.map(quote).join(', ')}` : '';
      unclear(
        reading,
        'columns',
        `--columns names ${quote(column)}, but the columns are 1 to ${width}${known}.`,
      );
    }
  }
  return given;
}

function findColumns(table: Table, reading: Reading): Partial<Record<Role, number>> {
  const columns = givenColumns(table, reading);
  const taken = Object.values(columns);
  for (const role of ROLES.filter((each) => !(each in columns))) {
    const found = [...table.headings.keys()].filter(
      (column) => !taken.includes(column) && roleOf(table.headings[column]) === role,
    );
    if (found.length > 1) {
      const names = found.map((column) => quote(table.headings[column])).join(' or ');
      const detail = `The ${role} could be ${names}. Choose with --columns, as in ${role}=${found[0] + 1}.`;
      unclear(reading, 'columns', detail);
    }
    if (found.length === 0 && role !== 'time' && role !== 'volume') {
      const detail = `No column is known to hold the ${role}. Name the columns, as in ${EXAMPLE}.`;
      unclear(reading, 'columns', detail);
    }
    columns[role] = found[0];
  }
  return columns;
}

export function areWholeSectors(values: string[]): boolean {
  const numbers = values.map(Number).filter((value) => value > 0);
  return numbers.length > 0 && numbers.every((value) => value % 512 === 0);
}

function sizeUnitOf(
  role: 'offset' | 'size',
  heading: string | undefined,
  values: string[],
  reading: Reading,
): SizeUnit {
  const option = `${role}Unit` as const;
  const stated = reading.options[option] ?? sizeUnitIn(heading);
  if (stated) return stated;
  const choice = `${flagOf(option)} bytes, sectors or KB`;
  if (!areWholeSectors(values) && values.some((value) => Number(value) > 0))
    unclear(
      reading,
      option,
      `The file does not say what unit its ${role}s are in. Give ${choice}.`,
    );
  reading.notes.push(
    `The ${role}s were taken as bytes, since the first are multiples of 512. If not, give ${choice}.`,
  );
  return 'bytes';
}

function timeUnitOf(
  heading: string | undefined,
  values: string[],
  reading: Reading,
): Layout['timeUnit'] {
  if (values.some((value) => !Number.isNaN(dateMs(value)))) return 'date';
  const first = values.map(parseFloat).find(Number.isFinite) ?? 0;
  const unit = reading.options.timeUnit ?? timeUnitIn(heading);
  if (unit) return unit;
  const choice = '--time-unit s, ms, us, ns or ticks';
  const [likely] =
    EPOCH_RANGES.find(([, from, to]) => first >= from && first <= to) ??
    unclear(
      reading,
      'timeUnit',
      `The file does not say what unit its times are in. Give ${choice}.`,
    );
  reading.notes.push(`By their size, the times were taken as ${likely}. If not, give ${choice}.`);
  return likely;
}

function operationCodeOf(heading = '', values: string[], reading: Reading): OperationCode {
  const most = (matches: (value: string) => boolean): boolean =>
    2 * values.filter(matches).length >= values.length;
  if (most((value) => namedOperation(value) !== null)) return 'word';
  if (most((value) => /^(0x)?[028a]?[8a]$/i.test(value))) return 'scsi';
  if (!most((value) => /^[01]/.test(value))) return 'word';
  return (
    reading.options.readValue ??
    (/^is(read|write)$/.test(plainHeading(heading))
      ? /read/i.test(heading)
        ? '1'
        : '0'
      : unclear(
          reading,
          'readValue',
          'Operations are 0 and 1. Say which is a read, with --read-value 0 or 1.',
        ))
  );
}

export function csvLayout(table: Table, reading: Reading): Layout {
  const { headings, rows } = table;
  const { op, offset, size, volume, ...columns } = findColumns(table, reading);
  const time = reading.options.ignoresTime ? undefined : columns.time;
  const about = (column: number): [string | undefined, string[], Reading] => [
    headings[column],
    rows.map((row) => row[column] ?? ''),
    reading,
  ];
  if (time === undefined && !reading.options.ignoresTime)
    reading.notes.push(
      'No column is known to hold the time, so requests are 1 ms apart. --columns can name one.',
    );
  return {
    time: time ?? null,
    op: op!,
    offset: offset!,
    size: size!,
    volume: volume === undefined ? [] : [volume],
    fewestFields: 1 + Math.max(time ?? 0, op!, offset!, size!, volume ?? 0),
    mostFields: headings.length || Infinity,
    timeUnit: time === undefined ? 'ms' : timeUnitOf(...about(time)),
    offsetUnit: sizeUnitOf('offset', ...about(offset!)),
    sizeUnit: sizeUnitOf('size', ...about(size!)),
    operations: operationCodeOf(...about(op!)),
  };
}
