import { createHistory } from '../../core/history';
import type { DriveTiming } from '../../drives/drive';
import { createWriteBack } from '../../workload/activity';
import { Io } from './counters';
import { NVME_MODELS } from './models';
import { poolModel, poolOf } from './objects';
import { DRIVE_TIMINGS, METADATA_MIRRORS } from './parameters';
import { SSD_MIRRORS, stripeOf } from './space';
import type { Activity, Cluster, Dataset, NodePool } from './state';
import { isAtLeast } from './terms';

/** All that a dataset's requests need, worked out once for many of them. */
export interface Route {
  cluster: Cluster;
  dataset: Dataset;
  pool: NodePool;
  activity: Activity;
  hdd: DriveTiming;
  /** The share of its data, and of its metadata, that is read from SSDs of the file system. */
  dataOnSsd: number;
  metadataOnSsd: number;
  /** Its metadata is read from a mirror in another pool. */
  usesGna: boolean;
  /** Of a write of metadata. */
  ssdMirrors: number;
  stripeWidth: number;
  /** A write of data with its parity, over the data alone. */
  writeFactor: number;
  l3Takes: 'nothing' | 'metadata' | 'all';
  /** A stream's blocks go past L2 if they are on SSD, in a node of any kind. */
  directRead: boolean;
  directWrite: boolean;
}

export function activityOf(dataset: Dataset): Activity {
  return (dataset.activity ??= {
    writeBack: createWriteBack(),
    step: new Float64Array(Io.Count),
    history: createHistory(Io.Count, dataset.createdAtMs),
  });
}

export type Media = Pick<Route, 'dataOnSsd' | 'metadataOnSsd' | 'usesGna' | 'ssdMirrors'>;

/** What its SSD strategy comes to in its pool. */
export function mediaOf(cluster: Cluster, { ssdStrategy }: Dataset, pool: NodePool): Media {
  if (poolModel(cluster, pool).role === 'flash')
    return { dataOnSsd: 1, metadataOnSsd: 1, usesGna: false, ssdMirrors: METADATA_MIRRORS };
  const { data, metadata } = pool.l3 === 'storage' ? pool.ssdFit : { data: 0, metadata: 0 };
  const mirrors = metadata > 0 ? SSD_MIRRORS[ssdStrategy] : 0;
  return {
    dataOnSsd: ssdStrategy === 'data' ? data : 0,
    metadataOnSsd: mirrors > 0 ? metadata : 0,
    usesGna: cluster.isGnaActive && metadata === 0 && ssdStrategy !== 'avoid',
    ssdMirrors: mirrors,
  };
}

export function hddTimingOf(cluster: Cluster, pool: NodePool): DriveTiming {
  return DRIVE_TIMINGS[poolModel(cluster, pool).rpm];
}

export function routeTo(cluster: Cluster, dataset: Dataset): Route {
  const pool = poolOf(cluster, dataset);
  const { role } = poolModel(cluster, pool);
  const { data, parity } = stripeOf(pool);
  const { dataOnSsd, metadataOnSsd, usesGna, ssdMirrors } = mediaOf(cluster, dataset, pool);
  return {
    cluster,
    dataset,
    pool,
    activity: activityOf(dataset),
    hdd: hddTimingOf(cluster, pool),
    dataOnSsd,
    metadataOnSsd,
    usesGna,
    ssdMirrors,
    stripeWidth: data,
    writeFactor: (data + parity) / data,
    l3Takes: pool.l3 !== 'l3' ? 'nothing' : role === 'archive' ? 'metadata' : 'all',
    directRead: dataOnSsd > 0 && isAtLeast(cluster, '9.5.0.0'),
    directWrite:
      NVME_MODELS.includes(cluster.nodes[pool.nodes[0]].model) && isAtLeast(cluster, '9.7.0.0'),
  };
}

/** By dataset number, made as they are first needed. They hold while nothing but I/O happens. */
export function routesOf(cluster: Cluster): (number: number) => Route {
  const routes = new Map<number, Route>();
  return (number) => {
    if (!routes.has(number))
      routes.set(
        number,
        routeTo(
          cluster,
          cluster.datasets.find((each) => each.number === number)!,
        ),
      );
    return routes.get(number)!;
  };
}
