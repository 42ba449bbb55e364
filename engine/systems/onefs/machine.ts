import { sumOf } from '../../core/collections';
import { stepJobs } from '../../core/jobs';
import { nextBits, nextFraction } from '../../core/random';
import { KB } from '../../core/units';
import {
  createWriteCache,
  guessByPattern,
  type CostKind,
  type FrontEnd,
  type Machine,
  type Path,
  type Stop,
} from '../../simulation/machine';
import { DELAY, ROOM, chargeAmount, type Costs } from '../../timing/costs';
import type { Station } from '../../timing/station';
import { Pattern, type IoRequest } from '../../workload/request';
import type { Workload } from '../../workload/workload';
import { closeDatasets, closeStep } from './accounting';
import { mix } from './caches/blocks';
import { STREAM_RUN_BYTES, flushJournals } from './coherence';
import { Bank, Io } from './counters';
import { chargeWrite, readDrive } from './drives';
import { chunksPerFile, placeOf, serveIo, type Client } from './io-path';
import { mayRun } from './jobs/engine';
import { JOB_RUNNER } from './jobs/tasks';
import { poolModel } from './objects';
import {
  BLOCK_BYTES,
  CHUNKS_PER_UNIT,
  HIT_MS,
  JOURNAL_BYTES,
  JOURNAL_MS,
  PORTS,
  WRITE_RUN_BYTES,
} from './parameters';
import { routeTo, type Route } from './route';
import type { Cluster, ClusterNode, NodePool } from './state';

/**
 * The stations of a cluster, and what requests cost at them. Nodes that only share in the spread clients
 * are one station for each pool, so a step costs the same in a cluster of any size.
 */

interface OnefsPath extends Path {
  route: Route;
  client: Client;
  /** Where clients that name no node come in. */
  spreadStops: Stop[];
}

/** Clients of a node that is down fail over to the others. */
function ownNode({ nodes }: Cluster, { settings: { node = 0 } }: Workload): ClusterNode | null {
  return node > 0 && nodes[node - 1].isUp ? nodes[node - 1] : null;
}

function nodesWithOwnClients(cluster: Cluster): ClusterNode[] {
  const found: ClusterNode[] = [];
  for (const { workloads } of cluster.datasets) {
    for (const workload of workloads) {
      const node = ownNode(cluster, workload);
      if (node !== null && !found.includes(node)) found.push(node);
    }
  }
  return found;
}

function otherNodeCount(pool: NodePool, chosen: ClusterNode[]): number {
  return pool.upCount - sumOf(chosen, ({ poolId }) => +(poolId === pool.id));
}

function stations(cluster: Cluster): Station[] {
  const chosen = nodesWithOwnClients(cluster);
  const all: Station[] = [];
  for (const { processors, ports } of chosen) all.push(processors, ports);
  for (const pool of cluster.pools) {
    const count = otherNodeCount(pool, chosen);
    pool.processors.servers = count * poolModel(cluster, pool).cores;
    pool.ports.servers = count * PORTS.count;
    all.push(pool.hdd, pool.ssd, pool.processors, pool.ports);
  }
  return all;
}

function addStops(
  stops: Stop[],
  { name, processors, ports }: ClusterNode | NodePool,
  share: number,
): Stop[] {
  if (share > 0)
    stops.push(
      { name: `the processors of ${name}`, channel: processors, reads: share, writes: share },
      { name: `the front-end ports of ${name}`, channel: ports, reads: share, writes: share },
    );
  return stops;
}

function paths(cluster: Cluster): OnefsPath[] {
  const { pools, serving } = cluster;
  const chosen = nodesWithOwnClients(cluster);
  const spreadStops: Stop[] = [];
  for (const pool of pools)
    addStops(spreadStops, pool, otherNodeCount(pool, chosen) / serving.length);
  for (const node of chosen)
    addStops(spreadStops, node, node.poolId === null ? 0 : 1 / serving.length);
  const isServing = serving.length > 0;
  const journals = pools.map(({ nodes }) =>
    createWriteCache('the journals', nodes.length * JOURNAL_BYTES),
  );

  const found: OnefsPath[] = [];
  for (const dataset of cluster.datasets) {
    if (dataset.activity === null) continue;
    const route = routeTo(cluster, dataset);
    const { pool } = route;
    found.push({
      target: dataset,
      activity: dataset.activity,
      isServing,
      banks: [[pool.hdd], [pool.ssd]],
      writeCache: isServing ? journals[pools.indexOf(pool)] : null,
      route,
      client: { route, node: 0, isMetadataOnly: false, observer: null },
      spreadStops,
    });
  }
  return found;
}

