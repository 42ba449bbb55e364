import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { PageTable } from '@/engine/cache/page-table';
import { accessPages, createReplayCache, type ReplayCache } from '@/engine/cache/replay-cache';
import { sumOf } from '@/engine/core/collections';
import type { FastArray } from '@/engine/fast/array';
import { buildScenario, type Scenario } from '@/engine/scenario';
import { BATCH_REQUESTS } from '@/lib/formats/traces/reading';
import { formatNumber } from '@/lib/protocol/format';
import { atLeast, inTemporaryFolder, inTurns, runTierlab, type Row } from './measure';
import { writeOracleFile, zipfStream } from './zipf';

const ACCESSES = 20_000_000;
const KEYS = 4_000_000;
const PAGES = 400_000;
const ROUNDS = 5;
const AIM_PAGE_BYTES = 32;
const DEMO_DAYS = 3;

function replayInProcess(stream: Int32Array): ReplayCache {
  const cache = createReplayCache(PAGES, 'lru');
  const keys = new Int32Array(2 * BATCH_REQUESTS);
  for (let from = 0; from < stream.length; from += BATCH_REQUESTS) {
    const count = Math.min(BATCH_REQUESTS, stream.length - from);
    for (let index = 0; index < count; index++) keys[2 * index + 1] = stream[from + index];
    accessPages(cache, keys, count);
  }
  return cache;
}

function hitsOfLruCache(stream: Int32Array): number {
  const cache = new LRUCache<number, true>({ max: PAGES });
  let hits = 0;
  for (let index = 0; index < stream.length; index++) {
    if (cache.get(stream[index])) hits += 1;
    else cache.set(stream[index], true);
  }
  return hits;
}

function missRatioOfCachesim(program: string, file: string, folder: string): string | undefined {
  const args = [file, 'oracleGeneral', 'lru', String(PAGES), '--ignore-obj-size', '1'];
  const output = execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  return /miss ratio ([\d.]+)/.exec(output)?.[1];
}

function pageRow(figure: string, { nodes, buckets }: PageTable, pages: number): Row {
  const bytes = (nodes.byteLength + buckets.byteLength) / pages;
  return {
    figure,
    measured: `${formatNumber(bytes, 1)} bytes`,
    aim: `${AIM_PAGE_BYTES} bytes`,
    met: bytes <= AIM_PAGE_BYTES,
  };
}

/** Every peer must count the same hits, or the run fails. */
export function benchPeers(demo: Scenario, cachesim?: string): Promise<Row[]> {
  return inTemporaryFolder(async (folder) => {
    const stream = zipfStream(ACCESSES, KEYS, 0.9);
    const file = join(folder, 'zipf.bin');
    writeOracleFile(file, stream);
    const { hits, table } = replayInProcess(stream);
    const lab = buildScenario(demo);
    const array = lab.state as FastArray;
    const iosBefore = array.simulatedIos;

    const ms = await inTurns(ROUNDS, {
      inProcess: () => replayInProcess(stream),
      lruCache: () => strictEqual(hitsOfLruCache(stream), hits),
      replay: () =>
        strictEqual(runTierlab('replay', file, '--pages', String(PAGES)).result.hits, hits),
      cachesim: () =>
        cachesim &&
        strictEqual(
          missRatioOfCachesim(resolve(cachesim), file, folder),
          (1 - hits / ACCESSES).toFixed(4),
        ),
      unity: () => lab.skip({ advance: `${DEMO_DAYS}d` }),
    });
    const unityRate = (array.simulatedIos - iosBefore) / ROUNDS / ms.unity;
    const rate = (figure: string, perMs: number): Row => ({
      figure,
      measured: `${formatNumber(perMs / 1000, 2)} M/s`,
    });
    return [
      rate(`In process (median of ${ROUNDS})`, ACCESSES / ms.inProcess),
      rate('lru-cache', ACCESSES / ms.lruCache),
      atLeast('  in process, against lru-cache', ms.lruCache / ms.inProcess, 3),
      rate('tierlab replay, whole process', ACCESSES / ms.replay),
      rate(`I/Os of ${demo.name}, with its generators`, unityRate),
      ...(cachesim
        ? [
            rate('cachesim, whole process', ACCESSES / ms.cachesim),
            atLeast('  tierlab replay, against cachesim', ms.cachesim / ms.replay, 2),
            atLeast(`  ${demo.name}, against cachesim`, unityRate / (ACCESSES / ms.cachesim), 1),
          ]
        : [{ figure: 'cachesim', measured: 'give --cachesim' }]),
      pageRow('Memory for a resident page: replay', table, PAGES),
      pageRow('  System Cache', array.systemCache.table, array.systemCache.usedPages),
      pageRow(
        '  FAST Cache',
        array.fastCache.table,
        sumOf(array.fastCache.pairs, (pair) => pair.usedPages),
      ),
    ];
  });
}
