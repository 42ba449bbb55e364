import { NO_PAGE, oldestPage } from '../../../cache/page-table';
import { BALANCE } from '../parameters';
import type { Route } from '../route';
import type { Vsp } from '../state';
import type { Side } from '../terms';
import { NO_CONTROLLER, SPENT_LIST, USED_AT } from './memory';

/** Which controller's cache takes a read, and which the mirror of a write. */

const ANY_PAIR = -1;

/** It has a free segment in the CLPR, or one that it could free. */
export function hasRoom({ controllers, clprSegments }: Vsp, place: number, clpr: number): boolean {
  return controllers[place].memory.dirty[clpr] < clprSegments[clpr];
}

function usedShare({ controllers, clprSegments }: Vsp, place: number, clpr: number): number {
  return controllers[place].memory.used[clpr] / clprSegments[clpr];
}

/** In steps, of what it would evict. It is infinite if nothing worth keeping would go. */
function victimAge(vsp: Vsp, place: number, clpr: number): number {
  const { table, used } = vsp.controllers[place].memory;
  if (used[clpr] < vsp.clprSegments[clpr] || oldestPage(table, SPENT_LIST) !== NO_PAGE)
    return Infinity;
  const page = oldestPage(table, clpr);
  return page === NO_PAGE ? Infinity : vsp.clock.step - table.nodes[page + USED_AT] + 1;
}

/** The emptiest, or among full ones that with the oldest data. */
function leastUsed(
  { vsp, group: { clpr } }: Route,
  side: Side | null,
  cbxPair: number,
  except = NO_CONTROLLER,
): number {
  let best = NO_CONTROLLER;
  let lowest = Infinity;
  for (let place = 0; place < vsp.controllers.length; place++) {
    const controller = vsp.controllers[place];
    const fits =
      (side ?? controller.side) === controller.side &&
      (cbxPair === ANY_PAIR || cbxPair === controller.cbxPair);
    if (!fits || !controller.isUp || place === except || !hasRoom(vsp, place, clpr)) continue;
    const use = usedShare(vsp, place, clpr) + 1 / victimAge(vsp, place, clpr);
    if (use >= lowest) continue;
    best = place;
    lowest = use;
  }
  return best;
}

/** Table 1, for a read that is to be cached. There may be no room anywhere. */
export function placeRead(route: Route, isSequential: boolean): number {
  const { vsp, group } = route;
  const { owner } = route.ldev;
  const { clpr, cbxPair } = group;
  // A stream stays in the CBX pair of its drives, whether or not its owner is there.
  const nearby = isSequential ? leastUsed(route, null, cbxPair) : NO_CONTROLLER;
  if (nearby !== NO_CONTROLLER && vsp.controllers[owner].cbxPair !== cbxPair) return nearby;
  const other = nearby === NO_CONTROLLER ? leastUsed(route, null, ANY_PAIR) : nearby;
  if (other === NO_CONTROLLER || !hasRoom(vsp, owner, clpr)) return other;
  const balances =
    usedShare(vsp, owner, clpr) - usedShare(vsp, other, clpr) > BALANCE.fullerBy ||
    victimAge(vsp, other, clpr) > BALANCE.ageFactor * victimAge(vsp, owner, clpr);
  return balances ? other : owner;
}

/** Table 2. While the other side is down, a second controller of the same side has to do. */
export function placeMirror(route: Route, primary: number, isSequential: boolean): number {
  const { controllers } = route.vsp;
  const side = controllers[primary].side === 'A' ? 'B' : 'A';
  const nearby = isSequential ? leastUsed(route, side, route.group.cbxPair) : NO_CONTROLLER;
  const opposite = nearby === NO_CONTROLLER ? leastUsed(route, side, ANY_PAIR) : nearby;
  if (opposite !== NO_CONTROLLER || controllers.some((each) => each.isUp && each.side === side))
    return opposite;
  return leastUsed(route, null, ANY_PAIR, primary);
}
