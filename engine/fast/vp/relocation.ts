import { clearCondition, raiseAlert } from '../../core/alerts';
import { STEP_SECONDS, isOnTheHour } from '../../core/clock';
import { closeMarker, logEvent, markFault, openMarker } from '../../core/event-log';
import { formatBytes } from '../../core/units';
import { spareMs } from '../../timing/chores';
import { SLICE_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import { poolFreeSlices, tiersOf, type Pool } from '../pool';
import type { RaidGroup } from '../raid-group';
import { analysePool, coolSlices } from './analysis';
import { makeNextMove } from './moves';
import { bytesPerSecond, relocationPriority } from './pace';
import {
  hasMoves,
  isRelocating,
  movesLeft,
  type MoveQueue,
  type Relocation,
  type Run,
} from './relocation-state';
import { currentOrNextWindow, type RelocationWindow } from './schedule';
import type { RelocationRate, RelocationStatus } from './terms';

const WINDOW_KEY = 'relocation-window';

export function stepFastVp(array: FastArray): void {
  for (const pool of array.pools) if (isRelocating(pool.relocation)) relocate(array, pool);
  if (isOnTheHour(array.clock)) {
    coolSlices(array);
    for (const pool of array.pools) analysePool(array, pool);
  }
  followSchedule(array);
}

export function openWindow({ fastVp: { window }, clock }: FastArray): RelocationWindow | null {
  return window !== null && window.startMs <= clock.nowMs ? window : null;
}

/** Ends and starts runs as the time and the settings demand. */
export function followSchedule(array: FastArray): void {
  const { fastVp, clock } = array;
  if (fastVp.window !== null && fastVp.window.endMs <= clock.nowMs) {
    fastVp.window = currentOrNextWindow(fastVp.schedule, clock);
  }
  const window = openWindow(array);
  markWindow(array, window !== null && array.licenses.fastVp);
  for (const pool of array.pools) {
    const { relocation } = pool;
    const isInWindow = window !== null && relocation.scheduled;
    const { run } = relocation;
    if (run !== null && (run.endMs === null ? !isInWindow : run.endMs <= clock.nowMs)) {
      endUnfinished(array, pool);
    }
    if (!isInWindow || relocation.run !== null || relocation.lastWindowStartMs === window.startMs)
      continue;
    const hasJustOpened = window.startMs === clock.nowMs && isTiered(pool);
    if (hasJustOpened || relocation.moves.some(hasMoves)) {
      relocation.lastWindowStartMs = window.startMs;
      startRun(array, pool, { kind: 'scheduled', rate: null, endMs: null });
    }
  }
}

function markWindow(array: FastArray, isOpen: boolean): void {
  if (isOpen === array.fastVp.isWindowMarked) return;
  array.fastVp.isWindowMarked = isOpen;
  if (isOpen) openMarker(array, WINDOW_KEY, 'window', 'Relocation window');
  else closeMarker(array, WINDOW_KEY);
}

/** Call after a change of settings. A scheduled run that it cuts short has not run out of time. */
export function followNewSchedule(array: FastArray): void {
  for (const pool of array.pools) {
    const { relocation } = pool;
    if (relocation.run?.kind !== 'scheduled') continue;
    if (relocation.scheduled && openWindow(array) !== null) continue;
    if (relocation.rebalancing) relocation.run = null;
    else endRelocation(array, pool, 'Stopped by user');
  }
  followSchedule(array);
}

export function startRun(array: FastArray, pool: Pool, run: Run): void {
  markStart(array, pool, run.kind === 'manual' ? 'Manual relocation' : 'Scheduled relocation');
  pool.relocation.run = run;
}

/** Spreads data over a pool's new drives, whatever the schedule says. */
export function startRebalance(array: FastArray, pool: Pool): void {
  analysePool(array, pool);
  if (!pool.relocation.moves.some(({ direction }) => direction === 'within')) return;
  markStart(array, pool, 'Rebalance');
  pool.relocation.rebalancing = true;
}

/** Names the pool's marker while it relocates, and its alert after a failure. */
export function relocationKey(pool: Pool): string {
  return `relocation:${pool.id}`;
}

function markStart(array: FastArray, pool: Pool, kind: string): void {
  const { relocation } = pool;
  if (isRelocating(relocation)) return;
  clearCondition(array, relocationKey(pool));
  logEvent(array, 'System', `${kind} started in pool "${pool.name}".`);
  openMarker(array, relocationKey(pool), 'job', `${kind} in ${pool.name}`);
  Object.assign(relocation, { lastStartMs: array.clock.nowMs, movedSlices: 0, creditBytes: 0 });
}

export function endRelocation(array: FastArray, pool: Pool, outcome: Relocation['outcome']): void {
  const { relocation } = pool;
  Object.assign(relocation, {
    run: null,
    rebalancing: false,
    outcome,
    lastEndMs: array.clock.nowMs,
  });
  closeMarker(array, relocationKey(pool));
  const moved = formatBytes(relocation.movedSlices * SLICE_BYTES);
  logEvent(
    array,
    'System',
    `Relocation in pool "${pool.name}" ended after moving ${moved}. Status: ${outcome}.`,
    outcome === 'Failed' ? 'error' : 'info',
  );
  // A pool that was stopped, or failed, must not start again in the same window.
  if (outcome !== 'Completed') {
    relocation.lastWindowStartMs = openWindow(array)?.startMs ?? relocation.lastWindowStartMs;
  }
}

function endUnfinished(array: FastArray, pool: Pool): void {
  const { relocation } = pool;
  const left = movesLeft(relocation.moves);
  if (relocation.rebalancing) relocation.run = null;
  else endRelocation(array, pool, 'Completed');
  if (left === 0) return;
  raiseAlert(array, {
    severity: 'info',
    subjectId: pool.id,
    message: `Relocation in pool "${pool.name}" reached its end time with ${formatBytes(left * SLICE_BYTES)} still to move.`,
    resolution: 'To finish in one window, lengthen the window or raise the relocation rate.',
  });
}

function relocate(array: FastArray, pool: Pool): void {
  if (array.fastVp.paused || !array.isPowered) return;
  const { relocation } = pool;
  const queues = activeQueues(relocation);
  const isStuck = queues.some(hasMoves) && poolFreeSlices(pool) === 0;
  if (isStuck || relocation.failsNext) return failRelocation(array, pool);

  const rate = rateOf(array, pool);
  const priority = relocationPriority(array, rate);
  const groups = tiersOf(pool).flatMap((tier) => tier.groups);
  const hasTime = ({ station }: RaidGroup): boolean => spareMs(station, priority) > 0;
  // What busy drives had no time for is not made up later.
  relocation.creditBytes =
    Math.min(SLICE_BYTES, relocation.creditBytes) + bytesPerSecond(array, rate) * STEP_SECONDS;
  while (relocation.creditBytes >= SLICE_BYTES && queues.some(hasMoves) && groups.every(hasTime)) {
    const moved = makeNextMove(array, pool, queues, priority);
    relocation.movedSlices += moved;
    relocation.creditBytes -= moved * SLICE_BYTES;
  }
  if (!queues.some(hasMoves)) endRelocation(array, pool, 'Completed');
}

export function failRelocation(array: FastArray, pool: Pool): void {
  const [cause, resolution] = pool.relocation.failsNext
    ? [
        'a slice could not be copied',
        'No data was lost. Start the relocation again, or wait for the next window.',
      ]
    : [
        'there is no free slice to copy data into',
        'Expand the pool or free some of its space, then start the relocation again.',
      ];
  pool.relocation.failsNext = false;
  endRelocation(array, pool, 'Failed');
  markFault(array, `Relocation failed in ${pool.name}`);
  const message = `Relocation in pool "${pool.name}" failed: ${cause}.`;
  raiseAlert(
    array,
    { severity: 'error', subjectId: pool.id, message, resolution },
    relocationKey(pool),
  );
}

/** The part of the list that the present or next relocation will carry out. */
export function activeQueues({ moves, run, rebalancing }: Relocation): MoveQueue[] {
  return rebalancing && run === null
    ? moves.filter(({ direction }) => direction === 'within')
    : moves;
}

export function rateOf(array: FastArray, pool: Pool): RelocationRate {
  return pool.relocation.run?.rate ?? array.fastVp.rate;
}

export function isTiered(pool: Pool): boolean {
  return tiersOf(pool).length > 1;
}

export function relocationStatus(array: FastArray, pool: Pool): RelocationStatus {
  const { relocation } = pool;
  if (isRelocating(relocation)) return array.fastVp.paused ? 'Paused' : 'Active';
  if (!isTiered(pool))
    return relocation.outcome === 'Not Started' ? 'Not Applicable' : relocation.outcome;
  return array.fastVp.paused ? 'Paused' : relocation.outcome;
}
