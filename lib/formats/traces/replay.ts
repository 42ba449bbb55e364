import { accessPages, createReplayCache, type ReplayPolicy } from '@/engine/cache/replay-cache';
import { invalid, refuse } from '@/engine/core/refusal';
import type { Bytes } from '../bytes';
import type { Codecs } from '../codecs';
import { readTrace, type ReadResult } from './read';
import { BATCH_REQUESTS, type Batch, type ReadOptions } from './reading';

const WORD = 2 ** 32;
/** A key's high word has the volume in its top half. */
const MOST_PAGES_IN_VOLUME = 2 ** 48;

export interface ReplaySettings {
  policy: ReplayPolicy;
  pages: number;
  /** Not needed for a trace of objects, where each is one page. */
  pageBytes?: number;
}

export interface ReplayResult extends ReadResult {
  pageAccesses: number;
  hits: number;
  misses: number;
}

/** One exact cache over a trace: cold at first, in file order, with reads and writes alike. */
export async function replayTrace(
  source: Bytes,
  options: ReadOptions,
  { policy, pages, pageBytes }: ReplaySettings,
  codecs: Codecs,
): Promise<ReplayResult> {
  const cache = createReplayCache(pages, policy);
  const keys = new Int32Array(2 * BATCH_REQUESTS);

  function replayBlocks({ count, offsets, sizes, volumes }: Batch, bytes: number): void {
    let held = 0;
    for (let row = 0; row < count; row++) {
      const last = Math.floor((offsets[row] + sizes[row] - 1) / bytes);
      if (last >= MOST_PAGES_IN_VOLUME)
        refuse(
          invalid('invalid_input', '--page-bytes is too small for offsets as large as these.'),
        );
      for (let page = Math.floor(offsets[row] / bytes); page <= last; page++) {
        keys[2 * held] = (volumes[row] << 16) | (page / WORD);
        keys[2 * held + 1] = page;
        if (++held < BATCH_REQUESTS) continue;
        accessPages(cache, keys, held);
        held = 0;
      }
    }
    accessPages(cache, keys, held);
  }

  const result = await readTrace(source, { ...options, ignoresTime: true }, codecs, (batch) => {
    if (batch.objectIds !== null) accessPages(cache, batch.objectIds, batch.count);
    else if (pageBytes !== undefined) replayBlocks(batch, pageBytes);
    else refuse(invalid('invalid_input', '--page-bytes is required for a trace of blocks.'));
  });
  const { accesses, hits } = cache;
  return { ...result, pageAccesses: accesses, hits, misses: accesses - hits };
}
