import { countBits } from '../../../cache/block-lru';
import { STEP_MS } from '../../../core/clock';
import { sumOf } from '../../../core/collections';
import { MB, SECOND_MS } from '../../../core/units';
import { driveCharge, oweCharge } from '../../../drives/timing';
import { Chore, spareMs, type Priority } from '../../../timing/chores';
import type { Charge } from '../../../timing/costs';
import type { Station } from '../../../timing/station';
import { CHUNK_BYTES } from '../../../workload/sampling';
import { Reader, createFetch, fetchBlocks, queueWaitMs, queuedLatencyMs } from '../back-end';
import { Kind, ownerKey } from '../caches/blocks';
import { NodeCounter, Use } from '../counters';
import { homeOf, workerOf } from '../drives';
import { chunksPerFile } from '../io-path';
import { poolOf } from '../objects';
import { BLOCK_BYTES, JOB_FLOORS, PREFETCH, SSD_TIMING, WHOLE_CHUNK, WORKER } from '../parameters';
import { wantedSettings } from '../policies';
import { hddTimingOf, routeTo, type Route } from '../route';
import type { Cluster, EngineJob, NodePool } from '../state';
import { JOB_TYPES } from '../terms';
import { impactOf, workersOf } from './engine';

/** A step of a job's work. It is real I/O, so it warms and flushes caches, and yields the drives to clients as its impact says. */

const fetch = createFetch();
const CHUNK_MS = (CHUNK_BYTES * SECOND_MS) / (WORKER.MBps * MB);
const RUN_CHUNKS = PREFETCH.streaming!.run;
const RUN_BYTES = RUN_CHUNKS * CHUNK_BYTES;

export function storedBytes({ datasets }: Cluster): number {
  return sumOf(datasets, ({ sizeBytes }) => sizeBytes);
}

function priorityOf(cluster: Cluster, job: EngineJob): Priority {
  const chore = job.type === 'FlexProtect' ? Chore.Rebuild : Chore.Job;
  return { chore, floor: JOB_FLOORS[impactOf(cluster, job)] };
}

/** The drives that hold a pool's data, and what one run of a stream costs them. */
function streamOf(cluster: Cluster, pool: NodePool): { station: Station; run: Charge } {
  const [station, timing] =
    pool.hdd.servers > 0 ? [pool.hdd, hddTimingOf(cluster, pool)] : [pool.ssd, SSD_TIMING];
  return { station, run: driveCharge(timing, false, 1, RUN_BYTES) };
}

function spareBytes(cluster: Cluster, pool: NodePool, priority: Priority): number {
  const { station, run } = streamOf(cluster, pool);
  // With all of its nodes down, the rest of the cluster does the work.
  if (station.servers === 0) return Infinity;
  return Math.max(0, (spareMs(station, priority) / run.busyMs) * RUN_BYTES);
}

function streamPast(cluster: Cluster, pool: NodePool, priority: Priority, bytes: number): void {
  const { station, run } = streamOf(cluster, pool);
  oweCharge(station, priority, run, bytes / RUN_BYTES);
}

/** Reads the drives beneath the caches. A job on one pool also writes what it reads. */
function streamDrives(cluster: Cluster, job: EngineJob): void {
  const priority = priorityOf(cluster, job);
  const storageNodes = sumOf(cluster.pools, ({ nodes }) => nodes.length);
  const parts = job.subject
    ? [{ pool: poolOf(cluster, job.subject), share: 2 }]
    : cluster.pools.map((pool) => ({ pool, share: pool.nodes.length / storageNodes }));
  // A worker queues behind clients for each of its runs.
  const waitMs = sumOf(parts, ({ pool, share }) => share * streamOf(cluster, pool).station.waitMs);
  const bytes = Math.min(
    job.totalBytes - job.doneBytes,
    Math.floor(
      ((workersOf(cluster, job) * STEP_MS) /
        (RUN_CHUNKS * CHUNK_MS + Math.min(waitMs, WORKER.longestWaitMs))) *
        RUN_BYTES,
    ),
    ...parts.map(({ pool, share }) => Math.floor(spareBytes(cluster, pool, priority) / share)),
  );
  for (const { pool, share } of parts) {
    streamPast(cluster, pool, priority, bytes * share);
    creditPool(cluster, job, pool, job.subject ? bytes : bytes * share);
  }
  job.doneBytes += bytes;
}

function credit({ used }: EngineJob, node: number, use: Use, amount: number): void {
  used.now[node * Use.Count + use] += amount;
}

