import {
  DATA,
  KEY_HIGH,
  KEY_LOW,
  findPage,
  forEachPage,
  insertPage,
  removePage,
  type PageTable,
} from '../../cache/page-table';
import { forget } from './cache/directory';
import { HOLDER, MIRROR, NO_CONTROLLER, OWNER } from './cache/memory';
import { upControllers } from './objects';
import { routeTo } from './route';
import type { Ldev, Vsp } from './state';

export function forEachOf(table: PageTable, { number }: Ldev, visit: (page: number) => void): void {
  forEachPage(table, (page) => table.nodes[page + KEY_HIGH] === number && visit(page));
}

function movePages(from: PageTable, to: PageTable, ldev: Ldev): void {
  forEachOf(from, ldev, (page) => {
    const moved = insertPage(to, ldev.number, from.nodes[page + KEY_LOW], 0);
    to.nodes.set(from.nodes.subarray(page + DATA, page + from.stride), moved + DATA);
    removePage(from, page);
  });
}

/** Only its directory entries move. Its data stays where it is cached, and stays warm. */
export function changeOwner({ controllers }: Vsp, ldev: Ldev, owner: number): void {
  if (owner === ldev.owner) return;
  const [from, to] = [controllers[ldev.owner], controllers[owner]];
  movePages(from.directory, to.directory, ldev);
  movePages(from.bypassed, to.bypassed, ldev);
  forEachOf(to.directory, ldev, (entry) => {
    const { nodes } = to.directory;
    for (const place of [nodes[entry + HOLDER], nodes[entry + MIRROR]].filter(
      (each) => each !== NO_CONTROLLER,
    )) {
      const { table } = controllers[place].memory;
      table.nodes[findPage(table, ldev.number, nodes[entry + KEY_LOW]) + OWNER] = owner;
    }
  });
  ldev.owner = owner;
}

/** Of those that are up, the first with the fewest LDEVs. */
export function leastLoaded(vsp: Vsp, ownerOf: (ldev: Ldev) => number): number {
  const count = (place: number): number =>
    vsp.ldevs.filter((ldev) => ownerOf(ldev) === place).length;
  return upControllers(vsp).sort((a, b) => count(a) - count(b))[0];
}

/** Takes all of an LDEV out of the cache. What is still dirty is lost. */
export function purge(vsp: Vsp, ldev: Ldev): void {
  const route = routeTo(vsp, ldev);
  const { directory, bypassed } = vsp.controllers[ldev.owner];
  forEachOf(directory, ldev, (entry) => forget(route, entry));
  route.activity.pendingSegments = 0;
  for (const table of [bypassed, route.group.pending])
    forEachOf(table, ldev, (page) => removePage(table, page));
}
