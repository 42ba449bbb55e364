export interface ChartChoice {
  object: string;
  metric: string;
}

/** Charts as they stand in a URL: `system~iops*pool_1~responseTimeMs`. */
export function chartsParam(charts: ChartChoice[]): string {
  return [...new Set(charts.map(({ object, metric }) => `${object}~${metric}`))].join('*');
}

export function parseCharts(param: string | null): ChartChoice[] | null {
  if (param === null) return null;
  return [...new Set(param.split('*'))].map((chart) => {
    const [object, metric] = chart.split('~');
    return { object, metric };
  });
}
