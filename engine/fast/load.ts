import { admit, writeWaitMs, type Demand, type Stop } from '../drives/admission';
import { createDriveAccess, priceAccess } from '../drives/drive-set';
import { coreTimeMs, meanOver, offeredIosOf } from '../workload/activity';
import { CHUNK_BYTES } from '../workload/sampling';
import type { Workload } from '../workload/workload';
import type { FastArray } from './array';
import { Station } from './counters';
import { effectiveServers, tiersOf, type Tier } from './pool';
import { activityOf, allocatedSlices, poolOf, type Resource } from './resource';

export function processorMs(array: FastArray, { settings }: Workload): number {
  return coreTimeMs(array.parameters.processor, settings.ioSizeKB);
}

/** Sets each busy resource's admitted share, and each queue's utilization, for this step. */
export function balanceLoad(array: FastArray, busy: Resource[]): void {
  const demands = busy.map((resource) => demandOf(array, resource));
  const stops: Stop[] = [
    { queue: array.processors, station: Station.Processors, demands, writeMs: 0 },
  ];
  array.pools.forEach((pool, poolIndex) => {
    const inPool = demands.filter((_, index) => busy[index].poolIndex === poolIndex);
    for (const tier of pool.tiers) {
      if (tier === null) continue;
      const { queue, timing } = tier.drives;
      queue.servers = effectiveServers(tier);
      stops.push({ queue, station: tier.number, demands: inPool, writeMs: timing.writeAccessMs });
    }
  });
  const cacheQueue = array.fastCache.drives?.queue;
  if (cacheQueue)
    stops.push({ queue: cacheQueue, station: Station.FastCache, demands, writeMs: 0 });

  admit(stops, array.parameters.queue);
  busy.forEach(
    (resource, index) => (activityOf(resource).writeWaitMs = writeWaitMs(demands[index])),
  );
}

function demandOf(array: FastArray, resource: Resource): Demand {
  const activity = activityOf(resource);
  const { workloads } = resource;
  const costMs = (activity.costMs ??= coldCost(array, resource));
  costMs[Station.Processors] = meanOver(workloads, (workload) => processorMs(array, workload));
  activity.admittedShare = 1;
  return { estimate: activity, offeredIos: offeredIosOf(workloads), heldAt: null };
}

/** The first estimate: caches are cold, so every request goes to wherever the data lies. */
function coldCost(array: FastArray, resource: Resource): Float64Array {
  const costMs = new Float64Array(Station.Count);
  const offeredIos = offeredIosOf(resource.workloads);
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
