import { countBits } from '../../../cache/block-lru';
import {
  DATA,
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  findPage,
  forEachPage,
  insertPage,
  oldestPage,
  removePage,
} from '../../../cache/page-table';
import { storeVersions } from '../../../cache/versions';
import { STEP_MS } from '../../../core/clock';
import { stepCapacityMs } from '../../../drives/queue';
import { busyMs } from '../../../drives/timing';
import { Io } from '../counters';
import {
  BLOCK_BYTES,
  DESTAGE_EFFORT,
  GATHERING_MS,
  STRIPE_UNIT_BYTES,
  WRITE_PENDING,
} from '../parameters';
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
  { vsp, ldev, group: { pending } }: Route,
  chunk: number,
  isSequential: boolean,
): void {
  if (findPage(pending, ldev.number, chunk) !== NO_PAGE) return;
  const page = insertPage(pending, ldev.number, chunk, 0);
  pending.nodes[page + DUE_STEP] = vsp.clock.step + (isSequential ? 0 : GATHERING_MS / STEP_MS);
  pending.nodes[page + IS_SEQUENTIAL] = Number(isSequential);
}

/** Returns the drives' time. Each run of adjacent blocks is one small write, but a stream fills whole stripes. */
export function writeDrives(
  route: Route,
  chunk: number,
  mask: number,
  versions: number,
  isSequential: boolean,
): number {
  const { drives, dataDrives, writeOperations } = LAYOUTS[route.group.layout];
  const bytes = countBits(mask) * BLOCK_BYTES;
  const movedBytes = bytes * (isSequential ? drives / dataDrives : writeOperations);
  const operations = isSequential
    ? movedBytes / STRIPE_UNIT_BYTES
    : writeOperations * countBits(mask & ~(mask << 1));
  storeVersions(route.vsp, route.ldev.number, chunk, mask, versions);
  route.activity.step[Io.DriveOperations] += operations;
  return busyMs(route.timing, operations, movedBytes);
}

/** For a dirty segment. Its mirror is freed, and so is all of a stream's. Returns the drives' time. */
export function destage(route: Route, entry: number): number {
  const { vsp, group } = route;
  const entries = entriesOf(route);
  const chunk = entries[entry + KEY_LOW];
  const holder = entries[entry + HOLDER];
  const mirror = entries[entry + MIRROR];
  const waiting = findPage(group.pending, route.ldev.number, chunk);
  const isSequential = group.pending.nodes[waiting + IS_SEQUENTIAL] === 1;
  const isNear = (place: number): boolean =>
    place !== NO_CONTROLLER && vsp.controllers[place].cbxPair === group.cbxPair;
  const ms = writeDrives(
    route,
    chunk,
    wordOf(route, entry, DIRTY),
    wordOf(route, entry, VERSIONS),
    isSequential,
  );
  if (!isNear(holder) && !isNear(mirror)) route.activity.step[Io.Transfers] += 1;
  removePage(group.pending, waiting);
  dropMirror(route, entry);
  setDirty(vsp.controllers[holder].memory, entries[entry + SEGMENT], 0);
  if (isSequential) forget(route, entry);
  return ms;
}

/** Destages it now, if it is dirty, with no host waiting. */
export function flush(route: Route, chunk: number): void {
  const entry = lookUp(route, chunk);
  if (entry !== NO_PAGE && wordOf(route, entry, DIRTY) !== 0)
    route.group.drives.backgroundMs += route.vsp.sampling * destage(route, entry);
}

export function flushGroup({ pending }: ParityGroup, routeFor: Routes): void {
  forEachPage(pending, (page) =>
    flush(routeFor(pending.nodes[page + KEY_HIGH]), pending.nodes[page + KEY_LOW]),
  );
}

/** One step of a parity group's destaging, with the effort that the write pending rate calls for. */
export function destageDue(
  vsp: Vsp,
  group: ParityGroup,
  routeFor: Routes,
  pendingRate: number,
): void {
  const { pending, drives } = group;
  const isHurried = pendingRate >= WRITE_PENDING.hurriedFrom;
  const budgetMs =
    DESTAGE_EFFORT.find(({ from }) => pendingRate >= from)!.share * stepCapacityMs(drives);
  for (
    let page = oldestPage(pending, 0);
    page !== NO_PAGE && group.debtMs < budgetMs;
    page = oldestPage(pending, 0)
  ) {
    if (!isHurried && pending.nodes[page + DUE_STEP] > vsp.clock.step) break;
    const route = routeFor(pending.nodes[page + KEY_HIGH]);
    group.debtMs += vsp.sampling * destage(route, lookUp(route, pending.nodes[page + KEY_LOW]));
  }
  const spentMs = Math.min(group.debtMs, budgetMs);
  drives.backgroundMs += spentMs;
  group.debtMs -= spentMs;
}
