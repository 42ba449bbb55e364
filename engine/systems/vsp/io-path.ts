import { blockMask, countBits } from '../../cache/block-lru';
import { NO_PAGE, findPage, makeNewest } from '../../cache/page-table';
import { mergeVersions, nextVersions, storedVersions } from '../../cache/versions';
import { driveCharge, transferMs } from '../../drives/timing';
import { DELAY, charge, chargeAmount, createCharge, meter, type Charge } from '../../timing/costs';
import { Pattern, chunkOf, type IoRequest } from '../../workload/request';
import { destage, notePending, writeDrives } from './cache/destage';
import {
  bringToOwner,
  copyToMirror,
  enter,
  entriesOf,
  forget,
  lookUp,
  updatesPerMiss,
  wordOf,
} from './cache/directory';
import {
  DIRTY,
  HOLDER,
  MIRROR,
  NO_CONTROLLER,
  SEGMENT,
  SPENT_LIST,
  USED_AT,
  VALID,
  VERSIONS,
  setDirty,
} from './cache/memory';
import { pendingRate } from './cache/partitions';
import { hasRoom, placeMirror, placeRead } from './cache/placement';
import { noteBypass, wasBypassed } from './classifier';
import { Bank, Io, Sample } from './counters';
import { isDamaged, type OtherCopy } from './integrity';
import {
  BLOCK_BYTES,
  MISS_OPERATIONS,
  OPERATION_MS,
  STRIPE_UNIT_BYTES,
  TRANSFER_MS,
  WRITE_PENDING,
} from './parameters';
import type { Route } from './route';
import { LAYOUTS } from './terms';

/** A host's request, on the controller that owns its LDEV. */

export type Service =
  'hit' | 'prefetch' | 'miss' | 'dxbf' | 'writeBehind' | 'writeThrough' | 'inflow';

/** What became of the last request. There is one such object, so I/O allocates nothing. */
export const served = {
  service: 'hit' as Service,
  primary: NO_CONTROLLER,
  mirror: NO_CONTROLLER,
  versions: 0,
  /** Where the data came from after a damaged transfer. */
  recoveredFrom: null as OtherCopy | null,
  /** Time in the controllers beyond the best, and the time that the host waited for drives. */
  controllerMs: 0,
  driveMs: 0,
};

export function serveIo(route: Route, request: IoRequest): void {
  const { vsp, activity } = route;
  const { isWrite, spanChunks } = request;
  const isSequential = request.pattern !== Pattern.Random;
  const chunk = chunkOf(vsp, request);
  const mask = blockMask(request.offsetBytes, request.lengthBytes, BLOCK_BYTES);
  const weight = 1 / spanChunks;
  served.primary = served.mirror = NO_CONTROLLER;
  served.recoveredFrom = null;
  served.driveMs = served.controllerMs = 0;
  if (isWrite) write(route, chunk, mask, isSequential, weight);
  else read(route, chunk, mask, isSequential, weight);

  if (served.controllerMs > 0) chargeAmount(meter.payer, DELAY, weight * served.controllerMs);
  vsp.simulatedIos += 1;

  activity.sample[
    (isWrite ? Sample.SequentialWrites : Sample.SequentialReads) + Number(!isSequential)
  ] += weight;
  activity.step[isWrite ? Io.SampledWrites : Io.SampledReads] += weight;

  if (isWrite && served.service !== 'writeBehind') activity.step[Io.WritesThrough] += weight;
}

function read(
  route: Route,
  chunk: number,
  mask: number,
  isSequential: boolean,
  weight: number,
): void {
  const { step, sample } = route.activity;
  const entry = lookUp(route, chunk);
  const missing = entry === NO_PAGE ? mask : mask & ~wordOf(route, entry, VALID);
  const isForeseen = isSequential && followStream(route, chunk);
  const isRepeat = !isSequential && (missing === 0 || wasBypassed(route, chunk, missing));
  if (missing === 0) readCache(route, entry, chunk, mask, isSequential);
  else stage(route, entry, chunk, missing, isSequential, isForeseen, weight);
  if (isForeseen && served.service === 'miss') {
    served.service = 'prefetch';
    served.controllerMs = 0;
  }
  const isHit = served.service === 'hit' || served.service === 'prefetch';
  step[(isSequential ? Io.SequentialHits : Io.RandomHits) + Number(!isHit)] += weight;
  if (isRepeat) sample[Sample.Repeats] += weight;
  if (served.service === 'dxbf' && !isSequential) step[Io.DxbfReads] += weight;
}

