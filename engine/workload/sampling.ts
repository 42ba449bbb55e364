import { z } from 'zod';
import { KB, MB } from '../core/units';

/**
 * A lab tracks one chunk in `sampling`, the same number in every slice, and shrinks its caches by
 * as much. Tracked chunk `n` of a slice stands for chunks `n × sampling` onwards.
 */
export const CHUNK_BYTES = 64 * KB;
export const SLICE_BYTES = 256 * MB;
export const CHUNKS_PER_SLICE = SLICE_BYTES / CHUNK_BYTES;

export const DEFAULT_SAMPLING = 1024;

export const samplingSchema = z
  .int()
  .refine(
    (sampling) => sampling >= 1 && CHUNKS_PER_SLICE % sampling === 0,
    `must be a power of two from 1 to ${CHUNKS_PER_SLICE}`,
  );

/** How many pages a cache of this size has in a sampled lab. */
export function trackedPages(bytes: number, pageBytes: number, sampling: number): number {
  return Math.floor(bytes / pageBytes / sampling);
}

/** Sizes given in GB can end in a fraction of a byte, which must not count as another slice. */
export function slicesFor(bytes: number): number {
  return Math.ceil(Math.round(bytes) / SLICE_BYTES);
}