function dataShareOf({ settings: { metadataShare = 0 } }: Workload): number {
  return 1 - metadataShare;
}

function frontEnd({ route, spreadStops }: OnefsPath, workload: Workload): FrontEnd {
  const node = ownNode(route.cluster, workload);
  const stops = node === null ? spreadStops : addStops([], node, 1);
  return { stops, readMs: 0, writeMs: 0, dataShare: dataShareOf(workload) };
}

/** Caches are cold, so each random request costs a seek. */
function guess(
  { route }: OnefsPath,
  { settings, shape }: Workload,
  kind: CostKind,
  costs: Costs,
): number {
  const { pieceBytes, spanChunks } = shape;
  const onSsd = route.dataOnSsd >= 0.5;
  return guessByPattern(settings.sequentialShare, (isSequential) => {
    if (kind === 'read') {
      const seeks = isSequential
        ? pieceBytes / STREAM_RUN_BYTES
        : 1 / Math.min(spanChunks, CHUNKS_PER_UNIT);
      const ms = readDrive(route, costs, onSsd, Math.ceil(pieceBytes / BLOCK_BYTES), seeks);
      chargeAmount(costs, DELAY, (isSequential ? HIT_MS.l2 : ms) / spanChunks);
    } else if (kind === 'write') {
      chargeAmount(costs, ROOM, pieceBytes);
      chargeAmount(costs, DELAY, JOURNAL_MS / spanChunks);
    } else {
      chargeWrite(
        route,
        costs,
        onSsd,
        route.writeFactor,
        pieceBytes,
        isSequential ? STREAM_RUN_BYTES : WRITE_RUN_BYTES,
      );
    }
    return kind === 'drain' ? pieceBytes : 1 / spanChunks;
  });
}

/** A stream stays on one node for a whole file. */
function nodeFor(route: Route, workload: Workload, request: IoRequest): number {
  const { cluster, dataset } = route;
  if (ownNode(cluster, workload) !== null) return workload.settings.node! - 1;
  const draw =
    request.pattern === Pattern.Random
      ? nextBits(workload.random)
      : mix(dataset.number, (placeOf(route, request) / chunksPerFile(route)) | 0);
  return cluster.serving[(draw >>> 1) % cluster.serving.length];
}

function serve(
  { route, client }: OnefsPath,
  request: IoRequest,
  workload: Workload,
  piece: number,
): void {
  if (piece === 0) {
    const { metadataShare = 0 } = workload.settings;
    client.node = nodeFor(route, workload, request);
    client.isMetadataOnly = metadataShare > 0 && nextFraction(workload.random) < metadataShare;
  }
  serveIo(client, request);
}

function recordWorkload(
  { route: { cluster, dataset, activity } }: OnefsPath,
  workload: Workload,
): void {
  const { ioSizeKB, readShare } = workload.settings;
  // The step's counts are scaled up together later, so exact totals go in scaled down.
  activity.step[Io.Bytes] +=
    (workload.servedIos * ioSizeKB * dataShareOf(workload) * KB) / cluster.sampling;
  dataset.accessedAtMs = cluster.clock.nowMs;
  if (readShare < 1) dataset.changedAtMs = cluster.clock.nowMs;
}

export const onefsMachine: Machine<Cluster, OnefsPath> = {
  counters: Io,
  stations,
  paths,
  frontEnd,
  guess,
  serve,
  recordWorkload,
  upkeep(cluster) {
    if (cluster.serving.length > 0) flushJournals(cluster);
    closeDatasets(cluster);
    stepJobs(cluster, JOB_RUNNER, (job) => mayRun(cluster, job));
  },
  close: closeStep,
  bankName: ({ route }, bank) => `the ${bank === Bank.Hdd ? 'HDDs' : 'SSDs'} of ${route.pool.name}`,
};