/** Whether a reader was just at this chunk or the one before, so that prefetch has run ahead of it. */
function followStream({ activity: { streams } }: Route, chunk: number): boolean {
  const at = Math.max(streams.indexOf(chunk), streams.indexOf(chunk - 1));
  if (at < 0) streams.copyWithin(1, 0);
  streams[Math.max(0, at)] = chunk;
  return at >= 0;
}

function touch({ vsp, group }: Route, holder: number, page: number, isSpent: boolean): void {
  const { table } = vsp.controllers[holder].memory;
  table.nodes[page + USED_AT] = vsp.clock.step;
  if (table.nodes[page + DIRTY] === 0) makeNewest(table, page, isSpent ? SPENT_LIST : group.clpr);
}

function readCache(
  route: Route,
  entry: number,
  chunk: number,
  mask: number,
  isSequential: boolean,
): void {
  const { vsp, ldev } = route;
  const entries = entriesOf(route);
  const holder = entries[entry + HOLDER];
  const mirror = entries[entry + MIRROR];
  served.service = 'hit';
  served.primary = holder;
  served.mirror = mirror;
  served.versions = wordOf(route, entry, VERSIONS);
  if (holder !== ldev.owner) served.controllerMs += TRANSFER_MS;
  if (!isSequential) touch(route, holder, entries[entry + SEGMENT], false);

  const dirty = mask & wordOf(route, entry, DIRTY);
  const otherCopy = dirty === 0 ? 'drives' : 'mirror';
  if (!isDamaged(route, otherCopy)) return;
  served.recoveredFrom = otherCopy;
  served.versions = storedVersions(vsp, ldev.number, chunk);
  if (dirty !== mask) readDrives(route, mask ^ dirty, 1, 1);
  if (dirty === 0) return;
  const { table } = vsp.controllers[mirror].memory;
  served.versions = mergeVersions(
    served.versions,
    table.nodes[findPage(table, ldev.number, chunk) + VERSIONS],
    dirty,
  );
  route.activity.step[Io.Transfers] += 1;
}

/**
 * `weight` is the part of an access that the host sits through. For what was prefetched that is none,
 * but it queues all the same: a stream cannot outrun its drives.
 */
export function readCharge(
  { timing }: Route,
  bytes: number,
  operations: number,
  weight: number,
): Charge {
  const item = driveCharge(timing, false, operations, bytes);
  item.serviceMs = weight * (timing.readAccessMs + transferMs(timing, bytes));
  return item;
}

function readDrives(route: Route, mask: number, operations: number, weight: number): void {
  const item = readCharge(route, countBits(mask) * BLOCK_BYTES, operations, weight);
  route.driveOperations += operations;
  if (weight > 0) served.driveMs += item.serviceMs / weight + route.group.drives.waitMs;
  charge(meter.payer, Bank.Drives, item);
}

const overhead = createCharge();

/** Taking a segment costs the owner some operations, and one more for each update of a directory. Returns their time. */
function chargeNewSegment({ vsp }: Route): number {
  overhead.operations = 1;
  overhead.busyMs = (MISS_OPERATIONS + updatesPerMiss(vsp)) * OPERATION_MS;
  charge(meter.payer, Bank.Processor, overhead);
  return overhead.busyMs;
}

/** The drives' table is large, so it is asked only if it could know. */
function versionsOnDrives({ vsp, ldev, activity }: Route, chunk: number): number {
  const hasWritten =
    activity.history.totals[Io.SampledWrites] + activity.step[Io.SampledWrites] > 0;
  return hasWritten ? storedVersions(vsp, ldev.number, chunk) : 0;
}

