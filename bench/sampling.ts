import { HOUR_MS } from '@/engine/core/units';
import { buildScenario, type Scenario } from '@/engine/scenario';
import { scenarioSteps } from '@/engine/scenario/schema';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import type { Row } from './measure';

const AIM_POINTS = 2;
const AIM_PERCENT = 10;

type Summary = Record<string, number>;

/** Each hour's metrics, from a cold start. The scenario's own warm-up, and what follows it, is left out. */
function runHours(scenario: Scenario, sampling: number, hours: number): Summary[] {
  const steps = scenarioSteps(scenario).map(({ step }) => step);
  const firstSkip = steps.findIndex((step) => !('type' in step));
  const setup = firstSkip < 0 ? steps : steps.slice(0, firstSkip);
  const simulation = buildScenario({
    ...scenario,
    sampling,
    setup,
    drives: [],
    workloads: [],
    events: [],
    warmUp: undefined,
  });
  return Array.from({ length: hours }, () => {
    simulation.skip({ advance: '1h' });
    return simulation.metrics(HOUR_MS).summary;
  });
}

/** The exact run steps through every request, so it takes minutes for each simulated hour. */
export async function benchSampling(scenario: Scenario, hours: number): Promise<Row[]> {
  const sampled = runHours(scenario, scenario.sampling, hours);
  const exact = runHours(scenario, 1, hours);
  const worst = (gap: (a: Summary, b: Summary) => number): number =>
    Math.max(...sampled.map((summary, hour) => Math.abs(gap(summary, exact[hour]))));
  const lastHour = (metric: string, format: (value: number) => string): string =>
    [sampled, exact].map((run) => format(run.at(-1)![metric])).join(' / ');

  const hitRatio = (figure: string, metric: string): Row[] => {
    const points = 100 * worst((a, b) => a[metric] - b[metric]);
    return [
      {
        figure: `${figure}, last hour`,
        measured: lastHour(metric, (value) => formatPercent(value, 1)),
      },
      {
        figure: '  largest gap in any hour',
        measured: `${formatNumber(points, 2)} points`,
        aim: `${AIM_POINTS} points`,
        met: points <= AIM_POINTS,
      },
    ];
  };
  const percent = 100 * worst((a, b) => a.responseTimeMs / b.responseTimeMs - 1);
  return [
    ...hitRatio('FAST Cache hit ratio', 'fastCacheHitRatio'),
    ...hitRatio('System Cache hit ratio', 'systemCacheHitRatio'),
    {
      figure: 'Response time in ms, last hour',
      measured: lastHour('responseTimeMs', (value) => formatNumber(value, 3)),
    },
    {
      figure: '  largest gap in any hour',
      measured: `${formatNumber(percent, 1)}%`,
      aim: `${AIM_PERCENT}%`,
      met: percent <= AIM_PERCENT,
    },
  ];
}
