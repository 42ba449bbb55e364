import { KB } from '../../core/units';
import { admit, writeWaitMs, type Demand, type Stop } from '../../drives/admission';
import { coreTimeMs, meanOver, offeredIosOf } from '../../workload/activity';
import { drawRequest } from '../../workload/generator';
import { createIoRequest } from '../../workload/request';
import type { TapeShelf } from '../../workload/tape';
import {
  admitRequests,
  offerWorkloads,
  readSizeKB,
  writeSizeKB,
  type Workload,
} from '../../workload/workload';
import { Io, Station } from './counters';
import { readBusyMs, writeBusyMs } from './disk-times';
import { routeTo, serveIo, type Route } from './io-path';
import { NVRAM_MS, PROCESSOR, QUEUE } from './parameters';
import type { Cluster, DiskTier } from './state';

interface Load extends Demand {
  route: Route;
  workloads: Workload[];
}

const request = createIoRequest();

/** Runs every workload for one step. Hosts of an offline volume go on asking, and get nothing. */
export function runWorkloads(cluster: Cluster, tapes?: TapeShelf): void {
  const loads: Load[] = [];
  for (const volume of cluster.volumes) {
    offerWorkloads(volume.workloads, cluster.clock, tapes);
    if (volume.workloads.length > 0 && volume.state === 'online')
      loads.push(loadOf(routeTo(cluster, volume), volume.workloads));
  }
  admit(stopsFor(cluster, loads), QUEUE);
  for (const load of loads) for (const workload of load.workloads) runWorkload(load, workload);
}

function processorMs({ settings }: Workload): number {
  return coreTimeMs(PROCESSOR, settings.ioSizeKB);
}

function uncachedMs(hdd: DiskTier, { settings, shape }: Workload): number {
  const { readShare, sequentialShare } = settings;
  const { pieceBytes, spanChunks } = shape;
  const costMs = (isSequential: boolean): number =>
    readShare * readBusyMs(hdd, pieceBytes, spanChunks, isSequential) +
    (1 - readShare) * writeBusyMs(hdd, pieceBytes, isSequential);
  return spanChunks * (sequentialShare * costMs(true) + (1 - sequentialShare) * costMs(false));
}

function loadOf(route: Route, workloads: Workload[]): Load {
  const { activity, aggregate } = route;
  if (activity.costMs === null) {
    // Caches are cold at first.
    activity.costMs = new Float64Array(Station.Count);
    activity.costMs[Station.Hdd] = meanOver(workloads, (workload) =>
      uncachedMs(aggregate.hdd, workload),
    );
  }
  activity.costMs[Station.Processors] = meanOver(workloads, processorMs);
  activity.admittedShare = 1;
  return {
    estimate: activity,
    offeredIos: offeredIosOf(workloads),
    heldAt: null,
    route,
    workloads,
  };
}

function stopsFor(cluster: Cluster, loads: Load[]): Stop[] {
  const stops = cluster.nodes.map((node): Stop => ({
    queue: node.processors,
    station: Station.Processors,
    demands: loads.filter(({ route }) => route.node === node),
    writeMs: 0,
  }));
  for (const aggregate of cluster.aggregates) {
    const { hdd, ssd } = aggregate;
    const demands = loads.filter(({ route }) => route.aggregate === aggregate);
    stops.push({
      queue: hdd.queue,
      station: Station.Hdd,
      demands,
      writeMs: hdd.timing.writeAccessMs,
    });
    if (ssd !== null)
      stops.push({
        queue: ssd.queue,
        station: Station.Ssd,
        demands,
        writeMs: ssd.timing.writeAccessMs,
      });
  }
  return stops;
}

function runWorkload(load: Load, workload: Workload): void {
  const { route } = load;
  const { sampling } = route.cluster;
  const { step, admittedShare } = route.activity;
  const [readsBefore, writesBefore] = [step[Io.SampledReads], step[Io.SampledWrites]];
  for (let left = admitRequests(workload, admittedShare, sampling); left > 0; left--) {
    drawRequest(workload, request);
    for (let piece = 0; piece < workload.shape.runChunks; piece++, request.chunk++)
      serveIo(route, request);
  }

  // A write is acknowledged from NVRAM, wherever it goes afterwards.
  const coreMs = processorMs(workload) * route.node.processors.stretch;
  step[Io.ReadMs] += (step[Io.SampledReads] - readsBefore) * coreMs;
  step[Io.WriteMs] +=
    (step[Io.SampledWrites] - writesBefore) * (coreMs + NVRAM_MS + writeWaitMs(load));

  // The step's counts are scaled up together later, so exact totals go in scaled down.
  const { readShare, sequentialShare } = workload.settings;
  const reads = (workload.servedIos / sampling) * readShare;
  const writes = (workload.servedIos / sampling) * (1 - readShare);
  step[Io.Reads] += reads;
  step[Io.Writes] += writes;
  step[Io.ReadBytes] += reads * readSizeKB(workload) * KB;
  step[Io.WriteBytes] += writes * writeSizeKB(workload) * KB;
  step[Io.SequentialReads] += reads * sequentialShare;
  step[Io.SequentialWrites] += writes * sequentialShare;
}
