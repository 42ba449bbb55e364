import type { PageTable } from '../cache/page-table';

/**
 * A trace as a lab plays it. It can be far larger than memory, so it is no part of a lab's state:
 * the lab reads it from a shelf by its id, which is a hash of its content.
 */
export interface Tape {
  id: string;
  name: string;
  requests: number;
  /** From the first request to the last. */
  spanMs: number;
  volumes: TapeVolume[];
  /** For a volume and a slice of it that is touched: how many touched slices come before that. */
  sliceRanks: PageTable;
  /** It may be reused by the next call. */
  block(index: number): TapeBlock;
}

export interface TapeVolume {
  name: string;
  requests: number;
  reads: number;
  bytes: number;
  /** The 256 MB slices that it touches. */
  slices: number;
}

export const BLOCK_REQUESTS = 4096;

export enum TapeFlag {
  Write = 1,
  Sequential = 2,
}

export interface TapeBlock {
  /** From 0, and never falling. */
  timesMs: Float64Array;
  offsets: Float64Array;
  sizes: Int32Array;
  volumes: Uint16Array;
  flags: Uint8Array;
}

/** Null for a trace that is not on the shelf. */
export type TapeShelf = (id: string) => Tape | null;

export const NO_TAPES: TapeShelf = () => null;