/** Data is striped evenly, so the nodes that are up share the work evenly. */
function creditPool(cluster: Cluster, job: EngineJob, pool: NodePool, bytes: number): void {
  for (const node of pool.nodes) {
    if (!cluster.nodes[node].isUp) continue;
    const each = bytes / pool.upCount;
    credit(job, node, Use.CpuMs, (each / CHUNK_BYTES) * WORKER.itemMs);
    credit(job, node, Use.Reads, each / BLOCK_BYTES);
    if (job.subject) credit(job, node, Use.Writes, each / BLOCK_BYTES);
  }
}

function readFor(job: EngineJob, route: Route, kind: Kind, chunk: number): void {
  const { sampling, counters } = route.cluster;
  const isData = kind === Kind.Data;
  fetch.owner = ownerKey(route.dataset.number, kind);
  fetch.chunk = chunk;
  fetch.mask = isData ? WHOLE_CHUNK : 1;
  fetch.reader = isData ? Reader.Prefetch : Reader.Job;
  fetch.isLongRun = isData;
  fetch.seeks = isData ? 1 / Math.min(RUN_CHUNKS, chunksPerFile(route)) : 1;
  fetchBlocks(route, fetch);
  const { l2Blocks, l3Blocks } = fetch;
  const node = workerOf(route, fetch.home, chunk);
  credit(job, node, Use.CpuMs, WORKER.itemMs * sampling);
  credit(job, node, Use.Reads, (countBits(fetch.mask) - l2Blocks - l3Blocks) * sampling);
  credit(job, node, Use.L2, l2Blocks * sampling);
  credit(job, node, Use.L3, l3Blocks * sampling);
  if (!isData) {
    counters.now[node * NodeCounter.Count + NodeCounter.JobL2Hits] += l2Blocks;
    counters.now[node * NodeCounter.Count + NodeCounter.JobL3Hits] += l3Blocks;
  }
  job.debtMs += isData
    ? CHUNK_MS + fetch.seeks * Math.min(queueWaitMs(route, fetch), WORKER.longestWaitMs)
    : WORKER.itemMs + queuedLatencyMs(route, fetch);
}

/** Walks the files in order. Workers wait for metadata, so the job is faster where that is on SSD. */
function scanFiles(cluster: Cluster, job: EngineJob): void {
  const stride = CHUNK_BYTES * cluster.sampling;
  const priority = (fetch.priority = priorityOf(cluster, job));
  const hasTime = ({ hdd, ssd }: NodePool): boolean =>
    (hdd.servers === 0 || spareMs(hdd, priority) > 0) &&
    (ssd.servers === 0 || spareMs(ssd, priority) > 0);
  // Time that the workers spent waiting for busy drives is not made up later.
  job.debtMs = Math.max(0, job.debtMs) - (workersOf(cluster, job) * STEP_MS) / cluster.sampling;
  let startBytes = 0;
  for (const dataset of cluster.datasets) {
    const endBytes = startBytes + dataset.sizeBytes;
    if (job.doneBytes >= startBytes && job.doneBytes < endBytes && job.debtMs < 0) {
      const route = routeTo(cluster, dataset);
      const perFile = chunksPerFile(route);
      const destination =
        job.type === 'SmartPools' ? poolOf(cluster, wantedSettings(cluster, dataset)) : route.pool;
      const readsData = JOB_TYPES[job.type].reads === 'files' || destination !== route.pool;
      while (
        job.doneBytes < endBytes &&
        job.debtMs < 0 &&
        hasTime(route.pool) &&
        hasTime(destination)
      ) {
        const chunk = Math.floor((job.doneBytes - startBytes) / stride);
        if (chunk % perFile === 0) readFor(job, route, Kind.Inode, chunk / perFile);
        if (readsData) readFor(job, route, Kind.Data, chunk);
        if (destination !== route.pool) {
          streamPast(cluster, destination, priority, stride);
          const node = homeOf(destination, fetch.owner, chunk);
          credit(job, node, Use.Writes, stride / BLOCK_BYTES);
        }
        job.doneBytes = Math.min(
          endBytes,
          startBytes + (readsData ? chunk + 1 : chunk + perFile - (chunk % perFile)) * stride,
        );
      }
    }
    startBytes = endBytes;
  }
  job.totalBytes = startBytes;
}

/** Returns its progress. */
export function workOn(cluster: Cluster, job: EngineJob): number {
  job.runningMs += STEP_MS;
  if (JOB_TYPES[job.type].reads === 'drives') streamDrives(cluster, job);
  else scanFiles(cluster, job);
  return job.doneBytes < job.totalBytes ? job.doneBytes / job.totalBytes : 1;
}
