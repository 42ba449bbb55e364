import { isoTime, isoTimeOrNull, nextHourMs } from '../../core/clock';
import { sumOf } from '../../core/collections';
import type { Refusal } from '../../core/refusal';
import { TIERS } from '../../drives/tiers';
import { SLICE_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import type { Pool } from '../pool';
import { MANUAL_RELOCATION_MS, checkFastVpLicense } from './commands';
import { secondsToRelocate } from './pace';
import { activeQueues, openWindow, rateOf, relocationStatus } from './relocation';
import { isRelocating, type Run } from './relocation-state';
import type { Schedule } from './schedule';
import type { RelocationRate, RelocationStatus } from './terms';

export interface MoveAmounts {
  moveUpBytes: number;
  moveDownBytes: number;
  rebalanceBytes: number;
}

const AMOUNT_BY_DIRECTION = {
  up: 'moveUpBytes',
  down: 'moveDownBytes',
  within: 'rebalanceBytes',
} as const;

/** What is left on the pool's list, by the number of the tier that it would leave. */
export function moveAmountsByTier(array: FastArray, pool: Pool): MoveAmounts[] {
  const amounts = TIERS.map(() => ({ moveUpBytes: 0, moveDownBytes: 0, rebalanceBytes: 0 }));
  for (const { direction, slices, next } of pool.relocation.moves) {
    for (const slice of slices.subarray(next)) {
      amounts[array.slices.tier[slice]][AMOUNT_BY_DIRECTION[direction]] += SLICE_BYTES;
    }
  }
  return amounts;
}

export interface RelocationView {
  status: RelocationStatus;
  /** What is running or paused, if anything. */
  kind: Run['kind'] | 'rebalance' | null;
  scheduled: boolean;
  rate: RelocationRate;
  estimatedSeconds: number;
  movedBytes: number;
  endsAt: string | null;
  /** When a relocation started by hand now would end, unless told otherwise. */
  defaultEndsAt: string;
  lastStartedAt: string | null;
  lastEndedAt: string | null;
  lastAnalysedAt: string | null;
  nextAnalysisAt: string;
}

export function relocationView(array: FastArray, pool: Pool): RelocationView {
  const { relocation } = pool;
  const { run } = relocation;
  return {
    status: relocationStatus(array, pool),
    kind: isRelocating(relocation) ? (run?.kind ?? 'rebalance') : null,
    scheduled: relocation.scheduled,
    rate: rateOf(array, pool),
    estimatedSeconds: secondsToRelocate(array, pool, activeQueues(relocation), rateOf(array, pool)),
    movedBytes: relocation.movedSlices * SLICE_BYTES,
    endsAt: isoTimeOrNull(run && (run.endMs ?? openWindow(array)!.endMs)),
    defaultEndsAt: isoTime(array.clock.nowMs + MANUAL_RELOCATION_MS),
    lastStartedAt: isoTimeOrNull(relocation.lastStartMs),
    lastEndedAt: isoTimeOrNull(relocation.lastEndMs),
    lastAnalysedAt: isoTimeOrNull(relocation.analysedAtMs),
    nextAnalysisAt: isoTime(nextHourMs(array.clock)),
  };
}

export interface FastVpView extends MoveAmounts {
  status: 'Active' | 'Paused';
  rate: RelocationRate;
  schedule: Schedule;
  /** The open window, or else the next. */
  window: { startsAt: string; endsAt: string; open: boolean } | null;
  estimatedSeconds: number;
  refusals: { modify: Refusal | null };
}

export function fastVpView(array: FastArray): FastVpView {
  const { paused, rate, schedule, window } = array.fastVp;
  const pools = array.pools.filter((pool) => pool.relocation.scheduled);
  const amounts = pools.flatMap((pool) => moveAmountsByTier(array, pool));
  const seconds = pools.map((pool) => secondsToRelocate(array, pool, pool.relocation.moves, rate));
  return {
    status: paused ? 'Paused' : 'Active',
    rate,
    schedule: { ...schedule, days: [...schedule.days] },
    window: window && {
      startsAt: isoTime(window.startMs),
      endsAt: isoTime(window.endMs),
      open: openWindow(array) !== null,
    },
    moveUpBytes: sumOf(amounts, (amount) => amount.moveUpBytes),
    moveDownBytes: sumOf(amounts, (amount) => amount.moveDownBytes),
    rebalanceBytes: sumOf(amounts, (amount) => amount.rebalanceBytes),
    // Pools relocate side by side, each at the full rate.
    estimatedSeconds: Math.max(0, ...seconds),
    refusals: { modify: checkFastVpLicense(array) },
  };
}
