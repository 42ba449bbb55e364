import { KEY_HIGH, KEY_LOW, forEachPage } from '../../cache/page-table';
import { reportCondition } from '../../core/alerts';
import { sumOf } from '../../core/collections';
import { trackedPages } from '../../workload/sampling';
import { datasetOfKey } from './caches/blocks';
import { dropChunk, resizeL2 } from './caches/l2';
import { createL3Log, logFor, removeBlocksWhere } from './caches/l3';
import { homeOf } from './drives';
import { l2BytesOf, labelBytes } from './models';
import { datasetsIn, membersOf, modelOf } from './objects';
import { BLOCK_BYTES, SSD_TIMING } from './parameters';
import { capacityOf, gnaRatios, ssdDemandBytes } from './space';
import type { Cluster, NodePool } from './state';

/** Call after any change to nodes, drives, pools or datasets. It brings all that follows from them up to date. */
export function reviewCluster(cluster: Cluster): void {
  const { nodes, settings } = cluster;
  cluster.serving = nodes.flatMap(({ isUp, poolId }, place) =>
    isUp && poolId !== null ? place : [],
  );

  cluster.isGnaActive = settings.gna && gnaRatios(cluster).areMet;
  for (const pool of cluster.pools) reviewPool(cluster, pool);
  reportCondition(cluster, 'gnaInactive', settings.gna && !cluster.isGnaActive, {
    severity: 'warning',
    subjectId: 'system',
    message:
      'Global Namespace Acceleration is enabled but inactive, because the pools without L3 have too little SSD.',
    resolution: 'Add SSDs, turn L3 off on a pool that has them, or disable GNA.',
  });
}

function reviewPool(cluster: Cluster, pool: NodePool): void {
  const members = membersOf(cluster, pool);
  for (const drive of members.flatMap(({ drives }) => drives)) {
    const isCache = pool.l3 === 'l3' && drive.isSsd && drive.state === 'HEALTHY';
    drive.l3 = isCache
      ? (drive.l3 ??
        createL3Log(trackedPages(labelBytes(drive.sizeGB), BLOCK_BYTES, cluster.sampling)))
      : null;
  }
  for (const node of members) {
    const l3Bytes = sumOf(node.drives, ({ l3, sizeGB }) => (l3 === null ? 0 : labelBytes(sizeGB)));
    const bytes = l2BytesOf(modelOf(node), l3Bytes);
    resizeL2(node.l2, trackedPages(bytes, BLOCK_BYTES, cluster.sampling));
  }
  const working = members.flatMap(({ isUp, drives }) =>
    drives.filter(({ state }) => isUp && state === 'HEALTHY'),
  );
  pool.hdd.servers = working.filter(({ isSsd }) => !isSsd).length;
  pool.ssd.servers = (working.length - pool.hdd.servers) * SSD_TIMING.parallelism;
  pool.upCount = members.filter(({ isUp }) => isUp).length;
  measureSsds(cluster, pool);
  measureL3(cluster, pool);
}

export function measureSsds(cluster: Cluster, pool: NodePool): void {
  const { ssdBytes } = capacityOf(cluster, pool);
  const { data, metadata } = ssdDemandBytes(cluster, pool);
  const fit = (room: number, demand: number): number =>
    room > 0 ? Math.min(1, room / (demand || 1)) : 0;
  pool.ssdFit = { metadata: fit(ssdBytes, metadata), data: fit(ssdBytes - metadata, data) };
  pool.ssdUsedBytes = Math.round(Math.min(ssdBytes, data + metadata) * pool.unevacuated);
}

export function measureL3(cluster: Cluster, pool: NodePool): void {
  let [blocks, metadataBlocks] = [0, 0];
  for (const node of pool.l3 === 'l3' ? pool.nodes : []) {
    for (const { l3, isSsd } of cluster.nodes[node].drives) {
      if (!isSsd) break;
      blocks += l3?.table.size ?? 0;
      metadataBlocks += l3?.metadataBlocks ?? 0;
    }
  }
  const scale = cluster.sampling * BLOCK_BYTES;
  pool.l3Bytes = { data: (blocks - metadataBlocks) * scale, metadata: metadataBlocks * scale };
}

/**
 * Call after blocks have changed their node or their cache SSD. What is left where it no longer
 * belongs would not hear of writes, so it goes. All else stays warm.
 */
export function dropStrays(cluster: Cluster, pool: NodePool): void {
  const numbers = new Set(datasetsIn(cluster, pool).map(({ number }) => number));
  for (const place of pool.nodes) {
    const { l2, drives } = cluster.nodes[place];
    const isStray = (owner: number, chunk: number): boolean =>
      !numbers.has(datasetOfKey(owner)) || homeOf(pool, owner, chunk) !== place;
    forEachPage(l2.table, (page) => {
      if (isStray(l2.table.nodes[page + KEY_HIGH], l2.table.nodes[page + KEY_LOW]))
        dropChunk(l2, page);
    });
    for (const { l3 } of drives)
      if (l3)
        removeBlocksWhere(
          l3,
          (owner, chunk) => isStray(owner, chunk) || logFor(drives, owner, chunk) !== l3,
        );
  }
  measureL3(cluster, pool);
}
