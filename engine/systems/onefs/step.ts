import { STEP_SECONDS } from '../../core/clock';
import { closeIntervals } from '../../core/history';
import { stepJobs } from '../../core/jobs';
import { MINUTE_MS } from '../../core/units';
import { learnCost } from '../../drives/admission';
import { settleBackground } from '../../drives/queue';
import { closeActivity } from '../../workload/activity';
import type { TapeShelf } from '../../workload/tape';
import { flushJournals } from './coherence';
import { Io, PoolCounter, Station } from './counters';
import { runWorkloads } from './host-io';
import { mayRun } from './jobs/engine';
import { JOB_RUNNER } from './jobs/tasks';
import { poolOf } from './objects';
import { QUEUE } from './parameters';
import { measureL3 } from './review';
import { routesOf } from './route';
import type { Activity, Cluster, Dataset } from './state';

/** Nothing here visits every node, so a step costs the same in a cluster of any size. */
export function stepCluster(cluster: Cluster, tapes?: TapeShelf): void {
  const { nowMs } = cluster.clock;
  const routeFor = routesOf(cluster);
  if (cluster.serving.length > 0) flushJournals(cluster, routeFor);
  runWorkloads(cluster, routeFor, tapes);
  stepJobs(cluster, JOB_RUNNER, (job) => mayRun(cluster, job));
  if (nowMs % MINUTE_MS === 0) closeMinute(cluster);

  for (const dataset of cluster.datasets)
    if (dataset.activity !== null) closeDataset(cluster, dataset, dataset.activity);
  for (const { history, hdd, ssd, l3Bytes, ssdUsedBytes } of cluster.pools) {
    const { totals } = history;
    totals[PoolCounter.HddBusySeconds] += hdd.utilization * STEP_SECONDS;
    totals[PoolCounter.SsdBusySeconds] += ssd.utilization * STEP_SECONDS;
    totals[PoolCounter.L3DataByteSeconds] += l3Bytes.data * STEP_SECONDS;
    totals[PoolCounter.L3MetaByteSeconds] += l3Bytes.metadata * STEP_SECONDS;
    totals[PoolCounter.SsdUsedByteSeconds] += ssdUsedBytes * STEP_SECONDS;
    settleBackground(hdd, QUEUE);
    settleBackground(ssd, QUEUE);
    closeIntervals(history, nowMs);
  }
  closeIntervals(cluster.history, nowMs);
}

function closeMinute(cluster: Cluster): void {
  const { now, lastMinute, minuteBefore } = cluster.counters;
  minuteBefore.set(lastMinute);
  lastMinute.set(now);
  for (const pool of cluster.pools) measureL3(cluster, pool);
}

function closeDataset(cluster: Cluster, dataset: Dataset, activity: Activity): void {
  const { step } = activity;
  if (dataset.workloads.length > 0)
    learnCost(activity, step[Io.SampledReads] + step[Io.SampledWrites], Station.Processors);
  closeActivity(activity, poolOf(cluster, dataset).history, cluster);
}
