import { DATA, findPage } from '../cache/page-table';
import { STEP_MS } from '../core/clock';
import { KB, SECOND_MS } from '../core/units';
import { Pattern, type IoRequest } from './request';
import { CHUNKS_PER_SLICE, CHUNK_BYTES } from './sampling';
import { BLOCK_REQUESTS, TapeFlag, type Tape, type TapeBlock, type TapeShelf } from './tape';
import type { Workload } from './workload';

/** Where a workload that plays a trace has got to. */
export interface Playback {
  traceId: string;
  traceName: string;
  /** For each of the trace's volumes: the target's slice where it starts, or `ELSEWHERE`. */
  firstSlices: Int32Array;
  /** The target's slices. What lies past them wraps round. */
  targetSlices: number;
  loops: boolean;
  /** Seconds of the trace to one of the lab. */
  speed: number;
  /** The length of one pass. */
  passMs: number;
  /** The next request, and the trace's own clock. Both go on counting through later passes. */
  next: number;
  atMs: number;
  state: 'playing' | 'ended' | 'missing';
  /** In the latest step. */
  readSizeKB: number;
  writeSizeKB: number;
}

export const ELSEWHERE = -1;

/** Bounds a step's work and memory. A trace that is denser than this falls behind its own clock. */
const MOST_PIECES = 1_000_000;

/** A pass ends one mean gap after its last request, so that a loop keeps the trace's rate. */
export function passMsOf({ spanMs, requests }: Pick<Tape, 'spanMs' | 'requests'>): number {
  return spanMs > 0 ? (spanMs * requests) / (requests - 1) : SECOND_MS;
}

/** The step's requests, cut into tracked chunks. Each has a slice, a chunk and its span, and its bytes and flags. */
const pieces = { words: new Int32Array(0), count: 0, drawn: 0 };
const PIECE_WORDS = 4;

/** What a run of the trace's requests came to. */
interface Run {
  next: number;
  atMs: number;
  requests: number;
  writes: number;
  sequential: number;
  bytes: number;
  writeBytes: number;
}

function emptyRun({ next, atMs }: Playback): Run {
  return { next, atMs, requests: 0, writes: 0, sequential: 0, bytes: 0, writeBytes: 0 };
}

/** The step that has begun: its tape, where it ends on the trace's clock, and what has been served. */
interface Mounted {
  tape: Tape;
  endMs: number;
  served: Run;
}

/** Extends `run` to at most `most` of the target's requests that fall in the step. */
function scan(
  playback: Playback,
  { tape, endMs: atMs }: Mounted,
  run: Run,
  most: number,
  visit?: (block: TapeBlock, row: number) => void,
): Run {
  const { firstSlices, passMs } = playback;
  run.atMs = atMs;
  let work = 0;
  while (playback.loops || run.next < tape.requests) {
    const pass = Math.floor(run.next / tape.requests);
    const index = run.next - pass * tape.requests;
    const first = index % BLOCK_REQUESTS;
    const block = tape.block((index - first) / BLOCK_REQUESTS);
    const end = Math.min(BLOCK_REQUESTS, first + tape.requests - index);
    for (let row = first; row < end; row++, run.next++) {
      const timeMs = block.timesMs[row] + pass * passMs;
      if (timeMs >= atMs) return run;
      const isOwn = firstSlices[block.volumes[row]] !== ELSEWHERE;
      // The host waits for the array, so what is held back is late, not lost.
      if (work >= MOST_PIECES || (isOwn && run.requests >= most))
        return Object.assign(run, { atMs: Math.max(timeMs, playback.atMs) });
      const size = block.sizes[row];
      work += isOwn ? 1 + size / CHUNK_BYTES : 0.1;
      if (!isOwn) continue;
      const isWrite = block.flags[row] & TapeFlag.Write;
      run.requests += 1;
      run.writes += isWrite;
      run.sequential += block.flags[row] >> 1;
      run.bytes += size;
      run.writeBytes += isWrite * size;
      visit?.(block, row);
    }
  }
  return run;
}

/** The systems price a step from a workload's settings, so these follow the trace. */
function describeRun({ settings, shape }: Workload, playback: Playback, run: Run): void {
  const { requests, writes, sequential, bytes, writeBytes } = run;
  if (requests === 0) return;
  settings.readShare = 1 - writes / requests;
  settings.sequentialShare = sequential / requests;
  settings.ioSizeKB = bytes / requests / KB;
  playback.readSizeKB = (bytes - writeBytes) / Math.max(1, requests - writes) / KB;
  playback.writeSizeKB = writeBytes / Math.max(1, writes) / KB;
  shape.spanChunks = Math.ceil(bytes / requests / CHUNK_BYTES);
  shape.pieceBytes = Math.ceil(bytes / requests / shape.spanChunks);
}

const mounted = new WeakMap<Playback, Mounted>();

