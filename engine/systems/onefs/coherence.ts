import { countBits } from '../../cache/block-lru';
import { NO_PAGE } from '../../cache/page-table';
import { mergeVersions, nextVersions, storedVersions } from '../../cache/versions';
import { CHUNK_BYTES } from '../../workload/sampling';
import { commitBlocks } from './back-end';
import { datasetOfKey, isMetadata } from './caches/blocks';
import {
  Mesi,
  chunkOfCopy,
  dropCopy,
  firstCopy,
  holdCopy,
  markModified,
  modifiedBlocks,
  nextCopy,
  nodeOfCopy,
  oldestModified,
  ownerOfCopy,
  setState,
  stateOfCopy,
  trimL1,
  versionsOfCopy,
  wasStreamed,
} from './caches/l1';
import type { Commit } from './drives';
import { BLOCK_BYTES, PREFETCH, WRITE_RUN_BYTES } from './parameters';
import { routesOf, type Route } from './route';
import type { Cluster } from './state';
import { writtenBlocks } from './written';

/** MESI among the L1 caches. A Modified copy is a write that the coalescer holds, and the journal protects. */

export const STREAM_RUN_BYTES = PREFETCH.concurrency!.run * CHUNK_BYTES;

const commit: Commit = {
  owner: 0,
  chunk: 0,
  mask: 0,
  versions: 0,
  runBytes: 0,
  isDirect: false,
  isAwaited: false,
};

/** A storage node drops data behind its use. An accelerator, which has no L2, keeps it. */
export function keepsInL1({ nodes }: Cluster, node: number, owner: number): boolean {
  return isMetadata(owner) || nodes[node].poolId === null;
}

/** Without the coalescer, each write has a seek to itself. */
export function flushCopy(route: Route, copy: number, isAlone = false): void {
  const { l1 } = route.cluster;
  commit.owner = ownerOfCopy(l1, copy);
  commit.chunk = chunkOfCopy(l1, copy);
  commit.mask = modifiedBlocks(l1, copy);
  commit.versions = versionsOfCopy(l1, copy);
  commit.runBytes = isAlone
    ? countBits(commit.mask) * BLOCK_BYTES
    : wasStreamed(l1, copy)
      ? STREAM_RUN_BYTES
      : WRITE_RUN_BYTES;
  commit.isDirect = false;
  commit.isAwaited = isAlone;
  commitBlocks(route, commit);
  if (keepsInL1(route.cluster, nodeOfCopy(l1, copy), commit.owner))
    setState(l1, copy, Mesi.Exclusive);
  else dropCopy(l1, copy);
}

/** Before blocks are read from their owner, any node that has changed them must give them up. */
export function shareChunk(route: Route, owner: number, chunk: number): void {
  const { l1 } = route.cluster;
  const copy = firstCopy(l1, owner, chunk);
  if (copy !== NO_PAGE && stateOfCopy(l1, copy) === Mesi.Modified) flushCopy(route, copy);
}

/** Invalidates every other node's copy. Returns the node's own, if it has one. */
function takeChunk(route: Route, node: number, owner: number, chunk: number): number {
  const { l1 } = route.cluster;
  const first = firstCopy(l1, owner, chunk);
  if (first === NO_PAGE || (nodeOfCopy(l1, first) === node && nextCopy(l1, first) === NO_PAGE))
    return first;
  shareChunk(route, owner, chunk);
  let own = NO_PAGE;
  for (let copy = firstCopy(l1, owner, chunk), next; copy !== NO_PAGE; copy = next) {
    next = nextCopy(l1, copy);
    if (nodeOfCopy(l1, copy) === node) own = copy;
    else dropCopy(l1, copy);
  }
  return own;
}

/** Returns the node's copy, now Modified. */
export function writeBlocks(
  route: Route,
  node: number,
  owner: number,
  chunk: number,
  mask: number,
  isStreamed: boolean,
): number {
  const { l1 } = route.cluster;
  const own = takeChunk(route, node, owner, chunk);
  const pending = own === NO_PAGE ? 0 : modifiedBlocks(l1, own);
  const before = mergeVersions(
    storedVersions(route.cluster, owner, chunk),
    pending && versionsOfCopy(l1, own),
    pending,
  );
  const copy = holdCopy(l1, node, owner, chunk, mask, nextVersions(before, mask));
  markModified(l1, copy, mask, isStreamed);
  trimL1(l1, node);
  return copy;
}

/** Direct Write is for newly allocated blocks. Those are the ones that a stream is the first to write. */
export function takesDirectWrite(
  { cluster: { l1, written }, directWrite }: Route,
  owner: number,
  chunk: number,
  mask: number,
): boolean {
  if (!directWrite) return false;
  const copy = firstCopy(l1, owner, chunk);
  const pending = copy === NO_PAGE ? 0 : modifiedBlocks(l1, copy);
  return ((pending | writtenBlocks(written, owner, chunk)) & mask) === 0;
}

/** Straight to the drives, past the journal and L2. */
export function writeDirectly(route: Route, owner: number, chunk: number, mask: number): void {
  takeChunk(route, -1, owner, chunk);
  commit.owner = owner;
  commit.chunk = chunk;
  commit.mask = mask;
  commit.versions = nextVersions(storedVersions(route.cluster, owner, chunk), mask);
  commit.runBytes = STREAM_RUN_BYTES;
  commit.isDirect = commit.isAwaited = true;
  commitBlocks(route, commit);
}

/** Empties every coalescer. */
export function flushJournals(cluster: Cluster, routeFor = routesOf(cluster)): void {
  const { l1 } = cluster;
  for (let copy = oldestModified(l1); copy !== NO_PAGE; copy = oldestModified(l1)) {
    const node = nodeOfCopy(l1, copy);
    flushCopy(routeFor(datasetOfKey(ownerOfCopy(l1, copy))), copy);
    trimL1(l1, node);
  }
}
