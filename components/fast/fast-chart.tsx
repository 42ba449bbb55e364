import type { ReactNode } from 'react';
import { MetricChart } from '@/components/console/metric-chart';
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
  const span = props.last === '1h' ? 'Last hour' : `Last ${parseInt(props.last)} hours`;
  return (
    <MetricChart
      {...props}
      title={style.label}
      style={style}
      actions={<span className="text-xs text-muted">{span}</span>}
    />
  );
}
