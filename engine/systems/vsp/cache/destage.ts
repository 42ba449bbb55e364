import { countBits } from '../../../cache/block-lru';
import {
  DATA,
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  findPage,
  forEachPage,
  insertPage,
  makeNewest,
  oldestPage,
  removePage,
} from '../../../cache/page-table';
import { storeVersions } from '../../../cache/versions';
import { STEP_MS } from '../../../core/clock';
import { driveCharge, transferMs } from '../../../drives/timing';
import { ROOM, charge, chargeAmount, meter, type Charge } from '../../../timing/costs';
import { slowestService, slowestWait } from '../../../timing/station';
import { drainCosts } from '../../../workload/activity';
import { CHUNK_BYTES } from '../../../workload/sampling';
import { Bank, Io } from '../counters';
import { BLOCK_BYTES, GATHERING_MS, STRIPE_UNIT_BYTES, WRITE_PENDING } from '../parameters';
import type { Route, Routes } from '../route';
import type { ParityGroup, Vsp } from '../state';
import { LAYOUTS } from '../terms';
import { dropMirror, entriesOf, forget, lookUp, wordOf } from './directory';
import { DIRTY, HOLDER, MIRROR, NO_CONTROLLER, SEGMENT, VERSIONS, setDirty } from './memory';

/** Write-behind: from cache to the drives. */

/** The words of a pending segment. */
const DUE_STEP = DATA;
const IS_SEQUENTIAL = DATA + 1;

/** A random write is held, so that its neighbours can be gathered with it. A stream's is not. */
export function notePending(
  { vsp, ldev, activity, group: { pending } }: Route,
  chunk: number,
  isSequential: boolean,
): void {
  if (findPage(pending, ldev.number, chunk) !== NO_PAGE) return;
  activity.pendingSegments += 1;
  chargeAmount(meter.payer, ROOM, CHUNK_BYTES);
  const page = insertPage(pending, ldev.number, chunk, 0);
  pending.nodes[page + DUE_STEP] = vsp.clock.step + (isSequential ? 0 : GATHERING_MS / STEP_MS);
  pending.nodes[page + IS_SEQUENTIAL] = Number(isSequential);
}

/**
 * Each run of adjacent blocks is one small write, but a stream fills whole stripes. A host that waits
 * for a small write with parity waits twice, since that is read first.
 */
export function writeCharge({ group, timing }: Route, mask: number, isSequential: boolean): Charge {
  const { drives, dataDrives, writeOperations } = LAYOUTS[group.layout];
  const bytes = countBits(mask) * BLOCK_BYTES;
  const movedBytes = bytes * (isSequential ? drives / dataDrives : writeOperations);
  const operations = isSequential
    ? movedBytes / STRIPE_UNIT_BYTES
    : writeOperations * countBits(mask & ~(mask << 1));
  const item = driveCharge(timing, true, operations, movedBytes);
  const rounds = isSequential || writeOperations === 2 ? 1 : 2;
  const abreast = isSequential ? 1 : writeOperations / rounds;
  item.waits = isSequential ? operations : rounds * slowestWait(abreast);
  item.serviceMs =
    rounds * (timing.writeAccessMs * slowestService(abreast) + transferMs(timing, bytes));
  return item;
}

/** Stores the blocks, and returns what that costs. */
export function writeDrives(
  route: Route,
  chunk: number,
  mask: number,
  versions: number,
  isSequential: boolean,
): Charge {
  const item = writeCharge(route, mask, isSequential);
  storeVersions(route.vsp, route.ldev.number, chunk, mask, versions);
  route.driveOperations += item.operations;
  return item;
}

/** For a dirty segment. Its mirror is freed, and so is all of a stream's. */
export function destage(route: Route, entry: number): void {
  const { vsp, group } = route;
  const entries = entriesOf(route);
  const chunk = entries[entry + KEY_LOW];
  const holder = entries[entry + HOLDER];
  const mirror = entries[entry + MIRROR];
  const waiting = findPage(group.pending, route.ldev.number, chunk);
  const isSequential = group.pending.nodes[waiting + IS_SEQUENTIAL] === 1;
  const isNear = (place: number): boolean =>
    place !== NO_CONTROLLER && vsp.controllers[place].cbxPair === group.cbxPair;
  const item = writeDrives(
    route,
    chunk,
    wordOf(route, entry, DIRTY),
    wordOf(route, entry, VERSIONS),
    isSequential,
  );
  charge(drainCosts(route.activity, CHUNK_BYTES), Bank.Drives, item);
  route.activity.pendingSegments -= 1;
  if (!isNear(holder) && !isNear(mirror)) route.activity.step[Io.Transfers] += 1;
  removePage(group.pending, waiting);
  dropMirror(route, entry);
  setDirty(vsp.controllers[holder].memory, entries[entry + SEGMENT], 0);
  if (isSequential) forget(route, entry);
}

/** Destages it now, if it is dirty, with no host waiting. */
export function flush(route: Route, chunk: number): void {
  const entry = lookUp(route, chunk);
  if (entry !== NO_PAGE && wordOf(route, entry, DIRTY) !== 0) destage(route, entry);
}

export function flushGroup({ pending }: ParityGroup, routeFor: Routes): void {
  forEachPage(pending, (page) =>
    flush(routeFor(pending.nodes[page + KEY_HIGH]), pending.nodes[page + KEY_LOW]),
  );
}

/**
 * Destages a parity group's segments that are due. Those that the drives have had no time for yet stay,
 * so the cache holds as much of an LDEV as its backlog comes to.
 */
export function destageDue(
  vsp: Vsp,
  { pending }: ParityGroup,
  routeFor: Routes,
  pendingRate: number,
): void {
  const isHurried = pendingRate >= WRITE_PENDING.hurriedFrom;
  for (let left = pending.size; left > 0; left--) {
    const page = oldestPage(pending, 0);
    if (!isHurried && pending.nodes[page + DUE_STEP] > vsp.clock.step) return;
    const route = routeFor(pending.nodes[page + KEY_HIGH]);
    const { pendingSegments, writeBack } = route.activity;
    if (pendingSegments * CHUNK_BYTES * vsp.sampling > writeBack.waitingBytes)
      destage(route, lookUp(route, pending.nodes[page + KEY_LOW]));
    else makeNewest(pending, page, 0);
  }
}
