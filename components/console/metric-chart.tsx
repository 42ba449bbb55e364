import type { ReactNode } from 'react';
import { ChartLine } from 'lucide-react';
import { useMetrics } from '@/components/browser/hooks';
import { TimeChart, type ChartMarker } from '@/components/ui/chart/time-chart';
import { Card, EmptyState, Figure, Loading } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import type { MetricsReport } from '@/engine/core/metrics';
import { NO_VALUE } from '@/lib/protocol/format';
import type { MetricStyle } from './metric-styles';

interface MetricChartProps {
  title: string;
  object: string;
  metric: string;
  style: MetricStyle;
  /** A duration such as `1h`. */
  last: string;
  height?: number;
  markers?: ChartMarker[];
  actions?: ReactNode;
}

/** One metric of one object over time, with its latest value and its mean. */
export function MetricChart({
  title,
  object,
  metric,
  style,
  last,
  height = 190,
  markers,
  actions,
}: MetricChartProps): ReactNode {
  const { data: report, error } = useMetrics(object, last);
  return (
    <Card title={title} actions={actions}>
      <div className="flex flex-col gap-2" style={{ minHeight: height + 52 }}>
        {report && !error ? (
          <Plot {...{ title, report, metric, style, height, markers }} />
        ) : (
          !error && <Loading />
        )}
        <ErrorNotice error={error} />
      </div>
    </Card>
  );
}

/** A chart on a dashboard or in a dialog, which names its own span. */
export function RecentChart(
  props: Omit<MetricChartProps, 'title'> & { last: `${number}h` },
): ReactNode {
  const span = props.last === '1h' ? 'Last hour' : `Last ${parseInt(props.last)} hours`;
  return (
    <MetricChart
      {...props}
      title={props.style.label}
      actions={<span className="text-xs text-muted">{span}</span>}
    />
  );
}

type PlotProps = Pick<MetricChartProps, 'title' | 'metric' | 'style' | 'markers'> & {
  report: MetricsReport;
  height: number;
};

function Plot({ title, report, metric, style, height, markers }: PlotProps): ReactNode {
  const points = report.series.map((point) => ({
    atMs: Date.parse(point.time),
    value: point[metric] ?? null,
  }));
  if (points.every(({ value }) => value === null)) {
    const hint =
      points.length === 0
        ? "Run the lab's clock to collect some."
        : 'There was nothing to measure in this period.';
    return <EmptyState icon={ChartLine} title="No data yet" hint={hint} />;
  }
  const latest = points.at(-1)!.value;
  const { format, formatTick, max } = style.unit;
  return (
    <>
      <div className="flex flex-wrap gap-x-8 gap-y-2">
        <Figure label="Latest">{latest === null ? NO_VALUE : format(latest)}</Figure>
        <Figure label="Average">{format(report.summary[metric])}</Figure>
      </div>
      <TimeChart
        {...{ points, format, formatTick, max, height, markers }}
        label={`${title} over time`}
        fromMs={Date.parse(report.from)}
        toMs={Date.parse(report.to)}
        color={style.color ?? 'var(--color-accent)'}
      />
    </>
  );
}
