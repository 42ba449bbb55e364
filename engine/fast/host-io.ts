import { STEP_SECONDS } from '../core/clock';
import { KB } from '../core/units';
import { stepCapacityMs } from '../drives/queue';
import { drawPosition, drawRequest } from '../workload/generator';
import { createIoRequest } from '../workload/request';
import type { TapeShelf } from '../workload/tape';
import {
  admitRequests,
  beginWorkloadStep,
  offerWorkloads,
  writeSizeKB,
  type Workload,
} from '../workload/workload';
import type { FastArray } from './array';
import { HostCounter } from './counters';
import { cachesWrites, serveIo } from './io-path';
import { balanceLoad, processorMs } from './load';
import { allocateSlice } from './placement';
import { activityOf, poolOf, type Resource } from './resource';
import { NONE, sliceAt } from './slices';

/** Bounds the work of one step; a faster writer catches up over the next few. */
const MOST_FIRST_WRITES = 5000;

const request = createIoRequest();

/** Runs every workload for one step. */
export function runWorkloads(array: FastArray, tapes?: TapeShelf): void {
  const busy = array.resources.filter((resource) => resource.workloads.length > 0);
  for (const resource of busy) {
    for (const workload of resource.workloads) {
      beginWorkloadStep(workload, array.clock, tapes);
      allocateForUntrackedWrites(array, resource, workload);
    }
  }
  balanceLoad(array, busy);
  for (const resource of busy) {
    for (const workload of resource.workloads) runWorkload(array, resource, workload);
  }
}

/** Hosts go on asking, and nothing is served. */
export function holdWorkloads(array: FastArray, tapes?: TapeShelf): void {
  offerWorkloads(
    array.resources.flatMap((resource) => resource.workloads),
    array.clock,
    tapes,
  );
  balanceLoad(array, []);
}

function runWorkload(array: FastArray, resource: Resource, workload: Workload): void {
  const { step, admittedShare, writeWaitMs } = activityOf(resource);
  const readsBefore = step[HostCounter.SampledReads];
  const writesBefore = step[HostCounter.SampledWrites];
  sendRequests(array, resource, workload, admitRequests(workload, admittedShare, array.sampling));

  const coreMs = processorMs(array, workload);
  const readMs = coreMs * array.processors.stretch;
  const cachedWriteMs = array.parameters.processor.mirrorMs + writeWaitMs;
  const writeMs = readMs + (cachesWrites(array, resource) ? cachedWriteMs : 0);
  step[HostCounter.ReadMs] += (step[HostCounter.SampledReads] - readsBefore) * readMs;
  step[HostCounter.WriteMs] += (step[HostCounter.SampledWrites] - writesBefore) * writeMs;

  // The step's counts are scaled up together later, so exact totals go in scaled down.
  const ios = workload.servedIos / array.sampling;
  const { readShare, ioSizeKB } = workload.settings;
  step[HostCounter.Reads] += ios * readShare;
  step[HostCounter.Writes] += ios * (1 - readShare);
  step[HostCounter.Bytes] += ios * ioSizeKB * KB;
  step[HostCounter.WriteBytes] += ios * (1 - readShare) * writeSizeKB(workload) * KB;
  step[HostCounter.ProcessorLoadSeconds] +=
    (ios * coreMs * STEP_SECONDS) / stepCapacityMs(array.processors);
}

function sendRequests(
  array: FastArray,
  resource: Resource,
  workload: Workload,
  count: number,
): void {
  const { runChunks } = workload.shape;
  for (let sent = 0; sent < count; sent++) {
    drawRequest(workload, request);
    for (let piece = 0; piece < runChunks; piece++, request.chunk++)
      serveIo(array, resource, request);
  }
}

/**
 * Any write allocates its slice, tracked or not. Left to tracked writes alone, a sampled thin
 * resource would fill far more slowly than an exact one.
 */
function allocateForUntrackedWrites(
  array: FastArray,
  resource: Resource,
  workload: Workload,
): void {
  const { sliceCount } = workload.shape;
  while (
    workload.writtenSlices < sliceCount &&
    sliceAt(resource.sliceMap, workload.writtenSlices) !== NONE
  ) {
    workload.writtenSlices += 1;
  }
  if (workload.writtenSlices >= sliceCount || poolOf(array, resource).space === 'full') return;

  const { readShare, sequentialShare } = workload.settings;
  const ios = workload.offeredIos * activityOf(resource).admittedShare;
  const writes = ios * (1 - readShare) * (1 - sequentialShare) * (1 - 1 / array.sampling);
  for (let left = Math.min(MOST_FIRST_WRITES, Math.round(writes)); left > 0; left--) {
    const position = drawPosition(workload);
    if (sliceAt(resource.sliceMap, position) !== NONE) continue;
    if (allocateSlice(array, resource, position) === NONE) return;
  }
}
