import { KB } from '../../core/units';
import { admit, type Demand, type Stop } from '../../drives/admission';
import { busyMs } from '../../drives/timing';
import { offeredIosOf } from '../../workload/activity';
import { drawRequest } from '../../workload/generator';
import { createIoRequest } from '../../workload/request';
import type { TapeShelf } from '../../workload/tape';
import { admitRequests, offerWorkloads, type Workload } from '../../workload/workload';
import { Io, Station } from './counters';
import { serveIo } from './io-path';
import { PROCESSOR, QUEUE } from './parameters';
import type { Route, Routes } from './route';
import type { Vsp } from './state';

interface Load extends Demand {
  route: Route;
}

const request = createIoRequest();

/** Runs every workload for one step. With no power, hosts go on asking, and get nothing. */
export function runWorkloads(vsp: Vsp, routeFor: Routes, tapes?: TapeShelf): void {
  const loads: Load[] = [];
  for (const { workloads, number } of vsp.ldevs) {
    offerWorkloads(workloads, vsp.clock, tapes);
    if (workloads.length > 0 && vsp.outage === null) loads.push(loadOf(routeFor(number)));
  }
  admit(stopsFor(vsp, loads), QUEUE);
  for (const { route } of loads)
    for (const workload of route.ldev.workloads) runWorkload(route, workload);
}

function loadOf(route: Route): Load {
  const { activity, ldev, timing } = route;
  const offeredIos = offeredIosOf(ldev.workloads);
  if (activity.costMs === null) {
    // The cache is cold at first, so every read reaches a drive.
    const { readShare, sequentialShare, ioSizeKB } = ldev.workloads[0].settings;
    activity.costMs = Float64Array.of(
      readShare * busyMs(timing, 1 - sequentialShare, ioSizeKB * KB),
      PROCESSOR.requestMs,
    );
  }
  activity.admittedShare = 1;
  return { estimate: activity, offeredIos, heldAt: null, route };
}

function stopsFor({ controllers, groups }: Vsp, loads: Load[]): Stop[] {
  return [
    ...controllers.map(({ processor: queue }, place) => ({
      queue,
      station: Station.Processor,
      demands: loads.filter(({ route }) => route.ldev.owner === place),
      writeMs: 0,
    })),
    ...groups.map((group) => ({
      queue: group.drives,
      station: Station.Drives,
      demands: loads.filter(({ route }) => route.group === group),
      writeMs: 0,
    })),
  ];
}

function runWorkload(route: Route, workload: Workload): void {
  const { sampling } = route.vsp;
  const { step, admittedShare } = route.activity;
  for (let left = admitRequests(workload, admittedShare, sampling); left > 0; left--) {
    drawRequest(workload, request);
    for (let piece = 0; piece < workload.shape.runChunks; piece++, request.chunk++)
      serveIo(route, request);
  }
  // The step's counts are scaled up together later, so exact totals go in scaled down.
  const { readShare, ioSizeKB } = workload.settings;
  const ios = workload.servedIos / sampling;
  step[Io.Reads] += ios * readShare;
  step[Io.Writes] += ios * (1 - readShare);
  step[Io.Bytes] += ios * ioSizeKB * KB;
}
