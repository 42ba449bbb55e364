import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RefusalError } from '@/engine/core/refusal';
import { TRACE_FORMATS, type TraceFormat, type TraceOptions } from '@/lib/protocol/trace-options';
import { mutated } from '@/tests/support/mutations';
import { runs } from '@/tests/support/random-runs';
import { TEXT_FORMATS, oracleOf, read, textOf, vscsiOf } from './support';
import { ZSTD_SAMPLE } from './zstd-sample';

const SEEDS = [
  ...Object.keys(TEXT_FORMATS).map((format) => Buffer.from(textOf(format as TraceFormat))),
  Buffer.from(textOf('msr'), 'utf16le'),
  gzipSync(textOf('tencent')),
  ZSTD_SAMPLE,
  vscsiOf(),
  oracleOf([1n, 2n, 2n ** 64n - 1n]),
];

const options = fc.record(
  {
    format: fc.constantFrom(...TRACE_FORMATS),
    columns: fc.constantFrom('op=1,offset=2,size=3', 'time=9', '=,', 'size=Size,op=0'),
    skipBadLines: fc.boolean(),
  },
  { requiredKeys: [] },
);

async function outcomeOf(content: Uint8Array, given: TraceOptions, pieceBytes?: number) {
  try {
    return (await read(content, given, pieceBytes)).found;
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    expect(error.message).toMatch(/^file:\P{Cc}+$/u);
    return null;
  }
}

it('gives sound requests or a refusal for any damage, however the file is cut into pieces', async () => {
  const content = fc.oneof(
    { weight: 9, arbitrary: mutated(SEEDS) },
    fc.uint8Array({ maxLength: 200 }),
  );
  await fc.assert(
    fc.asyncProperty(
      content,
      fc.oneof(fc.constant({}), options),
      fc.integer({ min: 5, max: 99 }),
      async (bytes, given, pieceBytes) => {
        const found = await outcomeOf(bytes, given);
        const unsound = found?.find(
          ({ ms, offset, size }) =>
            !(
              Number.isFinite(ms) &&
              size > 0 &&
              offset >= 0 &&
              Number.isSafeInteger(offset + size)
            ),
        );
        expect(unsound).toBeUndefined();
        expect(await outcomeOf(bytes, given, pieceBytes)).toEqual(found);
      },
    ),
    runs(400),
  );
});
