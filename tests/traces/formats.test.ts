import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readTrace } from '@/lib/formats/traces/read';
import type { TraceFormat } from '@/lib/protocol/trace-options';
import { nodeCodecs } from '@/lib/server/codecs';
import {
  REQUESTS,
  TEXT_FORMATS,
  oracleOf,
  piecesOf,
  read,
  refusalOfReading,
  rowsOf,
  textOf,
  vscsiOf,
} from './support';
import { ZSTD_SAMPLE } from './zstd-sample';

const FORMATS = Object.keys(TEXT_FORMATS) as TraceFormat[];
const ONE_VOLUME = REQUESTS.map((request) => ({ ...request, volume: 0 }));
const expectedOf = (format: string) =>
  ['cloudphysics', 'vscsi'].includes(format) ? ONE_VOLUME : REQUESTS;

const join = (rows: string[][], separator: string) =>
  rows.map((row) => row.join(separator)).join('\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** One frame of blocks that are stored as they are. */
function rawZstd(text: string): Buffer {
  const bytes = Buffer.from(text);
  const block = Buffer.alloc(3);
  block.writeUIntLE((bytes.length << 3) | 1, 0, 3);
  return Buffer.concat([Buffer.from('28b52ffd0058', 'hex'), block, bytes]);
}

const SAVED: Record<
  string,
  (text: string, rows: string[][], format: TraceFormat) => string | Buffer
> = {
  'as published': (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'as UTF-16': (text) => utf16(`\uFEFF${text}`),
  'as UTF-16, big-endian and unmarked': (text) => utf16(text).swap16(),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with semicolons': (_, rows) => join(rows, ';'),
  'with semicolons and decimal commas': (_, rows) => join(rows, ';').replaceAll('.', ','),
  'with tabs': (_, rows) => join(rows, '\t'),
  'with spaces after its separators': (_, rows, format) =>
    join(rows, `${TEXT_FORMATS[format]![1]}  `),
  'under a title': (text) => `Database server, week 12\n\n${text}`,
  'under a header': (_, rows, format) => {
    const [header, separator] = TEXT_FORMATS[format]!;
    return join([header.split(' '), ...rows.slice(-REQUESTS.length)], separator);
  },
  'with blank lines': (text) => `\n${text.replaceAll('\n', '\n\n  \n')}`,
  'with empty rows': (_, rows) =>
    join([...rows.slice(0, 3), ['', '', '', ''], ...rows.slice(3)], ';'),
  'in upper case': (text) => text.toUpperCase(),
  'in lower case': (text) => text.toLowerCase(),
  'with quotes': (_, rows, format) =>
    join(
      rows.map((row) => row.map((cell) => `"${cell}"`)),
      TEXT_FORMATS[format]![1],
    ),
  'with no final newline': (text) => text.trimEnd(),
  'with gzip': (text) => gzipSync(text),
  'with gzip, in two members': (text) =>
    Buffer.concat([gzipSync(text.slice(0, 50)), gzipSync(text.slice(50))]),
  'with zstd, in two frames': (text) =>
    Buffer.concat([rawZstd(text.slice(0, 50)), rawZstd(text.slice(50))]),
};

describe.each(FORMATS)('a trace in the %s format', (format) => {
  it.each(Object.keys(SAVED))('is the same %s', async (way) => {
    const content = SAVED[way](textOf(format), rowsOf(format), format);
    expect(await read(content, {}, 37)).toMatchObject({ format, found: expectedOf(format) });
  });

  it('has a bad line reported by its number, or counted when asked', async () => {
    const lines = textOf(format).split('\n');
    const bad = [
      ...lines.slice(0, 4),
      '',
      lines[4].replace(/\b(90\d{8}|46\d{11})\b/, '12x4'),
      ...lines.slice(4),
    ].join('\n');
    expect((await refusalOfReading(bad)).detail).toMatch(
      /^file:6: The (offset|sector) "12x4" is not a whole number/,
    );
    const { found, notes } = await read(bad, { skipBadLines: true });
    expect(found).toEqual(expectedOf(format));
    expect(notes.join()).toContain('Skipped line 6.');
  });

  it('is refused where its last line is cut short', async () => {
    const rows = rowsOf(format);
    const cut = join([...rows, rows.at(-1)!.slice(0, -1)], TEXT_FORMATS[format]![1]);
    expect((await refusalOfReading(cut)).detail).toContain(`file:${rows.length + 1}: `);
  });
});

describe('formats of their own kind', () => {
  it('cloudphysics needs no header, and leaves out other SCSI commands', async () => {
    const rows = [...rowsOf('cloudphysics').slice(1), ['1', '5012', '35', '512', '0']];
    expect(await read(join(rows, ','))).toMatchObject({
      format: 'cloudphysics',
      found: ONE_VOLUME,
      otherOperations: 1,
    });
  });

  it('follows a published header whose columns have been moved, or that comes again', async () => {
    const rows = rowsOf('systor').map((row) => row.toReversed());
    expect(await read(join([...rows.slice(0, 5), rows[0], ...rows.slice(5)], ','))).toMatchObject({
      format: 'systor',
      found: REQUESTS,
    });
  });

  it('blkparse counts a request once, and passes over flushes, discards and its summary', async () => {
    const text = [
      '8,16 3 1 0.1 36 Q R 8 + 8 [a b]',
      '8,16 3 2 0.2 36 D R 8 + 8 [a b]',
      '8,16 3 3 0.3 36 C R 8 + 8 [0]',
      '8,16 3 4 0.4 36 D FN [kworker/3:1H]',
      '8,16 3 5 0.5 36 D DS 64 + 8 [fstrim]',
      '8,16 3 6 0.6 36 D R 36 (12 00 00) [scsi_id]',
      '8,16 3 7 0.7 36 D FWFS 16 + 16 [jbd2]',
      'CPU3 (8,16):',
      ' Reads Queued: 1, 4KiB\t Writes Queued: 0, 0KiB',
    ].join('\n');
    const { found, otherOperations } = await read(text);
    expect(found.map(({ isWrite, offset, size }) => [isWrite, offset, size])).toEqual([
      [false, 4096, 4096],
      [true, 8192, 8192],
    ]);
    expect(otherOperations).toBe(3);
  });

  it('fio version 2 takes its time from its waits', async () => {
    const text =
      'fio version 2 iolog\nf add\nf open\nf read 0 512\nf wait 250000 0\nf trim 0 512\nf write 512 512\nf close';
    expect(await read(text)).toMatchObject({
      format: 'fio',
      otherOperations: 1,
      found: [{ ms: 0 }, { ms: 250, isWrite: true }],
    });
  });

  it('fiu allows spaces in a process name, and spc extra fields and empty requests', async () => {
    expect((await read(textOf('fiu').replaceAll('nfsd', 'Web Content'))).found).toEqual(REQUESTS);
    const spc = await read(`${textOf('spc').replaceAll('\n', ',Alpha,NT\n')}0,8,0,r,12.5`);
    expect(spc).toMatchObject({ format: 'spc', found: REQUESTS, otherOperations: 1 });
  });

  it('reads vscsi and oracleGeneral, in pieces that split their records', async () => {
    expect(await read(gzipSync(vscsiOf()), {}, 7)).toMatchObject({
      format: 'vscsi',
      found: ONE_VOLUME,
    });
    const { format, found } = await read(
      oracleOf(Array.from({ length: 500 }, (_, id) => BigInt(id))),
      {},
      13,
    );
    expect([format, found.length, found[499]]).toEqual([
      'oracleGeneral',
      500,
      { ms: 499_000, volume: 0, isWrite: false, offset: 499 * 8192, size: 8192 },
    ]);
  });

  it('reads what the zstd program wrote', async () => {
    expect(await read(ZSTD_SAMPLE, {}, 11)).toMatchObject({ format: 'alibaba', requests: 3000 });
  });
});

describe('a general CSV file', () => {
  it('is read by the columns and units that are given', async () => {
    const text = join(
      REQUESTS.map((r) =>
        ['x', +!r.isWrite, r.size / 512, r.offset / 512, r.ms, r.volume].map(String),
      ),
      ',',
    );
    const options = {
      columns: 'op=2, size=3, offset=4, time=5, volume=6',
      timeUnit: 'ms',
      offsetUnit: 'sectors',
      sizeUnit: 'sectors',
      readValue: '1',
    } as const;
    expect(await read(text, options)).toMatchObject({ format: 'csv', found: REQUESTS, notes: [] });
  });

  it('is not taken for a published format of the same shape, when its header says otherwise', async () => {
    const rows = REQUESTS.map((r) =>
      [1.5e9 + r.ms / 1000, r.offset, r.size, +r.isWrite, r.volume].map(String),
    );
    const text = join([['time', 'offset', 'size', 'is_write', 'volume'], ...rows], ',');
    const { format, found, notes } = await read(text);
    expect([format, found]).toEqual(['csv', REQUESTS]);
    expect(notes.join(' ')).toMatch(/--time-unit.*--offset-unit.*--size-unit/);
  });

  it('may be mostly text, under headings of its own', async () => {
    const text =
      'Who,Why,Where,Kind,Site,Rack,Place,Amount\nann,a,b,read,c,d,7,8\nbo,a,b,write,c,d,9,16';
    const options = {
      columns: 'op=kind,offset=Place,size=Amount',
      offsetUnit: 'KB',
      sizeUnit: 'KB',
    } as const;
    expect((await read(text, options)).found).toMatchObject([
      { offset: 7168 },
      { isWrite: true, size: 16_384 },
    ]);
  });

  it('may have dates for its times', async () => {
    const text =
      'Date,Type,Offset (bytes),Bytes\n2026-01-05 09:00:00.25,read,0,512\n2026-01-05T10:00:01+01:00,write,0,512';
    expect((await read(text)).found.map(({ ms }) => ms)).toEqual([0, 750]);
  });

  it.each([
    ['timeUnit', 'time,op,offset,size\n1,R,512,512', '--time-unit s, ms'],
    ['offsetUnit', 'time_s,op,offset,size\n1,R,7,512', '--offset-unit bytes, sectors'],
    ['sizeUnit', 'time_s,op,lba,size\n1,R,7,8', '--size-unit bytes, sectors'],
    ['readValue', 'time_s,op,lba,bytes\n1,0,7,8', '--read-value 0 or 1'],
    ['columns', 'time_s,op,lba,offset,bytes\n1,R,7,8,9', 'The offset could be "lba" or "offset"'],
    ['columns', 'time_s,op,where,bytes\n1,R,7,8', 'No column is known to hold the offset'],
    ['format', '1500000000,8,8,1,1', 'This could be tencent or disksim'],
  ])('names %s where that is unclear', async (field, text, cause) => {
    expect(await refusalOfReading(text)).toMatchObject({
      code: 'ambiguous_trace',
      field,
      detail: expect.stringContaining(cause),
    });
  });

  it('says which unit it took for the times of disksim', async () => {
    expect((await read(textOf('disksim'))).notes.join()).toMatch(/taken as ns.*--time-unit/);
    expect((await read('0.5 0 8 8 1\n2.5 0 16 8 1')).found[1].ms).toBe(2);
    expect(await read('5 0 8 8 1\n7 0 16 8 1', { timeUnit: 's' })).toMatchObject({
      notes: [],
      found: [{}, { ms: 2000 }],
    });
  });
});

describe('a file that cannot be read', () => {
  const msr = textOf('msr');
  it.each([
    ['is empty', '', 'no reads or writes'],
    ['has only a header', 'time,op,offset,size', 'a header, and no requests'],
    ['is prose', 'Dear \x1b[31mall', 'Line 1, "Dear \uFFFD[31mall", is in no format'],
    ['is a zip file', Buffer.from('504b03040000', 'hex'), 'This is a zip file'],
    ['is other binary', Buffer.alloc(480, 3), 'neither text nor'],
    ['is cut gzip', gzipSync(msr).subarray(0, 60), 'gzip data cannot be read'],
    ['is cut zstd', ZSTD_SAMPLE.subarray(0, 40), 'zstd data cannot be read'],
    [
      'asks zstd for a window of 1 GB',
      Buffer.from('28b52ffd00a0010000', 'hex'),
      'window is over 128 MB',
    ],
    ['ends within a record', vscsiOf().subarray(0, 100), 'record 4: The file ends within it'],
    ['has a damaged first line', msr.replace(/^\d+/, '#N/A'), 'file:1: The time "#N/A"'],
    ['has been rounded', `${msr}1,hm,0,Read,4.608E+12,512,1`, 'rounded by a spreadsheet'],
    [
      'has a request of 2 GB',
      `${msr}1,hm,0,Read,0,2147483648,1`,
      'file:13: A request is at most 1 GB',
    ],
    ['has an endless line', msr + 'x'.repeat(200_000), 'file:13: A line is at most 16 KB'],
  ])('says so if it %s', async (_, content, cause) => {
    expect((await refusalOfReading(content)).detail).toContain(cause);
  });

  it('is refused as soon as it unpacks to more than is allowed', async () => {
    const bomb = piecesOf(gzipSync(Buffer.alloc(20 << 20, '\n')));
    await expect(
      readTrace(bomb, { fileName: 'f', mostUnpackedBytes: 1 << 20 }, nodeCodecs, () => {}),
    ).rejects.toThrow('f: A trace is at most 1.0 MB unpacked.');
  });
});
