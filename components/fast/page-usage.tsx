import type { ReactNode } from 'react';
import { Bar, Swatch, type Segment } from '@/components/ui/bars';
import { formatBytes } from '@/engine/core/units';
import { FAST_CACHE_COLOR } from './layers';

interface Pages {
  totalPages: number;
  usedPages: number;
  dirtyPages: number;
}

function pageSegments({ totalPages, usedPages, dirtyPages }: Pages): Segment[] {
  return [
    { label: 'Dirty', value: dirtyPages, color: FAST_CACHE_COLOR },
    {
      label: 'Clean',
      value: usedPages - dirtyPages,
      color: `color-mix(in srgb, ${FAST_CACHE_COLOR} 45%, var(--color-surface))`,
    },
    { label: 'Free', value: totalPages - usedPages, color: 'var(--color-line)' },
  ];
}

export function PageBar({ pages, className }: { pages: Pages; className: string }): ReactNode {
  return <Bar className={className} segments={pageSegments(pages)} total={pages.totalPages} />;
}

/** How much of FAST Cache is dirty, clean and free. */
export function PageUsage({ pages, pageBytes }: { pages: Pages; pageBytes: number }): ReactNode {
  return (
    <div className="flex max-w-sm flex-col gap-2">
      <PageBar pages={pages} className="h-2.5" />
      <dl className="flex justify-between gap-x-3 text-xs">
        {pageSegments(pages).map(({ label, value, color }) => (
          <div key={label}>
            <dt className="text-muted">
              <Swatch color={color}>{label}</Swatch>
            </dt>
            <dd className="whitespace-nowrap tabular-nums">{formatBytes(value * pageBytes)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
