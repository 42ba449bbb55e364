import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_PAGE, findPage, oldestPage } from '@/engine/cache/page-table';
import { accessPages, createReplayCache } from '@/engine/cache/replay-cache';
import { replayTrace } from '@/lib/formats/traces/replay';
import { nodeCodecs } from '@/lib/server/codecs';
import { TraceFolder } from '@/lib/server/trace-folder';
import { temporaryFolder } from '@/tests/server/support/folders';
import { runs } from '@/tests/support/random-runs';
import { oracleOf, piecesOf } from './support';

describe('the replay cache', () => {
  it('agrees with a plain model, and stays a table that a lab could use', () => {
    const key = fc.tuple(fc.constantFrom(0, 1, -1), fc.nat(90));
    const batches = fc.array(fc.array(key, { maxLength: 150, size: 'max' }), {
      minLength: 1,
      maxLength: 5,
    });
    fc.assert(
      fc.property(
        batches,
        fc.constantFrom(1, 2, 7, 100),
        fc.constantFrom('lru', 'fifo'),
        (all, pages, policy) => {
          const cache = createReplayCache(pages, policy);
          const model = new Map<string, [number, number]>();
          let hits = 0;
          for (const batch of all) {
            accessPages(cache, Int32Array.from(batch.flat()), batch.length);
            for (const each of batch) {
              if (model.has(each.join())) hits += 1;
              if (policy === 'lru') model.delete(each.join());
              model.set(each.join(), each);
              if (model.size > pages) model.delete(model.keys().next().value!);
            }
          }
          const resident = [...model.values()].map((each) => findPage(cache.table, ...each));
          expect([cache.hits, cache.table.size]).toEqual([hits, model.size]);
          expect(resident).not.toContain(NO_PAGE);
          expect(oldestPage(cache.table, 0)).toBe(resident[0] ?? NO_PAGE);
        },
      ),
      runs(150),
    );
  });

  it('tells apart objects whose ids differ only in their top bits', async () => {
    const ids = [5n, 2n ** 63n + 5n, 2n ** 64n - 1n, 2n ** 64n - 2n];
    const result = await replayTrace(
      piecesOf(oracleOf([...ids, ...ids])),
      { fileName: 'f' },
      { policy: 'lru', pages: 4 },
      nodeCodecs,
    );
    expect(result).toMatchObject({ requests: 8, pageAccesses: 8, hits: 4 });
  });

  it('keys a page by its volume and all of its number', async () => {
    const text = `0,R,8191,2,1\n1,R,8191,2,2\n0,R,${2 ** 45 + 8192},1,3\n0,W,8192,1,4`;
    const result = await replayTrace(
      piecesOf(text),
      { fileName: 'f' },
      { policy: 'fifo', pages: 9, pageBytes: 8192 },
      nodeCodecs,
    );
    expect(result).toMatchObject({ requests: 4, pageAccesses: 6, hits: 1, misses: 5 });
  });
});

/** The public traces are not ours to ship. This folder holds them, with their results in expected.json. */
const folder = process.env.TIERLAB_TRACES ?? '';
const hasTraces = existsSync(join(folder, 'expected.json'));

it.skipIf(!hasTraces)('matches all 72 reference results on real traces', async () => {
  const { traces } = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  const library = new TraceFolder(temporaryFolder());
  let checked = 0;
  for (const { file, format, requests, reads, readBytes, writeBytes, volumes, results } of traces) {
    const open = () => createReadStream(join(folder, file));
    for (const { policy, pageBytes, capacityPages, pageAccesses, hits, misses } of results) {
      const result = await replayTrace(
        open(),
        { fileName: file },
        { policy, pageBytes, pages: capacityPages },
        nodeCodecs,
      );
      expect(result, `${file} ${policy} ${pageBytes} ${capacityPages}`).toMatchObject({
        format,
        requests,
        pageAccesses,
        hits,
        misses,
      });
      checked += 1;
    }
    const workingSetBytes =
      65_536 *
      results.find(({ pageBytes }: { pageBytes: number }) => pageBytes === 65_536).distinctPages;
    const summary = await library.add(open(), { fileName: file });
    expect(summary).toMatchObject({
      requests,
      reads,
      readBytes,
      writeBytes,
      workingSetBytes,
      volumeCount: volumes,
    });
    expect(summary.spanMs).toBeLessThan(3 * 3600_000);
  }
  expect(checked).toBe(72);
});
