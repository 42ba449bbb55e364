import { blockMask, countBits } from '../../cache/block-lru';
import { NO_PAGE, findPage, makeNewest } from '../../cache/page-table';
import { mergeVersions, nextVersions, storedVersions } from '../../cache/versions';
import { busyMs, transferMs } from '../../drives/timing';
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
import { Io, Sample, Station } from './counters';
import { isDamaged, type OtherCopy } from './integrity';
import {
  BEST_MS,
  BLOCK_BYTES,
  MISS_OPERATIONS,
  PROCESSOR,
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
  /** Time in the controllers, and waiting for drives. */
  controllerMs: 0,
  driveMs: 0,
};

/** Returns this chunk's share of the request's time. */
export function serveIo(route: Route, request: IoRequest): number {
  const { vsp, ldev, activity } = route;
  const { isWrite, spanChunks } = request;
  const isSequential = request.pattern !== Pattern.Random;
  const chunk = chunkOf(vsp, request);
  const mask = blockMask(request.offsetBytes, request.lengthBytes, BLOCK_BYTES);
  const weight = 1 / spanChunks;
  served.primary = served.mirror = NO_CONTROLLER;
  served.recoveredFrom = null;
  served.driveMs = 0;
  served.controllerMs = isWrite ? BEST_MS.write : BEST_MS.read;
  if (isWrite) write(route, chunk, mask, isSequential);
  else read(route, chunk, mask, isSequential, weight);

  const ms =
    weight * (served.controllerMs * vsp.controllers[ldev.owner].processor.stretch + served.driveMs);
  vsp.simulatedIos += 1;
  activity.busyMs[Station.Processor] += weight * PROCESSOR.requestMs;
  activity.sample[
    (isWrite ? Sample.SequentialWrites : Sample.SequentialReads) + Number(!isSequential)
  ] += weight;
  activity.step[isWrite ? Io.SampledWrites : Io.SampledReads] += weight;
  activity.step[isWrite ? Io.WriteMs : Io.ReadMs] += ms;
  if (isWrite && served.service !== 'writeBehind') activity.step[Io.WritesThrough] += weight;
  return ms;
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
  else stage(route, entry, chunk, missing, isSequential, weight);
  if (isForeseen && served.service === 'miss') {
    served.service = 'prefetch';
    served.controllerMs = BEST_MS.read;
    served.driveMs = 0;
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
  if (dirty !== mask) readDrives(route, mask ^ dirty, 1);
  if (dirty === 0) return;
  const { table } = vsp.controllers[mirror].memory;
  served.versions = mergeVersions(
    served.versions,
    table.nodes[findPage(table, ldev.number, chunk) + VERSIONS],
    dirty,
  );
  route.activity.step[Io.Transfers] += 1;
}

function readDrives({ activity, timing, group }: Route, mask: number, operations: number): void {
  const bytes = countBits(mask) * BLOCK_BYTES;
  activity.step[Io.DriveOperations] += operations;
  activity.busyMs[Station.Drives] += busyMs(timing, operations, bytes);
  served.driveMs += (timing.readAccessMs + transferMs(timing, bytes)) * group.drives.stretch;
}

/** Reads the missing blocks from the drives: into cache, or straight to the host through DXBF. */
function stage(
  route: Route,
  found: number,
  chunk: number,
  missing: number,
  isSequential: boolean,
  weight: number,
): void {
  const { vsp, ldev, group, activity } = route;
  const operations = isSequential ? (countBits(missing) * BLOCK_BYTES) / STRIPE_UNIT_BYTES : weight;
  readDrives(route, missing, operations);
  if (isDamaged(route, 'parity')) {
    served.recoveredFrom = 'parity';
    const { raidLevel, dataDrives } = LAYOUTS[group.layout];
    readDrives(route, missing, raidLevel === 'RAID1' ? 1 : dataDrives);
  }
  const stored = storedVersions(vsp, ldev.number, chunk);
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
  const overheadMs = (MISS_OPERATIONS + updatesPerMiss(vsp)) * PROCESSOR.operationMs;
  activity.busyMs[Station.Processor] += overheadMs;
  served.controllerMs += overheadMs;
  served.primary = holder;
}

function write(route: Route, chunk: number, mask: number, isSequential: boolean): void {
  const { vsp, ldev, group } = route;
  const { owner } = ldev;
  const found = lookUp(route, chunk);
  const stored = storedVersions(vsp, ldev.number, chunk);
  const before =
    found === NO_PAGE
      ? stored
      : mergeVersions(stored, wordOf(route, found, VERSIONS), wordOf(route, found, VALID));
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
    return writeThrough(route, found, chunk, mask, isSequential);
  }

  if (found !== NO_PAGE && !isOnOwner) bringToOwner(route, found);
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

/** The host waits for the drives. With parity, a small write reads them first. */
function writeThrough(
  route: Route,
  found: number,
  chunk: number,
  mask: number,
  isSequential: boolean,
): void {
  const { activity, timing, group } = route;
  if (found !== NO_PAGE && wordOf(route, found, DIRTY) !== 0)
    activity.busyMs[Station.Drives] += destage(route, found);
  const stale = lookUp(route, chunk);
  if (stale !== NO_PAGE) forget(route, stale);
  activity.busyMs[Station.Drives] += writeDrives(route, chunk, mask, served.versions, isSequential);
  const readsFirst = !isSequential && LAYOUTS[group.layout].raidLevel !== 'RAID1';
  served.driveMs =
    (timing.writeAccessMs + (readsFirst ? timing.readAccessMs : 0)) * group.drives.stretch;
}