/** Sets how many requests the trace holds for this step. */
export function beginPlaybackStep(workload: Workload, playback: Playback, shelf: TapeShelf): void {
  workload.offeredIos = 0;
  if (playback.state === 'ended') return;
  const tape = shelf(playback.traceId);
  playback.state = tape ? 'playing' : 'missing';
  if (!tape) return;
  const step = {
    tape,
    endMs: playback.atMs + STEP_MS * playback.speed,
    served: emptyRun(playback),
  };
  mounted.set(playback, step);
  const run = scan(playback, step, emptyRun(playback), Infinity);
  workload.offeredIos = run.requests;
  describeRun(workload, playback, run);
}

/** Moves on until `ios` of the step's requests have been served, and returns how many more pieces there are to draw. */
export function admitPlayback(
  workload: Workload,
  playback: Playback,
  ios: number,
  sampling: number,
): number {
  pieces.count = pieces.drawn = 0;
  if (playback.state !== 'playing') return 0;
  const step = mounted.get(playback)!;
  const { tape } = step;
  const most = Math.min(workload.offeredIos, Math.max(1, Math.round(ios)));
  const run = scan(playback, step, step.served, most, (block, row) =>
    cutRequest(playback, tape, block, row, sampling),
  );
  workload.servedIos = run.requests;
  playback.next = run.next;
  playback.atMs = run.atMs;
  if (!playback.loops && run.next === tape.requests) playback.state = 'ended';
  return pieces.count;
}

/** Has the workload's settings describe what was served, which may be less than was offered. */
export function endPlaybackStep(workload: Workload, playback: Playback): void {
  if (workload.servedIos > 0) describeRun(workload, playback, mounted.get(playback)!.served);
}

function cutRequest(
  { firstSlices, targetSlices }: Playback,
  { sliceRanks }: Tape,
  { offsets, sizes, volumes, flags }: TapeBlock,
  row: number,
  sampling: number,
): void {
  const from = offsets[row];
  const to = from + sizes[row];
  const volume = volumes[row];
  const first = Math.floor(from / CHUNK_BYTES);
  const span = Math.ceil(to / CHUNK_BYTES) - first;
  for (let chunk = first; chunk < first + span; chunk++) {
    const slice = Math.floor(chunk / CHUNKS_PER_SLICE) | 0;
    const inSlice = (chunk - slice * CHUNKS_PER_SLICE) | 0;
    const tracked = (inSlice / sampling) | 0;
    if (sampling > 1 && inSlice % sampling !== trackedAmong(volume, slice, tracked) % sampling)
      continue;
    const start = Math.max(0, from - chunk * CHUNK_BYTES);
    const end = Math.min(CHUNK_BYTES, to - chunk * CHUNK_BYTES);
    const rank = sliceRanks.nodes[findPage(sliceRanks, volume, slice) + DATA];
    const at = PIECE_WORDS * pieces.count++;
    if (at === pieces.words.length) growPieces();
    pieces.words[at] = (firstSlices[volume] + rank) % targetSlices;
    pieces.words[at + 1] = tracked | (span << 12);
    pieces.words[at + 2] = start | ((end - 1) << 16);
    pieces.words[at + 3] = flags[row];
  }
}

/** Real volumes are hottest at round addresses, so the chunk that stands for a group is not its first. */
function trackedAmong(volume: number, slice: number, group: number): number {
  const hash = Math.imul(Math.imul(slice + volume * 0x10001, 0x9e3779b1) ^ group, 0x85ebca6b);
  return hash >>> 16;
}

function growPieces(): void {
  const words = new Int32Array(Math.max(PIECE_WORDS * BLOCK_REQUESTS, 2 * pieces.words.length));
  words.set(pieces.words);
  pieces.words = words;
}

/** Fills `request` with the next of the pieces that were last admitted. */
export function drawPiece({ shape }: Workload, request: IoRequest): void {
  const { words } = pieces;
  const at = PIECE_WORDS * pieces.drawn++;
  request.position = words[at];
  request.chunk = words[at + 1] & (CHUNKS_PER_SLICE - 1);
  request.spanChunks = words[at + 1] >> 12;
  request.peer = (request.position * shape.chunksPerSlice + request.chunk) | 0;
  request.offsetBytes = words[at + 2] & 0xffff;
  request.lengthBytes = (words[at + 2] >>> 16) + 1 - request.offsetBytes;
  request.isWrite = (words[at + 3] & TapeFlag.Write) !== 0;
  request.pattern = words[at + 3] & TapeFlag.Sequential ? Pattern.Sequential : Pattern.Random;
}

/** The lab's time until this pass ends, if the array keeps up. */
export function msLeftInPass({ atMs, passMs, speed, loops }: Playback): number {
  const leftMs = passMs - (loops ? atMs % passMs : atMs);
  return Math.max(1, Math.ceil(leftMs / speed / STEP_MS)) * STEP_MS;
}
