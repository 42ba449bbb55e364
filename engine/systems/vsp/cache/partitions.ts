import { sumOf } from '../../../core/collections';
import { CHUNK_BYTES, trackedPages } from '../../../workload/sampling';
import type { Clpr, Vsp } from '../state';
import { CLPR_COUNT } from '../terms';

/** CLPRs. Each has an even share of its size in every controller. */

export function clprBytes({ cacheBytes, controllers, clprs }: Vsp, clpr: Clpr): number {
  return clpr.number > 0
    ? clpr.sizeBytes
    : cacheBytes * controllers.length - sumOf(clprs, ({ sizeBytes }) => sizeBytes);
}

export function sizePartitions(vsp: Vsp): void {
  vsp.clprSegments = new Int32Array(CLPR_COUNT);
  for (const clpr of vsp.clprs)
    vsp.clprSegments[clpr.number] = Math.max(
      1,
      trackedPages(clprBytes(vsp, clpr) / vsp.controllers.length, CHUNK_BYTES, vsp.sampling),
    );
}

/** Of one CLPR in one controller. */
export function pendingRate(
  { controllers, clprSegments }: Vsp,
  place: number,
  clpr: number,
): number {
  return controllers[place].memory.dirty[clpr] / clprSegments[clpr];
}

/** The worst sets the effort of destaging, for the whole system. */
export function worstPendingRate(vsp: Vsp): number {
  let worst = 0;
  for (const { number } of vsp.clprs)
    for (let place = 0; place < vsp.controllers.length; place++)
      worst = Math.max(worst, pendingRate(vsp, place, number));
  return worst;
}

export interface Fill {
  totalBytes: number;
  usedBytes: number;
  pendingBytes: number;
}

/** Of some CLPRs, in those of some controllers that are up. */
export function fillOf(vsp: Vsp, controllers = vsp.controllers, clprs = vsp.clprs): Fill {
  const fill = { totalBytes: 0, usedBytes: 0, pendingBytes: 0 };
  for (const clpr of clprs) {
    const shareBytes = clprBytes(vsp, clpr) / vsp.controllers.length;
    const segmentBytes = shareBytes / vsp.clprSegments[clpr.number];
    for (const { isUp, memory } of controllers) {
      fill.totalBytes += isUp ? shareBytes : 0;
      fill.usedBytes += memory.used[clpr.number] * segmentBytes;
      fill.pendingBytes += memory.dirty[clpr.number] * segmentBytes;
    }
  }
  return fill;
}
