import { countBits } from '../../cache/block-lru';
import { FLASH_TIMING, busyMs } from '../../drives/timing';
import { bucketFor, isMetadata, mix } from './caches/blocks';
import { NodeCounter, Station } from './counters';
import { BLOCK_BYTES, CHUNKS_PER_UNIT, HIT_MS, METADATA_MIRRORS } from './parameters';
import type { Route } from './route';
import type { NodePool } from './state';

/** Which node has a block, what its drives hold, and what reading and writing them costs. */

/** The place of the node whose drives hold the chunk. */
export function homeOf({ nodes }: Pick<NodePool, 'nodes'>, owner: number, chunk: number): number {
  const unit = isMetadata(owner) ? chunk : (chunk / CHUNKS_PER_UNIT) | 0;
  return nodes[bucketFor(mix(owner, unit), nodes.length)];
}

/** What does not fit on the SSDs spills over to the HDDs. */
export function isOnSsd(route: Route, owner: number, chunk: number): boolean {
  const share = isMetadata(owner) ? route.metadataOnSsd : route.dataOnSsd;
  return share >= 1 || (share > 0 && (mix(chunk, owner) >>> 0) / 2 ** 32 < share);
}

/** Charges the pool for a read, and returns how long it takes. `seeks` is its share of one. */
export function readDrive(
  route: Route,
  work: Float64Array,
  onSsd: boolean,
  blocks: number,
  seeks: number,
): number {
  const timing = onSsd ? FLASH_TIMING : route.hdd;
  work[onSsd ? Station.Ssd : Station.Hdd] += busyMs(timing, seeks, blocks * BLOCK_BYTES);
  return onSsd ? HIT_MS.l3 * route.pool.ssd.stretch : timing.readAccessMs * route.pool.hdd.stretch;
}

export function writeDrives(
  route: Route,
  home: number,
  owner: number,
  chunk: number,
  mask: number,
  runBytes: number,
): void {
  const { busyMs: work } = route.activity;
  const bytes = countBits(mask) * BLOCK_BYTES;
  const onSsd = isOnSsd(route, owner, chunk);
  const copies = isMetadata(owner) ? METADATA_MIRRORS : route.writeFactor;
  const ssdCopies = !onSsd ? 0 : isMetadata(owner) ? route.ssdMirrors : copies;
  work[Station.Ssd] += ssdCopies * busyMs(FLASH_TIMING, bytes / runBytes, bytes);
  work[Station.Hdd] += (copies - ssdCopies) * busyMs(route.hdd, bytes / runBytes, bytes);
  route.cluster.counters.now[home * NodeCounter.Count + NodeCounter.DiskWrites] += countBits(mask);
}
