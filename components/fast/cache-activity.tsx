import type { ReactNode } from 'react';
import { Bar } from '@/components/ui/bars';
import { Card, Figure } from '@/components/ui/layout';
import { sumOf } from '@/engine/core/collections';
import type { CacheMetric } from '@/engine/fast/metrics';
import { formatNumber } from '@/lib/protocol/format';
import { FAST_CACHE_COLOR } from './layers';

type Summary = Record<CacheMetric, number>;

const MOVEMENTS: { label: string; metric: CacheMetric; meaning: string }[] = [
  {
    label: 'Promotions',
    metric: 'promotionsPerSecond',
    meaning: 'Chunks copied in from spinning drives.',
  },
  {
    label: 'Cleanings',
    metric: 'cleaningsPerSecond',
    meaning: 'Dirty pages written back, and kept.',
  },
  {
    label: 'Evictions',
    metric: 'evictionsPerSecond',
    meaning: 'Clean pages given up for a promotion.',
  },
  {
    label: 'Flushes',
    metric: 'flushesPerSecond',
    meaning: 'Dirty pages written back, and given up.',
  },
];

export function PageMovements({ summary }: { summary: Summary }): ReactNode {
  return (
    <Card title="Page movement">
      <div className="grid grid-cols-2 gap-4">
        {MOVEMENTS.map(({ label, metric, meaning }) => (
          <div key={metric}>
            <Figure label={label}>{formatNumber(summary[metric])} pages/s</Figure>
            <p className="text-xs text-muted">{meaning}</p>
          </div>
        ))}
      </div>
    </Card>
  );
}

const CAUSES: { label: string; metric: CacheMetric }[] = [
  { label: 'Already on flash', metric: 'refusedOnFlashPerSecond' },
  { label: 'Sequential', metric: 'refusedSequentialPerSecond' },
  { label: 'Zero fill', metric: 'refusedZeroFillPerSecond' },
  { label: 'Request too long', metric: 'refusedLongIoPerSecond' },
  { label: 'Switched off', metric: 'refusedCacheOffPerSecond' },
  { label: 'No sound pair', metric: 'refusedNoPairPerSecond' },
  { label: 'No hotter than the victim', metric: 'refusedNotHotterPerSecond' },
];

export function RefusedPromotions({ summary }: { summary: Summary }): ReactNode {
  const total = sumOf(CAUSES, ({ metric }) => summary[metric]);
  return (
    <Card title="Refused promotions">
      <dl className="grid grid-cols-[max-content_minmax(0,1fr)] gap-x-3 gap-y-1">
        {CAUSES.map(({ label, metric }) => (
          <div key={metric} className="contents">
            <dt>{label}</dt>
            <dd className="flex items-center gap-2">
              <Bar
                className="h-2 flex-1"
                total={total}
                segments={[{ label, value: summary[metric], color: FAST_CACHE_COLOR }]}
              />
              <span className="w-22 text-right">{formatNumber(summary[metric])} IO/s</span>
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
