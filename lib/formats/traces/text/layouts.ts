import type { TraceFormat } from '@/lib/protocol/trace-options';
import type { Layout } from './columns';

/** A published format with one request a line. */
export interface KnownLayout extends Layout {
  /** The headings that it is published with, in order. */
  headings: string[];
  /** Tells it from others of the same shape, by the fields of a line that it can read. */
  isLikely(values: string[]): boolean;
}

const isUnixSeconds = (text: string): boolean => parseFloat(text) > 5e8 && parseFloat(text) < 5e9;

function layout(
  headings: string,
  parts: Omit<KnownLayout, 'headings' | 'fewestFields' | 'mostFields'> & Partial<Layout>,
): KnownLayout {
  const names = headings.split(',');
  return { headings: names, fewestFields: names.length, mostFields: names.length, ...parts };
}

export const LAYOUTS = {
  msr: layout('timestamp,hostname,disknumber,type,offset,size,responsetime', {
    time: 0,
    volume: [1, 2],
    op: 3,
    offset: 4,
    size: 5,
    timeUnit: 'ticks',
    offsetUnit: 'bytes',
    sizeUnit: 'bytes',
    operations: 'word',
    isLikely: ([time, host]) => parseFloat(time) > 1e16 || !/^\d+$/.test(host),
  }),
  cloudphysics: layout('version,time,op,size,lbn', {
    time: 1,
    op: 2,
    size: 3,
    offset: 4,
    volume: [],
    timeUnit: 's',
    offsetUnit: 'sectors',
    sizeUnit: 'bytes',
    operations: 'scsi',
    isLikely: ([version, , , size]) =>
      /^[12]\b/.test(version) && parseInt(size) % 512 === 0 && parseInt(size) > 0,
  }),
  tencent: layout('timestamp,offset,size,iotype,volumeid', {
    time: 0,
    offset: 1,
    size: 2,
    op: 3,
    volume: [4],
    timeUnit: 's',
    offsetUnit: 'sectors',
    sizeUnit: 'sectors',
    operations: '0',
    isLikely: ([time, , , op]) => isUnixSeconds(time) && /^\d/.test(op),
  }),
  disksim: layout('arrivaltime,device,startsector,sectors,type', {
    time: 0,
    volume: [1],
    offset: 2,
    size: 3,
    op: 4,
    timeUnit: 'ns',
    offsetUnit: 'sectors',
    sizeUnit: 'sectors',
    operations: '1',
    isLikely: ([, device, , size, op]) =>
      /^\d{1,4}(\.0+)?$/.test(device) && parseInt(size) > 0 && /^\d/.test(op),
  }),
  spc: layout('asu,lba,size,opcode,timestamp', {
    volume: [0],
    offset: 1,
    size: 2,
    op: 3,
    time: 4,
    mostFields: Infinity,
    timeUnit: 's',
    offsetUnit: 'sectors',
    sizeUnit: 'bytes',
    operations: 'word',
    isLikely: ([unit]) => /^\d{1,5}(\.0+)?$/.test(unit),
  }),
  alibaba: layout('deviceid,opcode,offset,length,timestamp', {
    volume: [0],
    op: 1,
    offset: 2,
    size: 3,
    time: 4,
    timeUnit: 'us',
    offsetUnit: 'bytes',
    sizeUnit: 'bytes',
    operations: 'word',
    isLikely: ([device]) => /^\d{1,6}(\.0+)?$/.test(device),
  }),
  systor: layout('timestamp,response,iotype,lun,offset,size', {
    time: 0,
    op: 2,
    volume: [3],
    offset: 4,
    size: 5,
    timeUnit: 's',
    offsetUnit: 'bytes',
    sizeUnit: 'bytes',
    operations: 'word',
    isLikely: ([time, response]) => isUnixSeconds(time) && /^[\d.,e-]*$/i.test(response),
  }),
  fiu: layout('timestamp,pid,process,lba,size,type,major,minor,md5', {
    time: 0,
    stretches: 2,
    offset: 3,
    size: 4,
    op: 5,
    volume: [6, 7],
    timeUnit: 'ns',
    offsetUnit: 'sectors',
    sizeUnit: 'sectors',
    operations: 'word',
    isLikely: (values) => /^[\da-f]+$/i.test(values.at(-1)!) && /^\d+$/.test(values[1]),
  }),
} satisfies Partial<Record<TraceFormat, KnownLayout>>;
