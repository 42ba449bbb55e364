import {
  DATA,
  NO_PAGE,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
  type PageTable,
} from '../cache/page-table';
import { removeItem, sumOf } from '../core/collections';
import { CHUNKS_PER_SLICE, CHUNK_BYTES } from '../workload/sampling';
import type { FastArray } from './array';
import { isPacked, packedSlice } from './packing';
import { freeResourceSlices, takeSlice } from './placement';
import type { Resource } from './resource';
import { NONE, SNAPSHOT_SPACE } from './slices';

/**
 * Redirect on write. The first write to a chunk that a snapshot can see goes to new space, and the
 * old copy is kept. Caches know a chunk by its home address; only pool I/O follows the redirect.
 *
 * Taking a snapshot begins a new epoch. A snapshot sees what was written in earlier epochs.
 */
export interface SnapshotSpace {
  /** Of the resource's snapshots, oldest first. */
  epochs: number[];
  /** By home slice and chunk. */
  redirects: PageTable;
  retained: Retained[];
  retainedChunks: number;
  /** The new space: one tracked chunk for each retained one, packed from the start. */
  slices: number[];
}

/** Old copies that were written in one epoch, and overwritten in or after another. */
interface Retained {
  writtenEpoch: number;
  lastSeenEpoch: number;
  chunks: number;
}

/** The chunk's index in the new space, or `AT_HOME`. */
const LOCATION = DATA;
const WRITTEN_EPOCH = DATA + 1;
const AT_HOME = -1;

function chunksPerSlice(array: FastArray): number {
  return CHUNKS_PER_SLICE / array.sampling;
}

/** Freezes the resources at one moment, and returns the epoch that stands for it. */
export function takeSnapshot(array: FastArray, resources: Resource[]): number {
  array.epoch += 1;
  for (const resource of resources) {
    resource.snapshots ??= {
      epochs: [],
      redirects: createPageTable(1, 2),
      retained: [],
      retainedChunks: 0,
      slices: [],
    };
    resource.snapshots.epochs.push(array.epoch);
  }
  return array.epoch;
}

/** Adds a snapshot that sees what an existing one does. */
export function shareSnapshot(resources: Resource[], epoch: number): void {
  for (const { snapshots } of resources) {
    snapshots!.epochs.splice(snapshots!.epochs.indexOf(epoch), 0, epoch);
  }
}

function epochOf(array: FastArray, space: SnapshotSpace, slice: number, entry: number): number {
  return entry === NO_PAGE
    ? array.slices.epoch[slice]
    : space.redirects.nodes[entry + WRITTEN_EPOCH];
}

/** Whether redirecting this chunk, as one of `count`, could take a slice from the pool. */
export function needsNewSlice(
  array: FastArray,
  { snapshots: space }: Resource,
  slice: number,
  chunk: number,
  count: number,
): boolean {
  if (space === null) return false;
  const isShared =
    epochOf(array, space, slice, findPage(space.redirects, slice, chunk)) < space.epochs.at(-1)!;
  return isShared && space.retainedChunks + count > space.slices.length * chunksPerSlice(array);
}

/** Readies a chunk to be written. False if that needs new space and the pool is full. */
export function redirectWrite(
  array: FastArray,
  resource: Resource,
  slice: number,
  chunk: number,
): boolean {
  const space = resource.snapshots!;
  const lastSeenEpoch = space.epochs[space.epochs.length - 1];
  let entry = findPage(space.redirects, slice, chunk);
  const writtenEpoch = epochOf(array, space, slice, entry);
  if (writtenEpoch >= lastSeenEpoch) return true;

  if (space.retainedChunks === space.slices.length * chunksPerSlice(array)) {
    const added = takeSlice(array, resource, SNAPSHOT_SPACE);
    if (added === NONE) return false;
    space.slices.push(added);
  }
  if (entry === NO_PAGE) entry = insertPage(space.redirects, slice, chunk, 0);
  space.redirects.nodes[entry + LOCATION] = space.retainedChunks++;
  space.redirects.nodes[entry + WRITTEN_EPOCH] = array.epoch;
  retainedFor(space, writtenEpoch, lastSeenEpoch).chunks += 1;
  return true;
}

function retainedFor(
  { retained }: SnapshotSpace,
  writtenEpoch: number,
  lastSeenEpoch: number,
): Retained {
  for (let index = retained.length - 1; index >= 0; index--) {
    const old = retained[index];
    if (old.writtenEpoch === writtenEpoch && old.lastSeenEpoch === lastSeenEpoch) return old;
  }
  retained.push({ writtenEpoch, lastSeenEpoch, chunks: 0 });
  return retained[retained.length - 1];
}

/** The slice whose drives hold the present data of a chunk. */
export function dataSlice(
  array: FastArray,
  resource: Resource,
  homeSlice: number,
  chunk: number,
): number {
  const { snapshots } = resource;
  const unmoved = isPacked(chunk) ? packedSlice(resource, chunk) : homeSlice;
  if (snapshots === null) return unmoved;
  const entry = findPage(snapshots.redirects, homeSlice, chunk);
  const location = entry === NO_PAGE ? AT_HOME : snapshots.redirects.nodes[entry + LOCATION];
  return location === AT_HOME ? unmoved : snapshots.slices[(location / chunksPerSlice(array)) | 0];
}

function seenBy({ writtenEpoch, lastSeenEpoch }: Retained, epochs: number[]): number[] {
  return epochs.filter((epoch) => writtenEpoch < epoch && epoch <= lastSeenEpoch);
}

/** Frees what only this snapshot could see. Chunks in the slices given up move into the gaps left. */
export function dropSnapshot(array: FastArray, resource: Resource, epoch: number): void {
  const space = resource.snapshots!;
  removeItem(space.epochs, epoch);
  space.retained = space.retained.filter((old) => seenBy(old, space.epochs).length > 0);
  space.retainedChunks = sumOf(space.retained, (old) => old.chunks);
  const { nodes } = space.redirects;
  forEachPage(space.redirects, (entry) => {
    if (nodes[entry + LOCATION] >= space.retainedChunks) nodes[entry + LOCATION] = AT_HOME;
  });
  freeResourceSlices(
    array,
    resource,
    space.slices.splice(Math.ceil(space.retainedChunks / chunksPerSlice(array))),
  );
  if (space.epochs.length === 0) resource.snapshots = null;
}

/** The old data that deleting just this snapshot would free. */
export function exclusiveBytes(array: FastArray, { snapshots }: Resource, epoch: number): number {
  const { retained, epochs } = snapshots!;
  const chunks = sumOf(retained, (old) => {
    const viewers = seenBy(old, epochs);
    return viewers.length === 1 && viewers[0] === epoch ? old.chunks : 0;
  });
  return chunks * array.sampling * CHUNK_BYTES;
}
