import { KEY_HIGH, KEY_LOW, DATA, forEachPage } from '../../cache/page-table';
import { versionOf } from '../../cache/versions';
import { createStation } from '../../timing/station';
import { dropFields, upgradeLoadHistory, upgradeTarget } from '../../workload/upgrade';
import { Io } from './counters';
import { channelsOf } from './models';
import { BLOCKS_PER_CHUNK } from './parameters';
import { reviewCluster } from './review';
import type { Cluster } from './state';
import { createWritten, storeBlocks } from './written';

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
  markWritten(cluster);
  reviewCluster(cluster);
}

/** Only versions were kept, so a block has been written if its version is not zero. */
function markWritten(cluster: Cluster): void {
  const before = cluster.written;
  const { nodes } = before;
  cluster.written = createWritten();
  forEachPage(before, (page) => {
    const versions = nodes[page + DATA];
    let mask = 0;
    for (let block = 0; block < BLOCKS_PER_CHUNK; block++)
      if (versionOf(versions, block) !== 0) mask |= 1 << block;
    storeBlocks(cluster.written, nodes[page + KEY_HIGH], nodes[page + KEY_LOW], mask, versions);
  });
}
