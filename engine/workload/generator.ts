import { nextBits, nextFraction } from '../core/random';
import { drawPiece } from './playback';
import { QUANTILES, QUARTER_ODDS } from './popularity';
import { Pattern, type IoRequest } from './request';
import { CHUNKS_PER_SLICE, CHUNK_BYTES } from './sampling';
import type { Workload, WorkloadShape } from './workload';

const CHUNKS_PER_QUARTER = CHUNKS_PER_SLICE / 4;

/**
 * Fills `request` with the first tracked chunk of the workload's next request. The request goes on
 * for `shape.runChunks` chunks of the same slice. Untracked requests are never drawn.
 */
export function drawRequest(workload: Workload, request: IoRequest): void {
  if (workload.playback !== undefined) return drawPiece(workload, request);
  const { settings, shape, random } = workload;
  const isWrite = nextFraction(random) >= settings.readShare;
  request.isWrite = isWrite;
  request.lengthBytes = shape.pieceBytes;
  request.spanChunks = shape.spanChunks;

  if (settings.sequentialShare > 0 && nextFraction(random) < settings.sequentialShare) {
    request.pattern = Pattern.Sequential;
    placeSequentially(workload, request);
  } else {
    request.pattern = Pattern.Random;
    placeRandomly(workload, request);
  }
  if (isWrite && settings.zeroFillShare > 0 && nextFraction(random) < settings.zeroFillShare) {
    request.pattern = Pattern.ZeroFill;
  }
}

/** The slice of the working set that 32 random bits stand for, in an order in which neighbours are about equally popular. */
function rankAt({ shape, drift }: Workload, bits: number): number {
  const { sliceCount } = shape;
  const { quantiles } = shape.popularity;
  const point = (bits >>> 0) * (QUANTILES / 2 ** 32);
  const index = point | 0;
  const share = quantiles[index] + (point - index) * (quantiles[index + 1] - quantiles[index]);
  // Drift moves the peak onto the coldest slices, so data is hottest when new and then cools.
  const rank = ((share + 1 - drift) * sliceCount) | 0;
  // The remainder, without a division: the rank is at most twice the count.
  return rank - sliceCount * (+(rank >= sliceCount) + +(rank >= 2 * sliceCount));
}

function positionOf({ stride, sliceCount }: WorkloadShape, rank: number): number {
  const scattered = rank * stride;
  return (scattered - Math.floor(scattered / sliceCount) * sliceCount) | 0;
}

/** Which slice of the target a random request lands in, given a point in [0, 1). */
export function positionAt(workload: Workload, fraction: number): number {
  return positionOf(workload.shape, rankAt(workload, (fraction * 2 ** 32) | 0));
}

function placeRandomly(workload: Workload, request: IoRequest): void {
  const { popularity, sliceCount, chunksPerSlice, runChunks, pieceBytes } = workload.shape;
  const rank = rankAt(workload, nextBits(workload.random));
  const position = positionOf(workload.shape, rank);
  const bits = nextBits(workload.random);

  const odds = bits & (QUARTER_ODDS - 1);
  const { quarterOdds } = popularity;
  const quarterRank =
    +(odds >= quarterOdds[0]) + +(odds >= quarterOdds[1]) + +(odds >= quarterOdds[2]);
  const quarter = (quarterRank + position) & 3;
  const chunk = quarter * CHUNKS_PER_QUARTER + ((bits >>> 10) & (CHUNKS_PER_QUARTER - 1));

  // Sizes are powers of two, so masking with their negation aligns to them.
  request.position = position;
  request.chunk = ((chunk * chunksPerSlice) / CHUNKS_PER_SLICE) & -runChunks;
  const peer =
    (quarterRank * sliceCount + rank) * CHUNKS_PER_QUARTER + (chunk % CHUNKS_PER_QUARTER);
  request.peer = ((peer * chunksPerSlice) / CHUNKS_PER_SLICE) | 0;
  request.offsetBytes = (bits >>> 16) & 0xf000 & -pieceBytes;
}

function placeSequentially(workload: Workload, request: IoRequest): void {
  const { sliceCount, chunksPerSlice, runChunks, pieceBytes } = workload.shape;
  const cursor = request.isWrite ? workload.writeCursorBytes : workload.readCursorBytes;
  const trackedChunk = Math.floor(cursor / CHUNK_BYTES);
  const position = Math.floor(trackedChunk / chunksPerSlice);
  request.position = position | 0;
  request.chunk = (trackedChunk - position * chunksPerSlice) & -runChunks;
  request.offsetBytes = (cursor - trackedChunk * CHUNK_BYTES) | 0;

  const next = cursor + pieceBytes * runChunks;
  const wrapped = next < sliceCount * chunksPerSlice * CHUNK_BYTES ? next : 0;
  if (request.isWrite) workload.writeCursorBytes = wrapped;
  else workload.readCursorBytes = wrapped;
}
