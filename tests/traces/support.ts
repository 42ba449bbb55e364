import { RefusalError } from '@/engine/core/refusal';
import { readTrace } from '@/lib/formats/traces/read';
import type { TraceFormat, TraceOptions } from '@/lib/protocol/trace-options';
import { nodeCodecs } from '@/lib/server/codecs';

export interface Request {
  ms: number;
  volume: number;
  isWrite: boolean;
  offset: number;
  size: number;
}

/** Whole seconds and sectors, so that every format can hold them. */
export const REQUESTS: Request[] = Array.from({ length: 12 }, (_, index) => ({
  ms: index * 1000,
  volume: index % 2,
  isWrite: index % 3 === 0,
  offset: 512 * (9_000_000_001 + ((index * 7) % 5) * 24),
  size: 4096 * (1 + (index % 4)),
}));

const EPOCH = 1_500_000_000;
const letter = (request: Request) => (request.isWrite ? 'W' : 'R');

/** Each format's header, separator and fields, written from its published description. */
export const TEXT_FORMATS: Partial<
  Record<TraceFormat, [string, string, (request: Request) => unknown[]]>
> = {
  msr: [
    'Timestamp Hostname DiskNumber Type Offset Size ResponseTime',
    ',',
    (r) => [
      128166386783630000n + BigInt(r.ms * 10_000),
      'hm',
      r.volume,
      r.isWrite ? 'Write' : 'Read',
      r.offset,
      r.size,
      77,
    ],
  ],
  cloudphysics: [
    'version time op size lbn',
    ',',
    (r) => [1, 5000 + r.ms / 1000, r.isWrite ? '2a' : '88', r.size, r.offset / 512],
  ],
  tencent: [
    'Timestamp Offset Size IOType VolumeID',
    ',',
    (r) => [EPOCH + r.ms / 1000, r.offset / 512, r.size / 512, +r.isWrite, r.volume],
  ],
  disksim: [
    'time device sector sectors type',
    ' ',
    (r) => [7 + r.ms * 1e6, r.volume, r.offset / 512, r.size / 512, +!r.isWrite],
  ],
  spc: [
    'ASU LBA Size Opcode Timestamp',
    ',',
    (r) => [r.volume, r.offset / 512, r.size, letter(r), (r.ms / 1000).toFixed(6)],
  ],
  alibaba: [
    'device_id opcode offset length timestamp',
    ',',
    (r) => [r.volume, letter(r), r.offset, r.size, EPOCH * 1e6 + r.ms * 1000],
  ],
  systor: [
    'Timestamp Response IOType LUN Offset Size',
    ',',
    (r) => [
      (EPOCH + r.ms / 1000 + 0.5).toFixed(3),
      r.volume ? '' : 0.0003,
      letter(r),
      r.volume,
      r.offset,
      r.size,
    ],
  ],
  fiu: [
    'ts pid process lba size op major minor md5',
    ' ',
    (r) => [
      89e12 + r.ms * 1e6,
      4892,
      'nfsd',
      r.offset / 512,
      r.size / 512,
      letter(r),
      6,
      r.volume,
      '531e779d',
    ],
  ],
  blkparse: [
    'dev cpu seq time pid action rwbs sector plus sectors process',
    ' ',
    (r) => [
      `8,${r.volume}`,
      3,
      4,
      (r.ms / 1000).toFixed(9),
      3645,
      'D',
      r.isWrite ? 'WS' : 'RA',
      r.offset / 512,
      '+',
      r.size / 512,
      '[java]',
    ],
  ],
  fio: [
    'fio version 3 iolog',
    ' ',
    (r) => [r.ms * 1000, `/dev/sd${r.volume}`, r.isWrite ? 'write' : 'read', r.offset, r.size],
  ],
  csv: [
    'Size_KB LUN Time_ms Operation LBA',
    ',',
    (r) => [r.size / 1024, `lun${r.volume}`, r.ms, letter(r), r.offset / 512],
  ],
};

export function rowsOf(format: TraceFormat, requests = REQUESTS): string[][] {
  const [header, , fields] = TEXT_FORMATS[format]!;
  const rows = requests.map((request) => fields(request).map(String));
  return ['cloudphysics', 'systor', 'fio', 'csv'].includes(format)
    ? [header.split(' '), ...rows]
    : rows;
}

export function textOf(format: TraceFormat, requests = REQUESTS): string {
  return rowsOf(format, requests)
    .map((row) => `${row.join(TEXT_FORMATS[format]![1])}\n`)
    .join('');
}

export function vscsiOf(requests = REQUESTS): Buffer {
  return Buffer.concat(
    requests.map(({ ms, isWrite, offset, size }, serial) => {
      const record = Buffer.alloc(32);
      record.writeUInt32LE(serial, 0);
      record.writeUInt32LE(size, 4);
      record.writeUInt16LE(isWrite ? 0x8a : 0x28, 12);
      record.writeUInt16LE(0x100, 14);
      record.writeBigUInt64LE(BigInt(offset / 512), 16);
      record.writeBigUInt64LE(BigInt(5e12 + ms * 1000), 24);
      return record;
    }),
  );
}

export function oracleOf(ids: bigint[]): Buffer {
  return Buffer.concat(
    ids.map((id, second) => {
      const record = Buffer.alloc(24);
      record.writeUInt32LE(second, 0);
      record.writeBigUInt64LE(id, 4);
      record.writeUInt32LE(4096, 12);
      record.writeBigInt64LE(-1n, 16);
      return record;
    }),
  );
}

/** In pieces that share one buffer, as a file's do. */
export async function* piecesOf(content: string | Uint8Array, size = 1 << 16) {
  const bytes = Buffer.from(content);
  const piece = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size)
    yield piece.subarray(0, bytes.copy(piece, 0, at, at + size));
}

/** Times are given from the first, to the nearest millisecond. */
export async function read(
  content: string | Uint8Array,
  options: TraceOptions = {},
  pieceBytes?: number,
) {
  const found: Request[] = [];
  let firstMs: number | undefined;
  const result = await readTrace(
    piecesOf(content, pieceBytes),
    { ...options, fileName: 'file' },
    nodeCodecs,
    (batch) => {
      for (let row = 0; row < batch.count; row++) {
        found.push({
          ms: Math.round(batch.timesMs[row] - (firstMs ??= batch.timesMs[row])),
          volume: batch.volumes[row],
          isWrite: batch.writes[row] === 1,
          offset: batch.offsets[row],
          size: batch.sizes[row],
        });
      }
    },
  );
  return { ...result, found };
}

export async function refusalOfReading(content: string | Uint8Array, options?: TraceOptions) {
  const outcome = await read(content, options).catch((error: unknown) => error);
  if (outcome instanceof RefusalError) return outcome.refusal;
  throw outcome instanceof Error ? outcome : new Error('Expected a refusal, but it was read');
}

/** Three volumes that read and write a hot set of 200 chunks each, 20 times a second for ten minutes. */
export function hotRequests(count = 12_000): Request[] {
  return Array.from({ length: count }, (_, index) => ({
    ms: index * 50,
    volume: index % 3,
    isWrite: index % 4 === 0,
    offset: 2 ** 40 + ((index * 7919) % 200) * 50 * 2 ** 20,
    size: index % 4 === 0 ? 4096 : 16_384,
  }));
}
