import type { ReactNode } from 'react';
import {
  Area,
  AreaChart,
  CartesianGrid,
  ReferenceArea,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { useTimeFormat } from '@/components/browser/time-format';
import { DAY_MS } from '@/engine/core/units';
import { Swatch } from '../bars';
import { timeTicks } from './time-ticks';

export interface TimeChartProps {
  label: string;
  points: { atMs: number; value: number | null }[];
  fromMs: number;
  toMs: number;
  color: string;
  format(value: number): string;
  formatTick(value: number): string;
  /** A fixed top for the axis, for a ratio. */
  max?: number;
  height: number;
  markers?: ChartMarker[];
}

/** A span is shaded, and an instant is a line. */
export interface ChartMarker {
  label: string;
  color: string;
  fromMs: number;
  toMs: number;
  isShaded: boolean;
}

export const TICK = { fill: 'var(--color-muted)', fontSize: 11 };

export function TimeChart({
  label,
  points,
  fromMs,
  toMs,
  color,
  format,
  formatTick,
  max,
  height,
  markers = [],
}: TimeChartProps): ReactNode {
  const time = useTimeFormat();
  const { ticks, gapMs } = timeTicks(fromMs, toMs, time.offsetMs(toMs));
  const reachMs = (toMs - fromMs) / 100;
  const markersNear = (atMs: number): ChartMarker[] =>
    markers
      .filter((marker) => marker.fromMs - reachMs <= atMs && atMs <= marker.toMs + reachMs)
      .slice(0, 4);
  return (
    <AreaChart
      responsive
      aria-label={label}
      data={points}
      syncId="time"
      syncMethod="value"
      style={{ width: '100%', height }}
      margin={{ top: 8, right: 16, bottom: 0, left: 0 }}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        dataKey="atMs"
        type="number"
        domain={[fromMs, toMs]}
        ticks={ticks}
        tickFormatter={gapMs >= DAY_MS ? time.day : time.time}
        tick={TICK}
        stroke="var(--color-line)"
      />
      <YAxis
        width={48}
        niceTicks="snap125"
        domain={[0, max ?? 'auto']}
        tickFormatter={formatTick}
        tick={TICK}
        axisLine={false}
        tickLine={false}
      />
      {markers.map((marker, index) =>
        marker.isShaded ? (
          <ReferenceArea
            key={index}
            x1={Math.max(fromMs, marker.fromMs)}
            x2={Math.min(toMs, marker.toMs)}
            fill={marker.color}
            fillOpacity={0.1}
          />
        ) : (
          <ReferenceLine
            key={index}
            x={marker.fromMs}
            stroke={marker.color}
            strokeDasharray="4 3"
          />
        ),
      )}
      <Tooltip
        isAnimationActive={false}
        cursor={{ stroke: 'var(--color-edge)' }}
        content={({ payload }) =>
          payload?.[0] && (
            <div className="rounded-md border bg-surface px-2.5 py-1.5 text-xs shadow-lg">
              <div className="text-muted">{time.full(payload[0].payload.atMs)}</div>
              <div className="font-semibold">{format(Number(payload[0].value))}</div>
              {markersNear(payload[0].payload.atMs).map((marker, index) => (
                <div key={index}>
                  <Swatch color={marker.color}>{marker.label}</Swatch>
                </div>
              ))}
            </div>
          )
        }
      />
      <Area
        dataKey="value"
        stroke={color}
        strokeWidth={1.5}
        fill={color}
        fillOpacity={0.1}
        connectNulls
        isAnimationActive={false}
      />
    </AreaChart>
  );
}
