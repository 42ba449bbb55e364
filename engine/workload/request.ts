import { CHUNKS_PER_SLICE } from './sampling';

/** Known before sampling, because a sample of a sequential run no longer looks like one. */
export enum Pattern {
  Random,
  Sequential,
  ZeroFill,
}

/** The part of a host request that falls in one tracked chunk. Generators refill one object. */
export interface IoRequest {
  isWrite: boolean;
  pattern: Pattern;
  /** Which slice of the target, counted from its start. */
  position: number;
  /** Which tracked chunk of that slice. */
  chunk: number;
  /**
   * Of a random request. It numbers the tracked chunks so that neighbours are equally popular, as
   * real neighbours are. It is for what several chunks share, such as the metadata that maps them.
   */
  peer: number;
  /** Within the chunk. */
  offsetBytes: number;
  lengthBytes: number;
  /** Chunks that the whole host request covers. */
  spanChunks: number;
}

export function createIoRequest(): IoRequest {
  return {
    isWrite: false,
    pattern: Pattern.Random,
    position: 0,
    chunk: 0,
    peer: 0,
    offsetBytes: 0,
    lengthBytes: 0,
    spanChunks: 1,
  };
}

/** Counts a target's tracked chunks from its start. */
export function chunkOf(
  { sampling }: { sampling: number },
  { position, chunk }: IoRequest,
): number {
  return (position * (CHUNKS_PER_SLICE / sampling) + chunk) | 0;
}
