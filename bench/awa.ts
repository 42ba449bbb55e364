import { GB, HOUR_MS } from '@/engine/core/units';
import { buildScenario, type Scenario } from '@/engine/scenario';
import type { AwaReport } from '@/engine/systems/ontap/awa/report';
import { BLOCK_BYTES } from '@/engine/systems/ontap/parameters';
import type { Cluster } from '@/engine/systems/ontap/state';
import { trackedPages } from '@/engine/workload/sampling';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import type { Row } from './measure';

const AIM_POINTS = 5;
const RUNS = ['2h', '8h', '24h', '72h'];
const WORKLOADS = [
  { profile: 'oltp', iops: 2500, workingSetGB: 400 },
  { profile: 'oltp', iops: 2500, workingSetGB: 100 },
  { profile: 'vdi', iops: 3000, workingSetGB: 200 },
  { profile: 'fileServer', iops: 1000, workingSetGB: 300 },
  { profile: 'uniform', iops: 1500, workingSetGB: 300 },
];

function compare(
  empty: Scenario,
  workload: object,
  run: string,
): { sizeGB: number; projected: number; achieved: number } {
  const lab = buildScenario(empty);
  lab.execute({ type: 'workload.start', target: 'vol1', ...workload });
  lab.execute({ type: 'awa.start', aggregate: 'aggr1' });
  lab.skip({ advance: run });
  const [{ projected }] = lab.view('awa') as AwaReport[];
  lab.execute({ type: 'awa.stop', aggregate: 'aggr1' });
  lab.execute({ type: 'aggregate.addCache', aggregate: 'aggr1', enableHybrid: true, count: 3 });
  // No choice of SSDs has exactly the projected size, so the cache is cut down to it.
  const { aggregates, sampling } = lab.state as Cluster;
  aggregates[0].ssd!.cache.totalBlocks = trackedPages(projected.sizeBytes, BLOCK_BYTES, sampling);
  lab.skip({ advance: '48h' });
  const achieved = lab.metrics(6 * HOUR_MS, 'aggr1').summary.readHitRatio;
  return { sizeGB: projected.sizeBytes / GB, projected: projected.readHitRatio, achieved };
}

/** For each length of run, the workload whose projection was furthest from what its cache achieved. */
export async function benchAwa(empty: Scenario): Promise<Row[]> {
  return RUNS.map((run) => {
    const results = WORKLOADS.map((workload) => ({
      ...workload,
      ...compare(empty, workload, run),
    }));
    const gap = ({ projected, achieved }: (typeof results)[number]): number =>
      100 * Math.abs(projected - achieved);
    const [worst] = results.sort((a, b) => gap(b) - gap(a));
    return {
      figure: `After ${run}: ${worst.profile}, ${formatNumber(worst.sizeGB)} GB, ${formatPercent(worst.projected)} / ${formatPercent(worst.achieved)}`,
      measured: `${formatNumber(gap(worst), 1)} points`,
      aim: `${AIM_POINTS} points`,
      met: gap(worst) <= AIM_POINTS,
    };
  });
}
