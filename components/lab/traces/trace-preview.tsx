import type { ReactNode } from 'react';
import { Bar } from '@/components/ui/bars';
import { Figure, Section } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';
import { formatBytes } from '@/engine/core/units';
import { formatNumber, formatPercent, formatSpan } from '@/lib/protocol/format';
import { SIZE_CLASSES_KB, type TraceSummary } from '@/lib/protocol/trace';

export function TraceFigures({ trace }: { trace: TraceSummary }): ReactNode {
  const { requests } = trace;
  return (
    <>
      <div className="flex flex-wrap justify-between gap-x-6 gap-y-2">
        <Figure label="Format">{trace.format}</Figure>
        <Figure label="Requests">{formatNumber(requests)}</Figure>
        <Figure label="Span">{formatSpan(trace.spanMs)}</Figure>
        <Figure label="Reads">{formatPercent(trace.reads / requests)}</Figure>
        <Figure label="Sequential">{formatPercent(trace.sequentialRequests / requests)}</Figure>
        <Figure label="Working set">{formatBytes(trace.workingSetBytes)}</Figure>
        <Figure label="Volumes">{formatNumber(trace.volumeCount)}</Figure>
      </div>
      {trace.notes.length > 0 && <Notice tone="info">{trace.notes.join(' ')}</Notice>}
    </>
  );
}

export function RequestSizes({
  trace: { sizes, requests: total },
}: {
  trace: TraceSummary;
}): ReactNode {
  return (
    <Section title="Request sizes">
      <dl className="grid grid-cols-[max-content_minmax(0,1fr)] items-center gap-x-3 gap-y-1 text-xs">
        {sizes.map(({ upToKB, requests }) => (
          <div key={upToKB} className="contents">
            <dt className="text-muted">
              {upToKB === null ? `Over ${SIZE_CLASSES_KB.at(-1)} KB` : `Up to ${upToKB} KB`}
            </dt>
            <dd className="grid grid-cols-[minmax(0,1fr)_2.25rem] items-center text-right tabular-nums">
              <Bar
                total={total}
                segments={[{ label: '', value: requests, color: 'var(--color-accent)' }]}
              />
              {formatPercent(requests / total)}
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