/** Reads the missing blocks from the drives: into cache, or straight to the host through DXBF. */
function stage(
  route: Route,
  found: number,
  chunk: number,
  missing: number,
  isSequential: boolean,
  isForeseen: boolean,
  weight: number,
): void {
  const { vsp, ldev, group, activity } = route;
  const operations = isSequential ? (countBits(missing) * BLOCK_BYTES) / STRIPE_UNIT_BYTES : weight;
  readDrives(route, missing, operations, isForeseen ? 0 : weight);
  if (isDamaged(route, 'parity')) {
    served.recoveredFrom = 'parity';
    const { raidLevel, dataDrives } = LAYOUTS[group.layout];
    readDrives(route, missing, raidLevel === 'RAID1' ? 1 : dataDrives, weight);
  }
  const stored = versionsOnDrives(route, chunk);
  served.versions =
    found === NO_PAGE
      ? stored
      : mergeVersions(stored, wordOf(route, found, VERSIONS), wordOf(route, found, VALID));

  const bypasses = ldev.usesDxbf && !isSequential;
  const holder = bypasses
    ? NO_CONTROLLER
    : found === NO_PAGE
      ? placeRead(route, isSequential)
      : entriesOf(route)[found + HOLDER];
  if (vsp.controllers[holder === NO_CONTROLLER ? ldev.owner : holder].cbxPair !== group.cbxPair) {
    activity.step[Io.Transfers] += 1;
    served.controllerMs += TRANSFER_MS;
  }
  served.service = holder === NO_CONTROLLER ? 'dxbf' : 'miss';
  if (bypasses) noteBypass(route, chunk, missing);
  if (holder === NO_CONTROLLER) return;

  const entry = found || enter(route, chunk, holder);
  const page = entriesOf(route)[entry + SEGMENT];
  const { nodes } = vsp.controllers[holder].memory.table;
  nodes[page + VALID] |= missing;
  nodes[page + VERSIONS] = served.versions;
  // A stream leaves alone what was there before it.
  if (!isSequential || found === NO_PAGE) touch(route, holder, page, isSequential);
  served.controllerMs += chargeNewSegment(route);
  served.primary = holder;
}

function write(
  route: Route,
  chunk: number,
  mask: number,
  isSequential: boolean,
  weight: number,
): void {
  const { vsp, ldev, group } = route;
  const { owner } = ldev;
  const found = lookUp(route, chunk);
  // A segment has the versions of all its blocks, even of those that it does not hold.
  const before =
    found === NO_PAGE ? versionsOnDrives(route, chunk) : wordOf(route, found, VERSIONS);
  served.versions = nextVersions(before, mask);

  const isOnOwner = found !== NO_PAGE && entriesOf(route)[found + HOLDER] === owner;
  const present = isOnOwner ? entriesOf(route)[found + MIRROR] : NO_CONTROLLER;
  const isHeldBack =
    present === NO_CONTROLLER &&
    (pendingRate(vsp, owner, group.clpr) >= WRITE_PENDING.inflowFrom ||
      !hasRoom(vsp, owner, group.clpr));
  const mirror = present === NO_CONTROLLER ? placeMirror(route, owner, isSequential) : present;
  if (vsp.isDirectoryLost || isHeldBack || mirror === NO_CONTROLLER) {
    served.service = isHeldBack ? 'inflow' : 'writeThrough';
    return writeThrough(route, found, chunk, mask, isSequential, weight);
  }

  if (found !== NO_PAGE && !isOnOwner) bringToOwner(route, found);
  // The mirror is made meanwhile, so the host does not wait for this.
  if (found === NO_PAGE) chargeNewSegment(route);
  const entry = found || enter(route, chunk, owner);
  const page = entriesOf(route)[entry + SEGMENT];
  const { memory } = vsp.controllers[owner];
  memory.table.nodes[page + VALID] |= mask;
  memory.table.nodes[page + VERSIONS] = served.versions;
  memory.table.nodes[page + USED_AT] = vsp.clock.step;
  setDirty(memory, page, memory.table.nodes[page + DIRTY] | mask);
  copyToMirror(route, entry, mirror);
  if (isDamaged(route, 'primary')) {
    served.recoveredFrom = 'primary';
    served.controllerMs += TRANSFER_MS;
    copyToMirror(route, entry, mirror);
  }
  notePending(route, chunk, isSequential);
  served.service = 'writeBehind';
  served.primary = owner;
  served.mirror = mirror;
}

/** The host waits for the drives. */
function writeThrough(
  route: Route,
  found: number,
  chunk: number,
  mask: number,
  isSequential: boolean,
  weight: number,
): void {
  if (found !== NO_PAGE && wordOf(route, found, DIRTY) !== 0) destage(route, found);
  const stale = lookUp(route, chunk);
  if (stale !== NO_PAGE) forget(route, stale);
  const item = writeDrives(route, chunk, mask, served.versions, isSequential);
  served.driveMs = item.serviceMs + item.waits * route.group.drives.waitMs;
  // The chunks of a long write go side by side.
  item.serviceMs *= weight;
  charge(meter.payer, Bank.Drives, item);
}
