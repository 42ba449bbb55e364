import type { ReactNode } from 'react';
import { RecentChart } from '@/components/console/metric-chart';
import { useMemoryName } from './api';
import { fastMetrics, type FastMetric } from './metric-styles';

interface FastChartProps {
  object: string;
  metric: FastMetric;
  last: `${number}h`;
  height?: number;
}

export function FastChart(props: FastChartProps): ReactNode {
  const style = fastMetrics(useMemoryName())[props.metric];
  return <RecentChart {...props} style={style} />;
}
