import { sumOf } from '@/engine/core/collections';
import { buildScenario } from '@/engine/scenario';
import { TestLab } from '@/tests/support/lab';
import { addCache } from '@/tests/support/storage';
import { EIGHT_NL_SAS, builtIn, failPoolDrive, poolWithLun, sas, withLoad } from './pools';

/** Changes that a sampled lab must follow. Each gives the response time of every quarter-hour. */
export type Transient = (sampling: number, seed?: number) => number[];

function quarters(lab: TestLab, count: number): number[] {
  return Array.from({ length: count }, () => lab.advance('15m').summary('15m').responseTimeMs);
}

/** Eight NL-SAS drives, which can do about 850 reads a second, under nearly twice that. */
function cachedPool(sampling: number, seed?: number): TestLab {
  return withLoad(addCache(poolWithLun(EIGHT_NL_SAS, 60, { sampling, seed })), {
    iops: 1500,
    readShare: 1,
  });
}

export const TRANSIENTS: Record<string, Transient> = {
  'FAST Cache warms up': (sampling, seed) => quarters(cachedPool(sampling, seed), 10),
  'FAST Cache is deleted'(sampling, seed) {
    const lab = cachedPool(sampling, seed).advance('210m');
    const before = quarters(lab, 2);
    lab.run({ type: 'fastCache.delete' });
    return [...before, ...quarters(lab, 4)];
  },
  'Power is lost'(sampling, seed) {
    const lab = withLoad(poolWithLun(EIGHT_NL_SAS, 12, { sampling, seed }), {
      iops: 8000,
      readShare: 1,
    }).advance('1h');
    const before = quarters(lab, 2);
    lab.run({ type: 'power.fail' });
    return [...before, ...quarters(lab, 6)];
  },
  'A drive is rebuilt'(sampling, seed) {
    const lab = withLoad(poolWithLun(sas(10), 500, { sampling, seed }), {
      profile: 'oltp',
      iops: 800,
    }).advance('3h');
    const before = quarters(lab, 2);
    failPoolDrive(lab);
    return [...before, ...quarters(lab, 8)];
  },
};

/** The response time of each hour of `unity-demo`'s own day, from cold caches. */
export function demoHours(sampling: number, seed?: number): number[] {
  const scenario = builtIn('unity-demo');
  const lab = new TestLab(buildScenario({ ...scenario, sampling, seed: seed ?? scenario.seed }));
  const { series } = lab.metrics('24h');
  const perHour = series.length / 24;
  return Array.from({ length: 24 }, (_, hour) => {
    const points = series.slice(hour * perHour, (hour + 1) * perHour);
    return (
      (1000 * sumOf(points, ({ queueLength }) => queueLength!)) / sumOf(points, ({ iops }) => iops!)
    );
  });
}
