import type { ReactNode } from 'react';
import { Waves } from 'lucide-react';
import { useLabSpeed } from '@/components/browser/hooks';
import { EmptyState } from '@/components/ui/layout';
import { sumOf } from '@/engine/core/collections';
import { TIERS, TIER_LABELS } from '@/engine/drives/tiers';
import type { HostMetric } from '@/engine/fast/metrics';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import { useMemoryName } from './api';
import { FAST_CACHE_COLOR, SYSTEM_CACHE_COLOR, TIER_COLORS } from './layers';

const layersUnder = (memory: string): { name: string; metric: HostMetric; color: string }[] => [
  { name: `${memory}, writes`, metric: 'systemCacheWriteShare', color: SYSTEM_CACHE_COLOR },
  { name: `${memory}, reads`, metric: 'systemCacheReadShare', color: SYSTEM_CACHE_COLOR },
  { name: 'FAST Cache', metric: 'fastCacheShare', color: FAST_CACHE_COLOR },
  ...TIERS.map((tier) => ({
    name: `${TIER_LABELS[tier]} tier`,
    metric: `${tier}Share` as const,
    color: TIER_COLORS[tier],
  })),
];

const ROW_PX = 44;
/** All of the I/O together is this thick. */
const TRUNK_PX = 84;

/** Host I/O as a stream that divides among the layers which answer it. */
export function FlowPicture({ summary }: { summary: Record<HostMetric, number> }): ReactNode {
  const isRunning = useLabSpeed() > 0;
  const layers = layersUnder(useMemoryName());
  const height = layers.length * ROW_PX;
  const bands = layers.map((layer, row) => {
    const share = summary[layer.metric];
    const above = sumOf(layers.slice(0, row), ({ metric }) => summary[metric]);
    const fromY = (height - TRUNK_PX) / 2 + (above + share / 2) * TRUNK_PX;
    const toY = (row + 0.5) * ROW_PX;
    return { ...layer, share, path: `M0 ${fromY} C50 ${fromY} 50 ${toY} 100 ${toY}` };
  });
  if (bands.every(({ share }) => share === 0)) {
    return (
      <EmptyState
        icon={Waves}
        title="No I/O in this period"
        hint="Start a workload from the lab bar, and run the clock."
      />
    );
  }

  return (
    <div className="flex items-center">
      <div
        className="flex w-32 shrink-0 flex-col justify-center rounded-l-md border bg-raised px-3"
        style={{ height: TRUNK_PX }}
      >
        <span className="text-xs text-muted">Hosts</span>
        <span className="font-semibold tabular-nums">{formatNumber(summary.iops)} IO/s</span>
        <span className="text-xs text-muted tabular-nums">
          {formatNumber(summary.responseTimeMs, 2)} ms
        </span>
      </div>
      <svg
        aria-hidden
        viewBox={`0 0 100 ${height}`}
        preserveAspectRatio="none"
        className="min-w-0 flex-1"
        style={{ height }}
      >
        {bands
          .filter(({ share }) => share > 0)
          .map(({ name, share, color, path }) => (
            <g
              key={name}
              fill="none"
              stroke={color}
              className="*:[vector-effect:non-scaling-stroke]"
            >
              <path d={path} strokeWidth={Math.max(1.5, share * TRUNK_PX)} opacity={0.45} />
              {isRunning && (
                <path
                  d={path}
                  strokeWidth={2}
                  strokeDasharray="6 14"
                  className="motion-safe:animate-flow"
                />
              )}
            </g>
          ))}
      </svg>
      <dl className="w-88 shrink-0">
        {bands.map(({ name, share, color }) => (
          <div
            key={name}
            className="flex items-center justify-between border-y-2 border-l-4 border-y-surface bg-raised px-3"
            style={{ height: ROW_PX, borderLeftColor: color }}
          >
            <dt>{name}</dt>
            <dd className="flex items-baseline text-right">
              <span className="font-semibold">{formatPercent(share, 1)}</span>
              <span className="w-20 text-xs text-muted">
                {' '}
                {formatNumber(share * summary.iops)} IO/s
              </span>
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
