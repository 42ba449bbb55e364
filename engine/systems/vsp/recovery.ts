import { KEY_HIGH, KEY_LOW, findPage, forEachPage, removePage } from '../../cache/page-table';
import { reportCondition } from '../../core/alerts';
import { logEvent } from '../../core/event-log';
import { cancelJob, isRunning, startJob, type JobRunner } from '../../core/jobs';
import type { Job } from '../../core/lab-state';
import { doubtCosts, guessWritesAgain } from '../../workload/activity';
import { flush, flushGroup } from './cache/destage';
import { copyToMirror, entriesOf, lookUp } from './cache/directory';
import { HOLDER, MIRROR, NO_CONTROLLER, SEGMENT, createMemory } from './cache/memory';
import { placeMirror } from './cache/placement';
import { upControllers } from './objects';
import { changeOwner, leastLoaded } from './ownership';
import { FEWEST_TO_REBUILD, TIMES } from './parameters';
import { routesOf } from './route';
import { wantedMirror } from './shared-memory';
import type { Vsp, Work } from './state';
import { SIDES } from './terms';

/** What follows when controllers go down and come back. */

/** Each directory invalidates only what points to them. A mirror takes the place of a lost primary. */
function invalidate(vsp: Vsp, lost: number[]): void {
  let count = 0;
  for (const { directory } of vsp.controllers) {
    forEachPage(directory, (entry) => {
      const { nodes } = directory;
      if (lost.includes(nodes[entry + MIRROR])) nodes[entry + MIRROR] = NO_CONTROLLER;
      if (!lost.includes(nodes[entry + HOLDER])) return;
      const mirror = nodes[entry + MIRROR];
      count += 1;
      if (mirror === NO_CONTROLLER) return removePage(directory, entry);
      nodes[entry + HOLDER] = mirror;
      nodes[entry + SEGMENT] = findPage(
        vsp.controllers[mirror].memory.table,
        nodes[entry + KEY_HIGH],
        nodes[entry + KEY_LOW],
      );
      nodes[entry + MIRROR] = NO_CONTROLLER;
    });
  }
  for (const place of lost) vsp.controllers[place].memory = createMemory();
  logEvent(
    vsp,
    'System',
    `${count * vsp.sampling} directory entries pointed to ${lost.map((place) => vsp.controllers[place].name).join(', ')}, and were invalidated.`,
  );
}

/** Gives every dirty segment a mirror on the other side, or the best that is left. One with none is destaged. */
function mirrorAgain(vsp: Vsp): void {
  const routeFor = routesOf(vsp);
  for (const group of vsp.groups) {
    const { pending } = group;
    if (vsp.isDirectoryLost) flushGroup(group, routeFor);
    forEachPage(pending, (page) => {
      const [route, chunk] = [
        routeFor(pending.nodes[page + KEY_HIGH]),
        pending.nodes[page + KEY_LOW],
      ];
      const entry = lookUp(route, chunk);
      const [holder, mirror] = [entriesOf(route)[entry + HOLDER], entriesOf(route)[entry + MIRROR]];
      if (mirror !== NO_CONTROLLER && vsp.controllers[mirror].side !== vsp.controllers[holder].side)
        return;
      const place = placeMirror(route, holder, false);
      if (place === NO_CONTROLLER) flush(route, chunk);
      else copyToMirror(route, entry, place);
    });
  }
}

function jobFor(vsp: Vsp, kind: Work['kind']): Job<Work> | undefined {
  return vsp.jobs.find((job) => isRunning(job) && job.tasks[0].work?.kind === kind);
}

function begin(
  vsp: Vsp,
  kind: Work['kind'],
  title: string,
  name: string,
  durationMs: number,
): string {
  return startJob(vsp, title, 'system', [{ name, durationMs, work: { kind } }]).id;
}

function protectSharedMemory(vsp: Vsp): void {
  if (wantedMirror(vsp) !== undefined && !jobFor(vsp, 'sharedMemory'))
    begin(
      vsp,
      'sharedMemory',
      'Rebuild the mirror of shared memory',
      'Copy it to a reserved area',
      TIMES.sharedMemory,
    );
}

function loseDirectories(vsp: Vsp, hasLostMore: boolean): void {
  const isWhole = vsp.controllers.every(({ isUp }) => isUp);
  const rebuilding = jobFor(vsp, 'directories');
  if (rebuilding && (isWhole || hasLostMore)) cancelJob(vsp, rebuilding);
  if (isWhole) vsp.isDirectoryLost = false;
  if (!hasLostMore || vsp.generation === 'current') return;
  vsp.isDirectoryLost = true;
  if (vsp.controllers.length >= FEWEST_TO_REBUILD)
    begin(
      vsp,
      'directories',
      'Rebuild the cache directories',
      'Read the metadata of the other boards',
      TIMES.directories,
    );
}

