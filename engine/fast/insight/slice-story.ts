import { z } from 'zod';
import { STEP_MS, isoTime, isoTimeOrNull, lastStepEndMs } from '../../core/clock';
import { parseInput } from '../../core/input';
import type { Named } from '../../core/objects';
import { refuse, unknown } from '../../core/refusal';
import { TIERS, TIER_LABELS, type TierName } from '../../drives/tiers';
import type { ViewParams } from '../../simulation/system';
import { SLICE_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import { tierOfSlice } from '../placement';
import { POOL_NOUNS, poolFreeSlices, tiersOf, type Pool } from '../pool';
import { ownerOf, poolOf, resourcesIn } from '../resource';
import { NONE, isMove, movedFrom } from '../slices';
import { msUntilCopied } from '../vp/moves';
import { copyTimeIn } from '../vp/pace';
import { rankSlices } from '../vp/ranking';
import { activeQueues, isTiered, openWindow, rateOf } from '../vp/relocation';
import { isRelocating, type Direction, type MoveQueue } from '../vp/relocation-state';
import { nextWindow } from '../vp/schedule';
import { TIERING_POLICIES, TIERING_POLICY_LABELS, type TieringPolicy } from '../vp/terms';
import { groupOffsets, temperatureIops } from './slice-map';

export interface SliceView {
  id: number;
  poolId: string;
  resource: Named;
  /** Where it lies in its resource; null for snapshot space. */
  offsetBytes: number | null;
  tieringPolicy: TieringPolicy;
  /** Under No Data Movement, whatever `tieringPolicy` says. */
  isPinned: boolean;
  tier: TierName;
  /** Counted across the tier, as the map's cells are. */
  slot: number;
  temperatureIops: number;
  /** By policy and then temperature, from 1, among the pool's slices. */
  rank: number;
  rankedSlices: number;
  arrivedAt: string;
  why: string;
  next: string;
  move: { direction: Direction; to: TierName; expectedAt: string | null } | null;
}

const tierName = (tier: number): string => `the ${TIER_LABELS[TIERS[tier]]} tier`;

const FIRST_PLACE: Record<TieringPolicy, string> = {
  startHighThenAuto: 'takes the fastest tier with room',
  highest: 'takes the fastest tier with room',
  auto: 'spreads new slices over the tiers by their free space',
  lowest: 'takes the slowest tier with room',
};

function explainPlace(
  { slices }: FastArray,
  pool: Pool,
  slice: number,
  policyNow: TieringPolicy,
): string {
  const arrival = slices.arrival[slice];
  if (!isMove(arrival)) {
    if (!isTiered(pool))
      return `It has been here since it was allocated. The ${POOL_NOUNS[pool.kind]} has only this tier.`;
    const policy = TIERING_POLICIES[arrival];
    return `It has been here since it was allocated under ${TIERING_POLICY_LABELS[policy]}, which ${FIRST_PLACE[policy]}.`;
  }
  const from = arrival - movedFrom(0);
  if (from === slices.tier[slice])
    return "A rebalance moved it here, to spread the tier's data over its drives.";
  if (from > slices.tier[slice])
    return `FAST VP moved it up from ${tierName(from)}, because its policy and temperature ranked it high enough for this one.`;
  if (policyNow === 'lowest')
    return `FAST VP moved it down from ${tierName(from)}. Under Lowest Available Tier it belongs in the slowest tier with room.`;
  return `FAST VP moved it down from ${tierName(from)}, because its policy and temperature ranked it below what that tier can hold.`;
}

function explainStay(array: FastArray, pool: Pool, slice: number, policy: TieringPolicy): string {
  if (!isTiered(pool)) return 'It stays, since there is no other tier.';
  if (ownerOf(array, slice).isPinned) return 'It stays, because its policy is No Data Movement.';
  const { analysedAtMs } = pool.relocation;
  const isNew =
    analysedAtMs === null ||
    (!isMove(array.slices.arrival[slice]) && arrivedMs(array, slice) >= analysedAtMs);
  if (isNew) return 'It has not been ranked yet. The next analysis is on the hour.';
  const isOnTop = array.slices.tier[slice] === tiersOf(pool)[0].number;
  const listed = 'The latest analysis leaves it here.';
  if (policy === 'lowest' && array.slices.tier[slice] !== tiersOf(pool).at(-1)!.number)
    return `${listed} Under Lowest Available Tier it moves down once an analysis finds it room.`;
  if (policy === 'lowest')
    return `${listed} Under Lowest Available Tier it stays low, however hot it gets.`;
  if (isOnTop) return `${listed} It moves down only if slices that rank higher need the room.`;
  return `${listed} It moves up only if it comes to outrank a slice in a faster tier, or room appears there.`;
}

function explainMove(
  array: FastArray,
  { direction, to }: MoveQueue,
  policy: TieringPolicy,
): string {
  if (direction === 'within') return 'It will move to an emptier RAID group in this tier.';
  if (direction === 'up') {
    const cause =
      policy === 'highest'
        ? 'its policy outranks temperature'
        : 'it ranks high enough for the room there';
    return `It will move up to ${tierName(to)}, because ${cause}.`;
  }
  const reserve = `${100 * array.parameters.fastVp.freeShare}%`;
  const cause =
    policy === 'lowest'
      ? 'as its policy asks'
      : `to make room for slices that rank higher and keep ${reserve} of this tier free`;
  return `It will move down to ${tierName(to)}, ${cause}.`;
}

/** When the slice's turn comes at the present rate, or why that cannot be said. */
function expectedMs(
  array: FastArray,
  pool: Pool,
  queue: MoveQueue,
  slice: number,
): number | string {
  const { relocation } = pool;
  if (array.fastVp.paused) return 'Relocation is paused, so it waits.';
  if (relocation.failsNext)
    return 'The next relocation is set to fail, so it waits for a later one.';
  if (poolFreeSlices(pool) === 0)
    return 'The pool is full, so it waits for space to be copied into.';
  const active = activeQueues(relocation);
  const isUnderWay = isRelocating(relocation) && active.includes(queue);
  const queues = isUnderWay ? active : relocation.moves;
  const waitMs = msUntilCopied(
    array,
    pool,
    queues,
    slice,
    copyTimeIn(array, pool, rateOf(array, pool)),
  );
  if (waitMs === null)
    return 'New data has taken its room there, so it waits for the next analysis.';

  const window = relocation.scheduled ? nextWindow(array.fastVp.schedule, array.clock) : null;
  const runEndMs = relocation.run ? (relocation.run.endMs ?? openWindow(array)!.endMs) : Infinity;
  const span = isUnderWay ? { startMs: array.clock.nowMs, endMs: runEndMs } : window;
  if (span === null) return 'No window is scheduled, so it waits for a relocation started by hand.';
  return span.startMs + waitMs <= span.endMs
    ? span.startMs + waitMs
    : 'At this rate the relocation will end before its turn.';
}

function arrivedMs({ slices, clock }: FastArray, slice: number): number {
  return lastStepEndMs(clock) - (clock.step - slices.arrivedStep[slice]) * STEP_MS;
}

/** Why one slice is where it is, and what will happen to it. */
export function sliceView(array: FastArray, given: ViewParams): SliceView {
  const { id } = parseInput(
    z.strictObject({ id: z.coerce.number().int().min(0) }),
    given,
    'The query',
  );
  const { slices } = array;
  if (id >= slices.endSlice || slices.owner[id] === NONE)
    refuse(unknown('slice_not_found', `There is no slice ${id}.`));
  const resource = ownerOf(array, id);
  const { tieringPolicy } = resource;
  const pool = poolOf(array, resource);
  const ranking = rankSlices(array, resourcesIn(array, pool)).slices;
  const queue = pool.relocation.moves.find((each) => each.slices.includes(id, each.next));
  const expected = queue ? expectedMs(array, pool, queue, id) : null;

  return {
    id,
    poolId: pool.id,
    resource: { id: resource.id, name: resource.name },
    offsetBytes: slices.position[id] < 0 ? null : slices.position[id] * SLICE_BYTES,
    tieringPolicy,
    isPinned: resource.isPinned,
    tier: TIERS[slices.tier[id]],
    slot: groupOffsets(tierOfSlice(array, id))[slices.group[id]] + slices.slot[id],
    temperatureIops: temperatureIops(array, slices.temperature[id]),
    rank: ranking.indexOf(id) + 1,
    rankedSlices: ranking.length,
    arrivedAt: isoTime(arrivedMs(array, id)),
    why: explainPlace(array, pool, id, tieringPolicy),
    next: queue
      ? explainMove(array, queue, tieringPolicy) +
        (typeof expected === 'string' ? ` ${expected}` : '')
      : explainStay(array, pool, id, tieringPolicy),
    move: queue
      ? {
          direction: queue.direction,
          to: TIERS[queue.to],
          expectedAt: isoTimeOrNull(typeof expected === 'number' ? expected : null),
        }
      : null,
  };
}
