import { sumOf } from '../core/collections';
import { KB, MB, SECOND_MS } from '../core/units';
import { createDriveAccess, priceAccess } from '../drives/drive-set';
import { fairShare, hostCapacityMs, loadQueue, type Queue } from '../drives/queue';
import { CHUNK_BYTES } from '../workload/sampling';
import type { Workload } from '../workload/workload';
import type { FastArray } from './array';
import { HostCounter, Station } from './counters';
import { effectiveServers, tiersOf, type Tier } from './pool';
import { activityOf, allocatedSlices, poolOf, type Activity, type Resource } from './resource';

/**
 * Decides how much of the offered load each queue can take. One step's tracked requests are too few
 * to load a queue with, so each resource keeps a running estimate of what its requests cost.
 */

/** An estimate rests on at least the first number of requests, and grows to the second. */
const FEWEST_SAMPLES = 30;
const MOST_SAMPLES = 1000;
/** It also spans this many steps, since a write costs drive time a few steps after it arrives. */
const FEWEST_STEPS = 8;
const SETTLING_STEPS = 3;

export function processorMs(array: FastArray, { settings }: Workload): number {
  const { requestMs, coreMBps } = array.parameters.processor;
  return requestMs + (settings.ioSizeKB * KB * SECOND_MS) / (coreMBps * MB);
}

/** Lets the estimate follow quickly after a resource's workloads have changed. */
export function expectNewLoad(resource: Resource): void {
  Object.assign(activityOf(resource), {
    costSamples: FEWEST_SAMPLES,
    settlingSteps: SETTLING_STEPS,
  });
}

export function learnCost(activity: Activity): void {
  const { costMs, busyMs, step } = activity;
  if (costMs === null) return;
  if (activity.settlingSteps > 0) {
    activity.settlingSteps -= 1;
    return;
  }
  const requests = step[HostCounter.SampledReads] + step[HostCounter.SampledWrites];
  const weight = Math.max(activity.costSamples, FEWEST_STEPS * requests) + requests;
  for (let station = 0; station < Station.Processors; station++) {
    const cost = costMs[station] + (busyMs[station] - costMs[station] * requests) / weight;
    costMs[station] = cost < 1e-9 ? 0 : cost;
  }
  activity.costSamples = Math.min(MOST_SAMPLES, activity.costSamples + requests);
}

/** Sets each busy resource's admitted share, and each queue's utilization, for this step. */
export function balanceLoad(array: FastArray, busy: Resource[]): void {
  const users = busy.map((resource) => describeUser(array, resource));
  const stations: Stop[] = [{ queue: array.processors, station: Station.Processors, users }];
  array.pools.forEach((pool, poolIndex) => {
    const poolUsers = users.filter((user) => user.poolIndex === poolIndex);
    for (const tier of pool.tiers) {
      if (tier === null) continue;
      tier.drives.queue.servers = effectiveServers(tier);
      stations.push({ queue: tier.drives.queue, station: tier.number, users: poolUsers, tier });
    }
  });
  const cacheQueue = array.fastCache.drives?.queue;
  if (cacheQueue) stations.push({ queue: cacheQueue, station: Station.FastCache, users });

  for (const stop of stations) holdBack(array, stop);
  for (const { queue, station, users } of stations) {
    loadQueue(
      queue,
      sumOf(users, (user) => demandMs(user, station)),
      array.parameters.queue,
    );
  }
  for (const { activity, heldBy } of users) {
    // The write cache fills behind a saturated tier, and then writes wait for its drives too.
    const driveMs = heldBy ? heldBy.drives.timing.writeAccessMs * heldBy.drives.queue.stretch : 0;
    activity.writeWaitMs = (1 - activity.admittedShare) * driveMs;
  }
}

interface User {
  activity: Activity;
  poolIndex: number;
  offeredIos: number;
  costMs: Float64Array;
  heldBy: Tier | null;
}

interface Stop {
  queue: Queue;
  station: number;
  users: User[];
  tier?: Tier;
}

function describeUser(array: FastArray, resource: Resource): User {
  const activity = activityOf(resource);
  let offeredIos = 0;
  let coreMs = 0;
  for (const workload of resource.workloads) {
    offeredIos += workload.offeredIos;
    coreMs += workload.offeredIos * processorMs(array, workload);
  }
  const costMs = (activity.costMs ??= coldCost(array, resource));
  costMs[Station.Processors] = offeredIos > 0 ? coreMs / offeredIos : 0;
  activity.admittedShare = 1;
  return { activity, poolIndex: resource.poolIndex, offeredIos, costMs, heldBy: null };
}

function demandMs({ activity, offeredIos, costMs }: User, station: number): number {
  return offeredIos * activity.admittedShare * costMs[station];
}

function holdBack(array: FastArray, { queue, station, users, tier }: Stop): void {
  const capacityMs = hostCapacityMs(queue, array.parameters.queue);
  if (sumOf(users, (user) => demandMs(user, station)) <= capacityMs) return;
  const demands = users.map((user) => demandMs(user, station));
  const limitMs = fairShare(demands, capacityMs);
  users.forEach((user, index) => {
    if (demands[index] <= limitMs) return;
    user.activity.admittedShare *= limitMs / demands[index];
    user.heldBy = tier ?? null;
  });
}

/** The first estimate: caches are cold, so every request goes to wherever the data lies. */
function coldCost(array: FastArray, resource: Resource): Float64Array {
  const costMs = new Float64Array(Station.Count);
  const offeredIos = sumOf(resource.workloads, (workload) => workload.offeredIos);
  const allocated = allocatedSlices(resource);
  const tiers = tiersOf(poolOf(array, resource));
  for (const tier of tiers) {
    const dataShare =
      allocated > 0 ? resource.slicesByTier[tier.number] / allocated : 1 / tiers.length;
    for (const workload of resource.workloads) {
      const share = offeredIos > 0 ? workload.offeredIos / offeredIos : 0;
      costMs[tier.number] +=
        dataShare * share * uncachedCostMs(array, tier, workload, allocated > 0);
    }
  }
  return costMs;
}

function uncachedCostMs(
  array: FastArray,
  tier: Tier,
  { settings, shape }: Workload,
  hasData: boolean,
): number {
  const price = (isWrite: boolean, streaming: boolean): number => {
    const chunksPerStream = array.parameters.systemCache.streamChunks;
    const streamPieces = (chunksPerStream * CHUNK_BYTES) / shape.pieceBytes;
    const access = { ...createDriveAccess(), isWrite, streaming, bytes: shape.pieceBytes };
    access.runElements = streaming ? streamPieces : shape.spanChunks;
    priceAccess(tier.drives, access);
    const patternShare = streaming ? settings.sequentialShare : 1 - settings.sequentialShare;
    return access.busyMs * shape.spanChunks * patternShare;
  };
  const readMs = hasData ? price(false, false) + price(false, true) : 0;
  const writeMs = price(true, false) + price(true, true);
  return settings.readShare * readMs + (1 - settings.readShare) * writeMs;
}
