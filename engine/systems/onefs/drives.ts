import { countBits } from '../../cache/block-lru';
import { MB } from '../../core/units';
import { driveCharge, oweCharge } from '../../drives/timing';
import type { Priority } from '../../timing/chores';
import { charge, meter, type Costs } from '../../timing/costs';
import type { Station } from '../../timing/station';
import { bucketFor, isMetadata, mix } from './caches/blocks';
import { Bank, NodeCounter } from './counters';
import { BLOCK_BYTES, CHUNKS_PER_UNIT, METADATA_MIRRORS, SSD_TIMING } from './parameters';
import type { Route } from './route';
import type { NodePool } from './state';

/** Which node has a block, what its drives hold, and what reading and writing them costs. */

/** The place of the node whose drives hold the chunk. */
export function homeOf({ nodes }: Pick<NodePool, 'nodes'>, owner: number, chunk: number): number {
  const unit = isMetadata(owner) ? chunk : (chunk / CHUNKS_PER_UNIT) | 0;
  return nodes[bucketFor(mix(owner, unit), nodes.length)];
}

/** The node that works on a chunk. While its home is down, the others of the pool stand in by turns. */
export function workerOf({ cluster, pool }: Route, home: number, chunk: number): number {
  let place = home;
  for (let tried = 0; !cluster.nodes[place].isUp && tried < pool.nodes.length; tried++)
    place = pool.nodes[(chunk + tried) % pool.nodes.length];
  return place;
}

/** What does not fit on the SSDs spills over to the HDDs. */
export function isOnSsd(route: Route, owner: number, chunk: number): boolean {
  const share = isMetadata(owner) ? route.metadataOnSsd : route.dataOnSsd;
  return share >= 1 || (share > 0 && (mix(chunk, owner) >>> 0) / 2 ** 32 < share);
}

export function readsDirectly(route: Route, owner: number, chunk: number): boolean {
  return route.directRead && isOnSsd(route, owner, chunk);
}

/**
 * Charges for a read, and returns how long it takes with no queue. `seeks` is its share of one. Whether
 * anybody sits through that time is for the caller to say.
 */
export function readDrive(
  route: Route,
  payer: Payer,
  onSsd: boolean,
  blocks: number,
  seeks: number,
): number {
  const timing = onSsd ? SSD_TIMING : route.hdd;
  const item = driveCharge(timing, false, seeks, blocks * BLOCK_BYTES);
  // What comes with another's seek is still an operation of the drive.
  item.operations ||= item.bytes / LONGEST_TRANSFER_BYTES;
  item.serviceMs = 0;
  if ('chore' in payer) oweCharge(stationOf(route, onSsd), payer, item, route.cluster.sampling);
  else charge(payer, onSsd ? Bank.Ssd : Bank.Hdd, item);
  return timing.readAccessMs;
}

/** A client's requests, or a job. */
export type Payer = Costs | Priority;

const LONGEST_TRANSFER_BYTES = MB;

export function stationOf({ pool }: Route, onSsd: boolean): Station {
  return onSsd ? pool.ssd : pool.hdd;
}

/** The copies go side by side. */
export function chargeWrite(
  route: Route,
  payer: Costs,
  onSsd: boolean,
  copies: number,
  bytes: number,
  runBytes: number,
): void {
  if (copies === 0) return;
  const item = driveCharge(
    onSsd ? SSD_TIMING : route.hdd,
    true,
    (copies * bytes) / runBytes,
    copies * bytes,
  );
  item.waits /= copies;
  item.serviceMs = 0;
  charge(payer, onSsd ? Bank.Ssd : Bank.Hdd, item);
}

export function writeDrives(
  route: Route,
  home: number,
  { owner, chunk, mask, runBytes, isAwaited }: Commit,
): void {
  const payer = isAwaited ? meter.payer : route.activity.writeBack.costs;
  const bytes = countBits(mask) * BLOCK_BYTES;
  const onSsd = isOnSsd(route, owner, chunk);
  const copies = isMetadata(owner) ? METADATA_MIRRORS : route.writeFactor;
  const ssdCopies = !onSsd ? 0 : isMetadata(owner) ? route.ssdMirrors : copies;
  chargeWrite(route, payer, true, ssdCopies, bytes, runBytes);
  chargeWrite(route, payer, false, copies - ssdCopies, bytes, runBytes);
  const row = workerOf(route, home, chunk) * NodeCounter.Count;
  route.cluster.counters.now[row + NodeCounter.DiskWrites] += countBits(mask);
}

export interface Commit {
  owner: number;
  chunk: number;
  mask: number;
  versions: number;
  /** What one seek writes. */
  runBytes: number;
  /** It is not kept in L2. */
  isDirect: boolean;
  /** A client waits for it. Otherwise it drains from the journal. */
  isAwaited: boolean;
}