/** Call after a controller has failed or been repaired, or a side's power has changed. One must be left. */
export function reviewControllers(vsp: Vsp): void {
  const before = upControllers(vsp);
  for (const controller of vsp.controllers)
    controller.isUp = !controller.isFailed && vsp.power[controller.side];
  const isUp = (place: number): boolean => vsp.controllers[place].isUp;
  const lost = before.filter((place) => !isUp(place));
  for (const ldev of vsp.ldevs) {
    if (isUp(ldev.usualOwner)) changeOwner(vsp, ldev, ldev.usualOwner);
    else if (!isUp(ldev.owner))
      changeOwner(
        vsp,
        ldev,
        leastLoaded(vsp, ({ owner }) => owner),
      );
    doubtCosts(ldev);
    guessWritesAgain(ldev);
  }
  if (lost.length > 0) invalidate(vsp, lost);
  // The last copy is handed over before its controller stops.
  const copies = vsp.sharedMemory.filter(isUp);
  vsp.sharedMemory = copies.length > 0 ? copies : [upControllers(vsp)[0]];
  loseDirectories(vsp, lost.length > 0);
  mirrorAgain(vsp);
  protectSharedMemory(vsp);
  report(vsp);
}

export function loseAllPower(vsp: Vsp): string {
  Object.assign(vsp, { power: { A: false, B: false }, outage: 'saving' });
  report(vsp);
  return begin(
    vsp,
    'saved',
    'Back up the cache',
    'Save it to the backup SSDs, on battery',
    TIMES.backup,
  );
}

export function restoreCache(vsp: Vsp): string {
  vsp.outage = 'restoring';
  report(vsp);
  return begin(vsp, 'restored', 'Restore the cache', 'Read it from the backup SSDs', TIMES.restore);
}

export function writesThrough(vsp: Vsp): boolean {
  return vsp.isDirectoryLost || upControllers(vsp).length === 1;
}

function report(vsp: Vsp): void {
  const system = (
    condition: string,
    holds: boolean,
    severity: 'warning' | 'error' | 'critical',
    message: string,
  ): void => reportCondition(vsp, condition, holds, { severity, subjectId: 'system', message });
  system(
    'outage',
    vsp.outage !== null,
    'critical',
    'The system has lost all power. Its cache is kept on the backup SSDs.',
  );
  for (const side of SIDES)
    system(
      `power:${side}`,
      !vsp.power[side] && vsp.outage === null,
      'error',
      `Cache side ${side} has lost power. The other side serves every LDEV.`,
    );
  system(
    'writeThrough',
    writesThrough(vsp),
    'error',
    'The cache is in write-through mode, so every write waits for the drives.',
  );
  system(
    'sharedMemory',
    vsp.sharedMemory.length === 1,
    'warning',
    'Shared memory has only one copy.',
  );
  for (const { id, name, isFailed } of vsp.controllers)
    reportCondition(vsp, `failed:${id}`, isFailed, {
      severity: 'error',
      subjectId: id,
      message: `Controller ${name} has failed. Its LDEVs have moved to others.`,
      resolution: 'Repair it, under Faults.',
    });
}

function run(vsp: Vsp, { kind }: Work): number {
  const mirror = wantedMirror(vsp);
  if (kind === 'sharedMemory' && mirror !== undefined)
    vsp.sharedMemory = [vsp.sharedMemory[0], mirror];
  if (kind === 'directories') {
    vsp.isDirectoryLost = false;
    vsp.ldevs.forEach(guessWritesAgain);
  }
  if (kind === 'saved') vsp.outage = 'saved';
  if (kind === 'restored') {
    vsp.outage = null;
    reviewControllers(vsp);
  }
  report(vsp);
  return 1;
}

/** Without power, only the backup and its restore go on. */
export function mayRun({ outage }: Vsp, { tasks: [{ work }] }: Job<Work>): boolean {
  return outage === null || work?.kind === 'saved' || work?.kind === 'restored';
}

/** Recovery takes its course even if its job fails, so that the system is not left down for good. */
export const JOB_RUNNER: JobRunner<Vsp, Work> = {
  run,
  recover: (vsp, { tasks: [{ work }] }) => work && run(vsp, work),
};
