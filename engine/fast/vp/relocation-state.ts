import { sumOf } from '../../core/collections';
import type { RelocationRate } from './terms';

/** A pool's part in FAST VP. */
export interface Relocation {
  scheduled: boolean;
  /** The latest analysis, in the order that it is carried out. */
  moves: MoveQueue[];
  analysedAtMs: number | null;
  run: Run | null;
  /** Spreading data over new drives. It needs no run, and has no end time. */
  rebalancing: boolean;
  /** A fault, waiting for a relocation to happen to. */
  failsNext: boolean;
  outcome: 'Not Started' | 'Completed' | 'Stopped by user' | 'Failed';
  /** The start of the last scheduled window that this pool ran in; it runs once in each. */
  lastWindowStartMs: number | null;
  lastStartMs: number | null;
  lastEndMs: number | null;
  /** Since the last start. */
  movedSlices: number;
  /** Bandwidth earned and not yet spent on a whole slice. */
  creditBytes: number;
}

export interface Run {
  kind: 'scheduled' | 'manual';
  /** Null follows the system's rate. */
  rate: RelocationRate | null;
  /** Null follows the scheduled window. */
  endMs: number | null;
}

export type Direction = 'up' | 'down' | 'within';

/** Slices bound for one tier, most urgent first. */
export interface MoveQueue {
  direction: Direction;
  /** Null for upward moves, which compete for a tier wherever they come from. */
  from: number | null;
  to: number;
  slices: Int32Array;
  next: number;
}

export function createRelocation(): Relocation {
  return {
    scheduled: true,
    moves: [],
    analysedAtMs: null,
    run: null,
    rebalancing: false,
    failsNext: false,
    outcome: 'Not Started',
    lastWindowStartMs: null,
    lastStartMs: null,
    lastEndMs: null,
    movedSlices: 0,
    creditBytes: 0,
  };
}

export function hasMoves(queue: MoveQueue): boolean {
  return queue.next < queue.slices.length;
}

export function movesLeft(queues: readonly MoveQueue[]): number {
  return sumOf(queues, (queue) => queue.slices.length - queue.next);
}

export function isRelocating(relocation: Relocation): boolean {
  return relocation.run !== null || relocation.rebalancing;
}

export function dropMoves({ moves }: Relocation, isDropped: (slice: number) => boolean): void {
  for (const queue of moves) {
    queue.slices = queue.slices.subarray(queue.next).filter((slice) => !isDropped(slice));
    queue.next = 0;
  }
}
