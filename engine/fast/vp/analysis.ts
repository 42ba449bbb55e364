import { sumOf } from '../../core/collections';
import { pow } from '../../core/math';
import { HOUR_MS } from '../../core/units';
import { scatterStride } from '../../workload/popularity';
import type { FastArray } from '../array';
import { tiersOf, type Pool, type Tier } from '../pool';
import { resourcesIn } from '../resource';
import { rankSlices, type Ranking } from './ranking';
import type { MoveQueue } from './relocation-state';

export function coolSlices({ slices, parameters }: FastArray): void {
  const { temperature } = slices;
  const factor = Math.fround(pow(0.5, HOUR_MS / parameters.fastVp.temperatureHalfLifeMs));
  for (let slice = 0; slice < slices.endSlice; slice++) temperature[slice] *= factor;
}

/** Replaces the pool's relocation list. */
export function analysePool(array: FastArray, pool: Pool): void {
  const tiers = tiersOf(pool);
  pool.relocation.analysedAtMs = array.clock.nowMs;
  pool.relocation.moves = [];
  if (
    tiers.length === 1 &&
    tiers[0].groups.every((group) => excessOf(array, tiers[0], group) === 0)
  )
    return;

  const resources = resourcesIn(array, pool);
  const ranking = rankSlices(
    array,
    resources.filter(({ isPinned }) => !isPinned),
  );
  const pinned = tiers.map(({ number }) =>
    sumOf(resources, ({ isPinned, slicesByTier }) => (isPinned ? slicesByTier[number] : 0)),
  );
  const shares = divideRanking(ranking, tiers, pinned, array.parameters.fastVp.freeShare);
  const tierOf = array.slices.tier;

  const up: MoveQueue[] = [];
  const down: MoveQueue[] = [];
  const within: MoveQueue[] = [];
  tiers.forEach((tier, index) => {
    const to = tier.number;
    const share = shares[index];
    const { rising, falling } = findMovers(share, tierOf, to);
    up.push(queueOf('up', null, to, rising));
    // Coldest first, and the longest drops before the shorter ones.
    for (let from = 0; from < to; from++)
      down.unshift(queueOf('down', from, to, falling[from].reverse()));
    within.push(queueOf('within', to, to, excessSlices(array, tier, share)));
  });
  down.sort((a, b) => a.from! - b.from!);

  pool.relocation.moves = [...up, ...down, ...within].filter(({ slices }) => slices.length > 0);
}

/** Those of a tier's share that are in a slower tier now, and by tier those in a faster one. */
function findMovers(
  share: Int32Array,
  tierOf: Uint8Array,
  to: number,
): { rising: number[]; falling: number[][] } {
  const rising: number[] = [];
  const falling: number[][] = [[], []];
  for (let index = 0; index < share.length; index++) {
    const from = tierOf[share[index]];
    if (from !== to) (from > to ? rising : falling[from]).push(share[index]);
  }
  return { rising, falling };
}

function queueOf(
  direction: MoveQueue['direction'],
  from: number | null,
  to: number,
  slices: number[],
): MoveQueue {
  return { direction, from, to, slices: new Int32Array(slices), next: 0 };
}

/** The slices that belong in each tier, in rank order, beside those that are pinned there. */
function divideRanking(
  { slices, lowestCount }: Ranking,
  tiers: Tier[],
  pinned: number[],
  freeShare: number,
): Int32Array[] {
  const last = tiers.length - 1;
  // The lowest tier has nowhere to send slices, so it keeps no reserve.
  const room = tiers.map(({ totalSlices }, index) => {
    const reserve = index === last ? 0 : Math.ceil(totalSlices * freeShare);
    return Math.max(0, totalSlices - pinned[index] - reserve);
  });
  // In a nearly full pool the reserves give way, slowest tier first.
  let overflow = slices.length - room.reduce((a, b) => a + b);
  for (let index = last; index >= 0 && overflow > 0; index--) {
    const extra = Math.min(overflow, tiers[index].totalSlices - pinned[index] - room[index]);
    room[index] += extra;
    overflow -= extra;
  }

  const counts = tiers.map(() => 0);
  const pour = (amount: number, order: number[]): void => {
    for (const index of order) {
      const poured = Math.min(amount, room[index] - counts[index]);
      counts[index] += poured;
      amount -= poured;
    }
  };
  const fastestFirst = tiers.map((_, index) => index);
  pour(lowestCount, fastestFirst.toReversed());
  pour(slices.length - lowestCount, fastestFirst);

  let start = 0;
  return counts.map((count) => slices.subarray(start, (start += count)));
}

function excessOf({ parameters }: FastArray, tier: Tier, group: Tier['groups'][number]): number {
  const evenShare = Math.ceil((tier.usedSlices * group.totalSlices) / tier.totalSlices);
  const excess = group.usedSlices - evenShare;
  return excess > evenShare * parameters.fastVp.rebalanceTolerance ? excess : 0;
}

/**
 * What overfull RAID groups should give up, picked evenly by rank so that heat spreads too. They go in
 * a scattered order, since the next analysis may cut the list short.
 */
function excessSlices(array: FastArray, tier: Tier, share: Int32Array): number[] {
  const { slices } = array;
  return tier.groups.flatMap((group, index) => {
    const excess = excessOf(array, tier, group);
    if (excess === 0) return [];
    const members = share.filter(
      (slice) => slices.tier[slice] === tier.number && slices.group[slice] === index,
    );
    const count = Math.min(excess, members.length);
    if (count === 0) return [];
    const stride = scatterStride(count);
    return Array.from(
      { length: count },
      (_, turn) => members[Math.floor((((turn * stride) % count) * members.length) / count)],
    );
  });
}
