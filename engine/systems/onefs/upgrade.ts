import { createStation } from '../../timing/station';
import { dropFields, upgradeLoadHistory, upgradeTarget } from '../../workload/upgrade';
import { Io } from './counters';
import { channelsOf } from './models';
import { reviewCluster } from './review';
import type { Cluster } from './state';

export function upgradeCluster(cluster: Cluster, format: number): void {
  if (format < 3) fromFormat2(cluster);
}

/** Format 3 has the stations of the timing model. */
function fromFormat2(cluster: Cluster): void {
  dropFields(cluster, 'processors');
  upgradeLoadHistory(cluster.history, Io);
  for (const node of cluster.nodes) Object.assign(node, channelsOf(node.model));
  for (const pool of cluster.pools) {
    Object.assign(pool, channelsOf(cluster.nodes[pool.nodes[0]].model));
    pool.hdd = createStation(0);
    pool.ssd = createStation(0);
    upgradeLoadHistory(pool.history, Io);
  }
  for (const dataset of cluster.datasets) {
    upgradeTarget(dataset, Io, cluster.seed);
    if (dataset.activity !== null) upgradeLoadHistory(dataset.activity.history, Io);
  }
  reviewCluster(cluster);
}
