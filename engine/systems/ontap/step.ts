import { STEP_SECONDS } from '../../core/clock';
import { closeIntervals } from '../../core/history';
import { stepJobs } from '../../core/jobs';
import { learnCost } from '../../drives/admission';
import { settleBackground } from '../../drives/queue';
import { closeActivity } from '../../workload/activity';
import type { TapeShelf } from '../../workload/tape';
import { closeAwaStep, recordVolume } from './awa/recording';
import { Disks, Io, NodeCounter, Station } from './counters';
import { readBusyMs, writeBusyMs, writeLatencyMs } from './disk-times';
import { runWorkloads } from './host-io';
import { aggregateOf } from './objects';
import { BLOCK_BYTES, QUEUE } from './parameters';
import type { Activity, Aggregate, Cluster, Volume } from './state';
import { JOB_RUNNER } from './tasks';

/** A step is also a consistency point: what it wrote is on the disks by its end. */
export function stepCluster(cluster: Cluster, tapes?: TapeShelf): void {
  const { nowMs } = cluster.clock;
  runWorkloads(cluster, tapes);
  stepJobs(cluster, JOB_RUNNER);
  for (const volume of cluster.volumes)
    if (volume.activity !== null) closeVolume(cluster, volume, volume.activity);
  for (const aggregate of cluster.aggregates) closeAggregate(cluster, aggregate);
  for (const { history, processors } of cluster.nodes) {
    history.totals[NodeCounter.BusySeconds] += processors.utilization * STEP_SECONDS;
    closeIntervals(history, nowMs);
  }
  closeIntervals(cluster.history, nowMs);
}

function closeVolume(cluster: Cluster, volume: Volume, activity: Activity): void {
  const { sampling } = cluster;
  const { step } = activity;
  const aggregate = aggregateOf(cluster, volume);
  const { hdd, ssd, awa } = aggregate;
  const { totals } = aggregate.history;
  if (volume.workloads.length > 0)
    learnCost(activity, step[Io.SampledReads] + step[Io.SampledWrites], Station.Processors);
  if (ssd !== null) {
    step[Io.ReadCachedBlockSeconds] = ssd.cache.copies[volume.slot] * STEP_SECONDS;
    step[Io.WriteCachedBlockSeconds] = ssd.cache.written[volume.slot] * STEP_SECONDS;
    totals[Disks.SsdWriteMs] += step[Io.SsdWriteBlocks] * sampling * writeLatencyMs(ssd);
  }
  totals[Disks.HddWriteMs] += step[Io.HddWriteBlocks] * sampling * writeLatencyMs(hdd);
  cluster.nodes[aggregate.node].history.totals[NodeCounter.Ios] +=
    (step[Io.Reads] + step[Io.Writes]) * sampling;
  if (awa !== null) recordVolume(awa, volume.id, step, sampling);
  closeActivity(activity, aggregate.history, cluster);
}

function closeAggregate({ sampling, clock }: Cluster, { hdd, ssd, awa, history }: Aggregate): void {
  const { totals } = history;
  if (ssd !== null) {
    const { cache } = ssd;
    const destagedBytes = cache.destagedBlocks * sampling * BLOCK_BYTES;
    hdd.queue.backgroundMs += writeBusyMs(hdd, destagedBytes, false);
    ssd.queue.backgroundMs += readBusyMs(ssd, destagedBytes, 1, true);
    totals[Disks.DestagedBlocks] += cache.destagedBlocks * sampling;
    totals[Disks.RemovedBlocks] += cache.removedBlocks * sampling;
    cache.destagedBlocks = cache.removedBlocks = 0;
    totals[Disks.CacheBlockSeconds] += cache.totalBlocks * sampling * STEP_SECONDS;
    totals[Disks.SsdBusySeconds] += ssd.queue.utilization * STEP_SECONDS;
    settleBackground(ssd.queue, QUEUE);
  }
  totals[Disks.HddBusySeconds] += hdd.queue.utilization * STEP_SECONDS;
  settleBackground(hdd.queue, QUEUE);
  if (awa !== null) closeAwaStep(awa, hdd.queue.utilization);
  closeIntervals(history, clock.nowMs);
}
