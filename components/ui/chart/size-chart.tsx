import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { GB, formatBytes } from '@/engine/core/units';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import { Swatch } from '../bars';
import { TICK } from './time-chart';

interface SizeChartProps<Point> {
  label: string;
  points: Point[];
  lines: { name: string; color: string; ratio(point: Point): number; isDashed?: boolean }[];
  /** Sizes worth pointing out. */
  marks: { name: string; sizeBytes: number }[];
  height: number;
  /** For lines that are not ratios. The axis then fits them. */
  formatValue?(value: number): string;
}

/** Figures against the size of a cache. */
export function SizeChart<Point extends { sizeBytes: number }>({
  label,
  points,
  lines,
  marks,
  height,
  formatValue,
}: SizeChartProps<Point>): ReactNode {
  const gigabytes = ({ sizeBytes }: { sizeBytes: number }): number => sizeBytes / GB;
  const format = formatValue ?? formatPercent;
  const mostBytes = points.at(-1)!.sizeBytes;
  return (
    <div className="flex flex-col gap-2">
      <LineChart
        responsive
        aria-label={label}
        data={points}
        style={{ width: '100%', height }}
        margin={{ top: 20, right: 28, bottom: 0, left: 0 }}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          dataKey={gigabytes}
          type="number"
          domain={[0, 'dataMax']}
          niceTicks="snap125"
          tickFormatter={(size) => `${formatNumber(size, size % 1 ? 1 : 0)} GB`}
          tick={TICK}
          stroke="var(--color-line)"
        />
        <YAxis
          width={formatValue ? 56 : 48}
          domain={[0, formatValue ? 'auto' : 1]}
          tickFormatter={(value) => format(value)}
          tick={TICK}
          axisLine={false}
          tickLine={false}
        />
        {marks
          .filter(({ sizeBytes }) => sizeBytes > 0 && sizeBytes <= mostBytes)
          .map((mark, index) => (
            <ReferenceLine
              key={mark.name}
              x={gigabytes(mark)}
              stroke="var(--color-muted)"
              strokeDasharray="4 3"
              label={{
                value: mark.name,
                position: index === 0 ? 'top' : 'insideTopLeft',
                ...TICK,
              }}
            />
          ))}
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: 'var(--color-edge)' }}
          content={({ payload }) =>
            payload?.[0] && (
              <div className="rounded-md border bg-surface px-2.5 py-1.5 text-xs shadow-lg">
                <div className="font-semibold">{formatBytes(payload[0].payload.sizeBytes)}</div>
                {lines.map(({ name, color, ratio }) => (
                  <div key={name}>
                    <Swatch color={color}>
                      {name} {format(ratio(payload[0].payload))}
                    </Swatch>
                  </div>
                ))}
              </div>
            )
          }
        />
        {lines.map(({ name, color, ratio, isDashed }) => (
          <Line
            key={name}
            dataKey={ratio}
            stroke={color}
            strokeWidth={2}
            strokeDasharray={isDashed ? '6 3' : undefined}
            dot={false}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
      <div hidden={lines.length === 1} className="flex gap-4 pl-12 text-xs text-muted">
        {lines.map(({ name, color }) => (
          <Swatch key={name} color={color}>
            {name}
          </Swatch>
        ))}
      </div>
    </div>
  );
}
