import { createDriveAccess, priceAccess } from '../../drives/drive-set';
import { CHUNKS_PER_SLICE, CHUNK_BYTES, SLICE_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import { TierCounter } from '../counters';
import { enterTier, leaveTier, tierOfSlice } from '../placement';
import { freeSlices, type Pool, type Tier } from '../pool';
import { hasMoves, type MoveQueue } from './relocation-state';

/**
 * Carries out the most urgent move on the list, and returns how many slices it copied. Upward moves
 * go first, and use a tier's free space before anything is moved down for them.
 */
export function makeNextMove(array: FastArray, pool: Pool, queues: MoveQueue[]): number {
  const hasRoom = (queue: MoveQueue): boolean =>
    queue.direction === 'within' || freeSlices(pool.tiers[queue.to]) > 0;
  const waysOut = (tier: number): MoveQueue[] =>
    queues.filter((queue) => queue.direction === 'down' && queue.from === tier && hasMoves(queue));

  // A full destination is cleared by one of its own downward moves, and so on down the tiers.
  const unblocked = (queue: MoveQueue): MoveQueue | undefined =>
    hasRoom(queue) ? queue : waysOut(queue.to).map(unblocked).find(Boolean);

  const urgent = queues.find(hasMoves)!;
  const possible = unblocked(urgent);
  if (possible) {
    copySlices(array, [takeNext(possible)], [pool.tiers[possible.to]!]);
    return 1;
  }

  // Two full tiers wait on each other: trade places, by way of free space elsewhere in the pool.
  const slice = takeNext(urgent);
  const from = tierOfSlice(array, slice);
  const counterpart = queues.find(
    (queue) =>
      queue !== urgent &&
      hasMoves(queue) &&
      queue.direction !== 'within' &&
      array.slices.tier[queue.slices[queue.next]] === urgent.to,
  );
  // With no counterpart, new data has taken the space since the analysis, and the move lapses.
  if (!counterpart) return 0;
  copySlices(array, [slice, takeNext(counterpart)], [pool.tiers[urgent.to]!, from]);
  return 2;
}

function takeNext(queue: MoveQueue): number {
  return queue.slices[queue.next++];
}

function copySlices(array: FastArray, slices: number[], destinations: Tier[]): void {
  for (const slice of slices) {
    loadDrives(array, tierOfSlice(array, slice), false);
    leaveTier(array, slice);
  }
  slices.forEach((slice, index) => {
    enterTier(array, slice, destinations[index]);
    loadDrives(array, destinations[index], true);
  });
}

const stream = createDriveAccess();

/** Relocation keeps drives busy, but is no host's I/O and so warms nothing. */
function loadDrives(array: FastArray, tier: Tier, isWrite: boolean): void {
  stream.isWrite = isWrite;
  stream.streaming = true;
  stream.bytes = CHUNK_BYTES;
  stream.runElements = array.parameters.systemCache.streamChunks;
  priceAccess(tier.drives, stream);
  tier.drives.queue.backgroundMs += stream.busyMs * CHUNKS_PER_SLICE;
  if (isWrite) tier.history.totals[TierCounter.RelocatedBytes] += SLICE_BYTES;
}
