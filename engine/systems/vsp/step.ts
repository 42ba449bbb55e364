import { STEP_SECONDS } from '../../core/clock';
import { closeIntervals } from '../../core/history';
import { stepJobs } from '../../core/jobs';
import { learnCost } from '../../drives/admission';
import { settleBackground } from '../../drives/queue';
import { closeActivity } from '../../workload/activity';
import type { TapeShelf } from '../../workload/tape';
import { destageDue } from './cache/destage';
import { freeSpent } from './cache/directory';
import { fillOf, worstPendingRate } from './cache/partitions';
import { classify } from './classifier';
import { GroupCounter, Io, Station, SystemCounter } from './counters';
import { runWorkloads } from './host-io';
import { CLASSIFIER, QUEUE } from './parameters';
import { JOB_RUNNER, mayRun } from './recovery';
import { routesOf, type Route } from './route';
import type { Vsp } from './state';

export function stepVsp(vsp: Vsp, tapes?: TapeShelf): void {
  const { nowMs } = vsp.clock;
  const routeFor = routesOf(vsp);
  const pendingRate = worstPendingRate(vsp);
  if (vsp.outage === null) {
    for (const place of vsp.controllers.keys()) freeSpent(vsp, place);
    for (const group of vsp.groups) destageDue(vsp, group, routeFor, pendingRate);
  }
  runWorkloads(vsp, routeFor, tapes);
  stepJobs(vsp, JOB_RUNNER, (job) => mayRun(vsp, job));

  for (const { number, activity } of vsp.ldevs) if (activity !== null) closeLdev(routeFor(number));
  for (const { history, drives } of vsp.groups) {
    history.totals[GroupCounter.BusySeconds] += drives.utilization * STEP_SECONDS;
    settleBackground(drives, QUEUE);
    closeIntervals(history, nowMs);
  }
  const { totals } = vsp.history;
  const { totalBytes, usedBytes, pendingBytes } = fillOf(vsp);
  totals[SystemCounter.UsedSeconds] += (usedBytes / totalBytes) * STEP_SECONDS;
  totals[SystemCounter.PendingSeconds] += (pendingBytes / totalBytes) * STEP_SECONDS;
  totals[SystemCounter.WorstPendingSeconds] += pendingRate * STEP_SECONDS;
  closeIntervals(vsp.history, nowMs);
}

function closeLdev({ vsp, ldev, group, activity }: Route): void {
  const { step } = activity;
  if (ldev.workloads.length > 0)
    learnCost(activity, step[Io.SampledReads] + step[Io.SampledWrites], Station.Count);
  closeActivity(activity, group.history, vsp);
  if (vsp.clock.nowMs % CLASSIFIER.everyMs === 0) classify(vsp, ldev, activity);
}
