import { countBits } from '../../../cache/block-lru';
import { STEP_MS, STEP_SECONDS } from '../../../core/clock';
import { sumOf } from '../../../core/collections';
import { MB, SECOND_MS } from '../../../core/units';
import { FLASH_TIMING, busyMs } from '../../../drives/timing';
import { CHUNK_BYTES } from '../../../workload/sampling';
import { Reader, createFetch, fetchBlocks } from '../back-end';
import { Kind, ownerKey } from '../caches/blocks';
import { Station } from '../counters';
import { chunksPerFile } from '../io-path';
import { poolOf } from '../objects';
import { BLOCK_BYTES, PREFETCH, WHOLE_CHUNK, WORKER } from '../parameters';
import { wantedSettings } from '../policies';
import { hddTimingOf, routeTo, type Route } from '../route';
import type { Cluster, EngineJob, NodePool } from '../state';
import { JOB_TYPES } from '../terms';
import { workersOf } from './engine';

/** A step of a job's work. It is real I/O, so it warms and flushes caches, and takes drive time from clients. */

const fetch = createFetch();
const CHUNK_MS = (CHUNK_BYTES * SECOND_MS) / (WORKER.MBps * MB);
const RUN_CHUNKS = PREFETCH.streaming!.run;

export function storedBytes({ datasets }: Cluster): number {
  return sumOf(datasets, ({ sizeBytes }) => sizeBytes);
}

function streamPast(cluster: Cluster, pool: NodePool, bytes: number): void {
  const [queue, timing] =
    pool.hdd.servers > 0 ? [pool.hdd, hddTimingOf(cluster, pool)] : [pool.ssd, FLASH_TIMING];
  queue.backgroundMs += busyMs(timing, bytes / (RUN_CHUNKS * CHUNK_BYTES), bytes);
}

/** Reads the drives beneath the caches. A job on one pool also writes what it reads. */
function streamDrives(cluster: Cluster, job: EngineJob): void {
  const workers = workersOf(cluster, job);
  const bytes = Math.min(job.totalBytes - job.doneBytes, workers * WORKER.MBps * MB * STEP_SECONDS);
  if (job.subject) streamPast(cluster, poolOf(cluster, job.subject), 2 * bytes);
  else
    for (const pool of cluster.pools)
      streamPast(cluster, pool, (bytes * pool.nodes.length) / cluster.nodes.length);
  job.doneBytes += bytes;
  job.used.reads += bytes / BLOCK_BYTES;
  job.used.writes += job.subject ? bytes / BLOCK_BYTES : 0;
  job.used.cpuMs += (bytes / CHUNK_BYTES) * WORKER.itemMs;
}

function readFor(job: EngineJob, route: Route, kind: Kind, chunk: number): void {
  const { sampling } = route.cluster;
  const isData = kind === Kind.Data;
  fetch.owner = ownerKey(route.dataset.number, kind);
  fetch.chunk = chunk;
  fetch.mask = isData ? WHOLE_CHUNK : 1;
  fetch.reader = isData ? Reader.Prefetch : Reader.Job;
  fetch.isLongRun = isData;
  fetch.seeks = isData ? 1 / Math.min(RUN_CHUNKS, chunksPerFile(route)) : 1;
  fetchBlocks(route, fetch);
  job.used.l2 += fetch.l2Blocks * sampling;
  job.used.l3 += fetch.l3Blocks * sampling;
  job.used.reads += (countBits(fetch.mask) - fetch.l2Blocks - fetch.l3Blocks) * sampling;
  job.used.cpuMs += WORKER.itemMs * sampling;
  job.debtMs += isData ? CHUNK_MS : WORKER.itemMs + fetch.latencyMs;
}

/** Walks the files in order. Workers wait for metadata, so the job is faster where that is on SSD. */
function scanFiles(cluster: Cluster, job: EngineJob): void {
  const stride = CHUNK_BYTES * cluster.sampling;
  job.debtMs -= (workersOf(cluster, job) * STEP_MS) / cluster.sampling;
  let startBytes = 0;
  for (const dataset of cluster.datasets) {
    const endBytes = startBytes + dataset.sizeBytes;
    if (job.doneBytes < endBytes && job.debtMs < 0) {
      const route = routeTo(cluster, dataset);
      const perFile = chunksPerFile(route);
      const destination =
        job.type === 'SmartPools' ? poolOf(cluster, wantedSettings(cluster, dataset)) : route.pool;
      const readsData = JOB_TYPES[job.type].reads === 'files' || destination !== route.pool;
      fetch.work.fill(0);
      while (job.doneBytes < endBytes && job.debtMs < 0) {
        const chunk = Math.floor((job.doneBytes - startBytes) / stride);
        if (chunk % perFile === 0) readFor(job, route, Kind.Inode, chunk / perFile);
        if (readsData) readFor(job, route, Kind.Data, chunk);
        if (destination !== route.pool) {
          streamPast(cluster, destination, stride);
          job.used.writes += stride / BLOCK_BYTES;
        }
        job.doneBytes = Math.min(
          endBytes,
          startBytes + (readsData ? chunk + 1 : chunk + perFile - (chunk % perFile)) * stride,
        );
      }
      route.pool.hdd.backgroundMs += fetch.work[Station.Hdd] * cluster.sampling;
      route.pool.ssd.backgroundMs += fetch.work[Station.Ssd] * cluster.sampling;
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
