import { GB } from '@/engine/core/units';

export const TRACE_FORMATS = [
  'msr',
  'cloudphysics',
  'tencent',
  'disksim',
  'blkparse',
  'fio',
  'spc',
  'alibaba',
  'systor',
  'fiu',
  'vscsi',
  'oracleGeneral',
  'csv',
] as const;
export type TraceFormat = (typeof TRACE_FORMATS)[number];

/** Of an upload. The command line reads any length. */
export const LARGEST_TRACE_BYTES = 2 * GB;

/** A tick is Windows's, of 100 ns. */
export const TIME_UNIT_MS = { s: 1000, ms: 1, us: 1e-3, ns: 1e-6, ticks: 1e-4 };
export type TimeUnit = keyof typeof TIME_UNIT_MS;

export const SIZE_UNIT_BYTES = { bytes: 1, sectors: 512, KB: 1024 };
export type SizeUnit = keyof typeof SIZE_UNIT_BYTES;

/** What settles a file that does not speak for itself. Each is also a flag, such as `--time-unit`. */
export interface TraceOptions {
  format?: TraceFormat;
  columns?: string;
  timeUnit?: TimeUnit;
  offsetUnit?: SizeUnit;
  sizeUnit?: SizeUnit;
  readValue?: '0' | '1';
  skipBadLines?: boolean;
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
