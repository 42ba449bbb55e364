import { nextBits, nextFraction } from '../../core/random';
import { KB } from '../../core/units';
import { admit, writeWaitMs, type Demand, type Stop } from '../../drives/admission';
import { busyMs } from '../../drives/timing';
import { coreTimeMs, meanOver, offeredIosOf } from '../../workload/activity';
import { drawRequest } from '../../workload/generator';
import { Pattern, createIoRequest } from '../../workload/request';
import type { TapeShelf } from '../../workload/tape';
import { admitRequests, offerWorkloads, type Workload } from '../../workload/workload';
import { mix } from './caches/blocks';
import { Io, Station } from './counters';
import { chunksPerFile, placeOf, serveIo, type Client } from './io-path';
import { PROCESSOR, QUEUE } from './parameters';
import { hddTimingOf, type Route } from './route';
import type { Cluster } from './state';

interface Load extends Demand {
  route: Route;
}

const request = createIoRequest();

/** Runs every workload for one step. With no node up, clients go on asking, and get nothing. */
export function runWorkloads(
  cluster: Cluster,
  routeFor: (number: number) => Route,
  tapes?: TapeShelf,
): void {
  const loads: Load[] = [];
  for (const dataset of cluster.datasets) {
    offerWorkloads(dataset.workloads, cluster.clock, tapes);
    if (dataset.workloads.length > 0 && cluster.serving.length > 0)
      loads.push(loadOf(routeFor(dataset.number)));
  }
  admit(stopsFor(cluster, loads), QUEUE);
  for (const load of loads)
    for (const workload of load.route.dataset.workloads) runWorkload(load, workload);
}

function dataKB({ settings: { ioSizeKB, metadataShare = 0 } }: Workload): number {
  return ioSizeKB * (1 - metadataShare);
}

function processorMs(workload: Workload): number {
  return coreTimeMs(PROCESSOR, dataKB(workload));
}

function loadOf(route: Route): Load {
  const { activity, dataset, hdd, dataOnSsd } = route;
  const { workloads } = dataset;
  if (activity.costMs === null) {
    // Caches are cold at first, so each random request costs a seek.
    activity.costMs = new Float64Array(Station.Count);
    activity.costMs[Station.Hdd] =
      (1 - dataOnSsd) *
      meanOver(workloads, (each) =>
        busyMs(hdd, 1 - each.settings.sequentialShare, dataKB(each) * KB),
      );
  }
  activity.costMs[Station.Processors] = meanOver(workloads, processorMs);
  activity.admittedShare = 1;
  return { estimate: activity, offeredIos: offeredIosOf(workloads), heldAt: null, route };
}

function stopsFor(cluster: Cluster, loads: Load[]): Stop[] {
  const stops: Stop[] = [
    { queue: cluster.processors, station: Station.Processors, demands: loads, writeMs: 0 },
  ];
  for (const pool of cluster.pools) {
    const demands = loads.filter(({ route }) => route.pool === pool);
    const writeMs = hddTimingOf(cluster, pool).writeAccessMs;
    if (pool.hdd.servers > 0)
      stops.push({ queue: pool.hdd, station: Station.Hdd, demands, writeMs });
    if (pool.ssd.servers > 0)
      stops.push({ queue: pool.ssd, station: Station.Ssd, demands, writeMs: 0 });
  }
  return stops;
}

/** Clients of a node that is down fail over to the others. A stream stays on one node for a whole file. */
function nodeFor(route: Route, { settings: { node = 0 }, random }: Workload): number {
  const { nodes, serving } = route.cluster;
  if (node > 0 && nodes[node - 1].isUp) return node - 1;
  const draw =
    request.pattern === Pattern.Random
      ? nextBits(random)
      : mix(route.dataset.number, (placeOf(route, request) / chunksPerFile(route)) | 0);
  return serving[(draw >>> 1) % serving.length];
}

function runWorkload(load: Load, workload: Workload): void {
  const { route } = load;
  const { cluster, dataset } = route;
  const { step, admittedShare } = route.activity;
  const { metadataShare = 0 } = workload.settings;
  const [readsBefore, writesBefore] = [step[Io.SampledReads], step[Io.SampledWrites]];
  const client: Client = { route, node: 0, isMetadataOnly: false, observer: null };
  for (let left = admitRequests(workload, admittedShare, cluster.sampling); left > 0; left--) {
    drawRequest(workload, request);
    client.node = nodeFor(route, workload);
    client.isMetadataOnly = metadataShare > 0 && nextFraction(workload.random) < metadataShare;
    for (let piece = 0; piece < workload.shape.runChunks; piece++, request.chunk++, request.peer++)
      serveIo(client, request);
  }

  const coreMs = processorMs(workload) * cluster.processors.stretch;
  step[Io.ReadMs] += (step[Io.SampledReads] - readsBefore) * coreMs;
  step[Io.WriteMs] += (step[Io.SampledWrites] - writesBefore) * (coreMs + writeWaitMs(load));

  // The step's counts are scaled up together later, so exact totals go in scaled down.
  const { readShare } = workload.settings;
  const ios = workload.servedIos / cluster.sampling;
  step[Io.Reads] += ios * readShare;
  step[Io.Writes] += ios * (1 - readShare);
  step[Io.Bytes] += ios * dataKB(workload) * KB;
  if (workload.playback && ios === 0) return;
  dataset.accessedAtMs = cluster.clock.nowMs;
  if (readShare < 1) dataset.changedAtMs = cluster.clock.nowMs;
}
