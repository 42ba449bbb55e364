import { convertHistory, widenHistory, type Conversion } from '../../core/history';
import { dropFields, toExactTimes, upgradeTarget } from '../../workload/upgrade';
import { Disks, Io, NodeCounter } from './counters';
import { modelOf } from './models';
import { refitAggregate, tiersOf } from './raid';
import { nodeChannels, type Cluster } from './state';

export function upgradeCluster(cluster: Cluster, format: number): void {
  if (format < 3) fromFormat2(cluster);
}

const OLD_IO_COUNT = Io.SsdReadsServed;
const ADDED = Io.Count - OLD_IO_COUNT;

/** Two counters come in ahead of an aggregate's own. What was tracked stands for what was served. */
const convertIo: Conversion = (from, to) => {
  for (let counter = 0; counter < from.length; counter++)
    to[counter < OLD_IO_COUNT ? counter : counter + ADDED] = from[counter];
  to[Io.SsdReadsServed] = from[Io.SsdReads];
  to[Io.HddReadsServed] = from[Io.HddReads];
  toExactTimes(Io, to);
};

function converted(counters: Float64Array): Float64Array {
  const isOfNode = counters.length < OLD_IO_COUNT;
  const to = new Float64Array(isOfNode ? NodeCounter.Count : counters.length + ADDED);
  if (isOfNode) to.set(counters);
  else convertIo(counters, to);
  return to;
}

/** Format 3 has the stations of the timing model. */
function fromFormat2(cluster: Cluster): void {
  convertHistory(cluster.history, Io.Count, convertIo);
  for (const node of cluster.nodes) {
    Object.assign(node, nodeChannels(modelOf(cluster).cores));
    widenHistory(node.history, NodeCounter.Count);
  }
  for (const aggregate of cluster.aggregates) {
    convertHistory(aggregate.history, Disks.Count, convertIo);
    for (const tier of tiersOf(aggregate)) {
      dropFields(tier, 'queue');
      tier.stations = [];
    }
    refitAggregate(cluster, aggregate);
  }
  for (const volume of cluster.volumes) {
    upgradeTarget(volume, Io, cluster.seed);
    if (volume.activity === null) continue;
    convertHistory(volume.activity.history, Io.Count, convertIo);
    volume.activity.step = converted(volume.activity.step);
  }
  for (const { opening, closing } of cluster.samples)
    for (const totals of [opening, closing ?? {}])
      for (const id of Object.keys(totals)) totals[id] = converted(totals[id]);
}
