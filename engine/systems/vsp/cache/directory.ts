import {
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  findPage,
  insertPage,
  oldestPage,
  removePage,
} from '../../../cache/page-table';
import { Io } from '../counters';
import type { Route } from '../route';
import type { Vsp } from '../state';
import {
  CLPR,
  DIRTY,
  HOLDER,
  MIRROR,
  NO_CONTROLLER,
  OWNER,
  SEGMENT,
  SPENT_LIST,
  USED_AT,
  VALID,
  VERSIONS,
  addSegment,
  freeSegment,
  setDirty,
} from './memory';

/** Keeps each owner's directory in step with the segments that it points to. */

export function lookUp({ vsp, ldev }: Route, chunk: number): number {
  return findPage(vsp.controllers[ldev.owner].directory, ldev.number, chunk);
}

/** The words of the owner's directory. They may be replaced when an entry is added. */
export function entriesOf({ vsp, ldev }: Route): Int32Array {
  return vsp.controllers[ldev.owner].directory.nodes;
}

/** One word of the segment that an entry points to. */
export function wordOf(route: Route, entry: number, word: number): number {
  const entries = entriesOf(route);
  return route.vsp.controllers[entries[entry + HOLDER]].memory.table.nodes[
    entries[entry + SEGMENT] + word
  ];
}

/** For a clean segment. */
export function evict(vsp: Vsp, place: number, page: number): void {
  const { memory } = vsp.controllers[place];
  const { nodes } = memory.table;
  const { directory } = vsp.controllers[nodes[page + OWNER]];
  removePage(directory, findPage(directory, nodes[page + KEY_HIGH], nodes[page + KEY_LOW]));
  freeSegment(memory, page);
}

export function freeSpent(vsp: Vsp, place: number): void {
  const { table } = vsp.controllers[place].memory;
  for (
    let page = oldestPage(table, SPENT_LIST);
    page !== NO_PAGE;
    page = oldestPage(table, SPENT_LIST)
  )
    evict(vsp, place, page);
}

/** Evicts until the CLPR has at most so many segments there, or only dirty ones. */
export function trim(vsp: Vsp, place: number, clpr: number, most: number): void {
  const { table, used } = vsp.controllers[place].memory;
  if (used[clpr] > most) freeSpent(vsp, place);
  while (used[clpr] > most && oldestPage(table, clpr) !== NO_PAGE)
    evict(vsp, place, oldestPage(table, clpr));
}

function allocate({ vsp, ldev, group: { clpr } }: Route, place: number, chunk: number): number {
  const { memory } = vsp.controllers[place];
  trim(vsp, place, clpr, vsp.clprSegments[clpr] - 1);
  const page = addSegment(memory, ldev.number, chunk, clpr);
  memory.table.nodes[page + OWNER] = ldev.owner;
  memory.table.nodes[page + USED_AT] = vsp.clock.step;
  return page;
}

/** The previous generation keeps every directory twice. */
export function updatesPerMiss({ generation }: Vsp): number {
  return generation === 'previous' ? 2 : 1;
}

/** Takes an empty segment in a controller that has room, and returns its entry. */
export function enter(route: Route, chunk: number, holder: number): number {
  const { vsp, ldev } = route;
  const { directory } = vsp.controllers[ldev.owner];
  const page = allocate(route, holder, chunk);
  const entry = insertPage(directory, ldev.number, chunk, 0);
  directory.nodes[entry + HOLDER] = holder;
  directory.nodes[entry + SEGMENT] = page;
  directory.nodes[entry + MIRROR] = NO_CONTROLLER;
  route.activity.step[Io.DirectoryUpdates] += updatesPerMiss(vsp);
  return entry;
}

export function dropMirror(route: Route, entry: number): void {
  const entries = entriesOf(route);
  if (entries[entry + MIRROR] === NO_CONTROLLER) return;
  const { memory } = route.vsp.controllers[entries[entry + MIRROR]];
  freeSegment(memory, findPage(memory.table, route.ldev.number, entries[entry + KEY_LOW]));
  entries[entry + MIRROR] = NO_CONTROLLER;
}

/** Frees the segment and its mirror, whatever they hold. */
export function forget(route: Route, entry: number): void {
  dropMirror(route, entry);
  const entries = entriesOf(route);
  evict(route.vsp, entries[entry + HOLDER], entries[entry + SEGMENT]);
}

/** Copies the segment's dirty blocks to its mirror, which is made in `place` unless it is there already. */
export function copyToMirror(route: Route, entry: number, place: number): void {
  const entries = entriesOf(route);
  const chunk = entries[entry + KEY_LOW];
  const { memory } = route.vsp.controllers[place];
  if (entries[entry + MIRROR] !== place) dropMirror(route, entry);
  const page = findPage(memory.table, route.ldev.number, chunk) || allocate(route, place, chunk);
  const dirty = wordOf(route, entry, DIRTY);
  entries[entry + MIRROR] = place;
  memory.table.nodes[page + VALID] = dirty;
  memory.table.nodes[page + VERSIONS] = wordOf(route, entry, VERSIONS);
  setDirty(memory, page, dirty);
  route.activity.step[Io.Transfers] += 1;
}

/** Moves a segment to its owner, which must have room. Its mirror is dropped, for the caller to make again. */
export function bringToOwner(route: Route, entry: number): void {
  const { vsp, ldev } = route;
  dropMirror(route, entry);
  const entries = entriesOf(route);
  const [from, to] = [
    vsp.controllers[entries[entry + HOLDER]].memory,
    vsp.controllers[ldev.owner].memory,
  ];
  const [old, page] = [
    entries[entry + SEGMENT],
    allocate(route, ldev.owner, entries[entry + KEY_LOW]),
  ];
  for (const word of [VALID, VERSIONS, CLPR])
    to.table.nodes[page + word] = from.table.nodes[old + word];
  setDirty(to, page, from.table.nodes[old + DIRTY]);
  freeSegment(from, old);
  entries[entry + HOLDER] = ldev.owner;
  entries[entry + SEGMENT] = page;
  route.activity.step[Io.Transfers] += 1;
}
