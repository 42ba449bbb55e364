import {
  DATA,
  KEY_HIGH,
  NO_PAGE,
  findPage,
  insertPage,
  makeNewest,
  oldestPage,
  removePage,
} from '../../cache/page-table';
import { logEvent } from '../../core/event-log';
import { recentFigures } from '../../core/metrics';
import { Sample } from './counters';
import { IO_FORMULAS } from './metrics';
import { groupOf } from './objects';
import { forEachOf } from './ownership';
import { CLASSIFIER, HIT_CLASSES } from './parameters';
import type { Route } from './route';
import type { Activity, Ldev, Vsp } from './state';
import { DRIVE_TYPES, type IoClass } from './terms';

/** Decides for each LDEV whether its random reads are worth caching. */

/**
 * An owner's table has the addresses of all its LDEVs. Each LDEV counts its own under this key, which
 * is no chunk's, so the count goes wherever they are moved or purged.
 */
const TALLY = -1;

/** Cache is global, so an LDEV could fill its CLPR in every controller that is up. */
function reachableSegments({ controllers, clprSegments }: Vsp, clpr: number): number {
  let segments = 0;
  for (const { isUp } of controllers) if (isUp) segments += clprSegments[clpr];
  return segments;
}

/**
 * Remembers an address that goes through DXBF, for as long as the cache would have kept it. Each LDEV
 * is judged alone, so that a fast scan does not hide the locality of a slow neighbour.
 */
export function noteBypass({ vsp, ldev, group }: Route, chunk: number, mask: number): void {
  const { bypassed } = vsp.controllers[ldev.owner];
  const found = findPage(bypassed, ldev.number, chunk);
  const page = found || insertPage(bypassed, ldev.number, chunk, 0);
  bypassed.nodes[page + DATA] |= mask;
  if (found !== NO_PAGE) return makeNewest(bypassed, page, 0);

  const tally =
    findPage(bypassed, ldev.number, TALLY) || insertPage(bypassed, ldev.number, TALLY, 0);
  const most = reachableSegments(vsp, group.clpr);
  const { nodes } = bypassed;
  nodes[tally + DATA] += 1;
  while (nodes[tally + DATA] > most) {
    const oldest = oldestPage(bypassed, 0);
    if (oldest === tally || nodes[oldest + KEY_HIGH] !== ldev.number) {
      makeNewest(bypassed, oldest, 0);
    } else {
      removePage(bypassed, oldest);
      nodes[tally + DATA] -= 1;
    }
  }
}

/** Whether a miss would have been a hit, had the LDEV been cached. The blocks are then forgotten. */
export function wasBypassed({ vsp, ldev }: Route, chunk: number, mask: number): boolean {
  const { bypassed } = vsp.controllers[ldev.owner];
  const page = findPage(bypassed, ldev.number, chunk);
  if (page === NO_PAGE || (bypassed.nodes[page + DATA] & mask) !== mask) return false;
  bypassed.nodes[page + DATA] &= ~mask;
  return true;
}

export function classOfHits(hitRatio: number): IoClass {
  const percent = Math.round(100 * hitRatio);
  if (percent >= HIT_CLASSES.highFrom) return 'randomReadHigh';
  return percent <= HIT_CLASSES.lowUpTo ? 'randomReadLow' : 'randomReadMedium';
}

/** In the medium class, a hit is worth more over HDDs. */
export function isWorthCaching(hitRatio: number, isOnHdd: boolean): boolean {
  const ioClass = classOfHits(hitRatio);
  return ioClass === 'randomReadMedium'
    ? isOnHdd || Math.round(100 * hitRatio) >= CLASSIFIER.mediumCachedFrom
    : ioClass === 'randomReadHigh';
}

function judgeRandomReads(vsp: Vsp, ldev: Ldev, hitRatio: number): void {
  const usesDxbf = !isWorthCaching(hitRatio, DRIVE_TYPES[groupOf(vsp, ldev).driveType].rpm > 0);
  if (usesDxbf !== ldev.usesDxbf)
    logEvent(
      vsp,
      'System',
      `Random reads of LDEV ${ldev.name} ${usesDxbf ? 'now go through DXBF' : 'are cached again'}, at a hit rate of ${Math.round(100 * hitRatio)}%.`,
    );
  Object.assign(ldev, { usesDxbf, sampledHitRatio: hitRatio });
}

/** Once its real hits are enough to keep it cached, looking its old addresses up is wasted. */
function forgetIfWarm(vsp: Vsp, ldev: Ldev, { history }: Activity): void {
  const { bypassed } = vsp.controllers[ldev.owner];
  if (ldev.usesDxbf || findPage(bypassed, ldev.number, TALLY) === NO_PAGE) return;
  const hitRatio = recentFigures(vsp.clock, history, IO_FORMULAS)('randomReadHitRatio');
  if (classOfHits(hitRatio ?? 0) === 'randomReadHigh')
    forEachOf(bypassed, ldev, (page) => removePage(bypassed, page));
}

/** Its class is that of most of its requests. A sample with only a few random reads goes on growing. */
export function classify(vsp: Vsp, ldev: Ldev, activity: Activity): void {
  const { sample } = activity;
  const reads = sample[Sample.RandomReads];
  const isEnough = reads >= CLASSIFIER.fewestReads;
  if (isEnough) judgeRandomReads(vsp, ldev, sample[Sample.Repeats] / reads);
  forgetIfWarm(vsp, ldev, activity);
  const hitRatio = ldev.sampledHitRatio ?? sample[Sample.Repeats] / (reads || 1);
  const classes: IoClass[] = [
    'sequentialRead',
    classOfHits(hitRatio),
    'sequentialWrite',
    'randomWrite',
  ];
  const counts = sample.subarray(0, classes.length);
  const most = Math.max(...counts);
  const isIdle = most === 0 || (ldev.workloads.length === 0 && !isEnough && most === reads);
  ldev.ioClass = isIdle ? 'idle' : classes[counts.indexOf(most)];
  if (isEnough || isIdle || most > reads) sample.fill(0);
}
