'use client';

import type { ReactNode } from 'react';
import { Zap } from 'lucide-react';
import { useCommonView, useMetrics } from '@/components/browser/hooks';
import { setParams, useParam } from '@/components/browser/location';
import { useTimeRange } from '@/components/console/time-range';
import { Select, namedOptions } from '@/components/ui/form/fields';
import { Card, EmptyState, Loading, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import type { CacheMetric, HostMetric } from '@/engine/fast/metrics';
import type { CacheFacts, PairView } from '@/engine/fast/views/cache';
import { useFastView, useMemoryName } from './api';
import { PageMovements, RefusedPromotions } from './cache-activity';
import { PairStatus } from './cache-status';
import { FlowPicture } from './flow-picture';
import { PageBar, PageUsage } from './page-usage';
import { usePlaces } from './places';

const RANGES = {
  '1m': 'Last minute',
  '5m': 'Last 5 minutes',
  '1h': 'Last hour',
  '24h': 'Last 24 hours',
};

export function CacheActivityPage(): ReactNode {
  const [last, rangeControl] = useTimeRange(RANGES, '5m');
  const cache = useFastView('fast-cache');
  const paths = usePlaces();
  const help = `Which layer answers the hosts, and what FAST Cache is doing. ${useMemoryName()} acknowledges writes, and passes them down later. Page counts are scaled up from the lab's sample.`;
  return (
    <Page title="Cache Activity" help={help} actions={rangeControl}>
      <Flow last={last} />
      {cache.state === 'none' ? (
        <Card title="FAST Cache">
          <EmptyState icon={Zap} title="There is no FAST Cache">
            <Link to={paths.fastCache}>Go to its settings</Link>
          </EmptyState>
        </Card>
      ) : (
        <CacheDetail cache={cache} last={last} />
      )}
    </Page>
  );
}

function Flow({ last }: { last: string }): ReactNode {
  const objects = useCommonView('metric-objects').filter(({ metrics }) =>
    metrics.includes('fastCacheShare'),
  );
  const wanted = useParam('object');
  const object = objects.find(({ id }) => id === wanted) ?? objects[0];
  const { data, error } = useMetrics<HostMetric>(object.id, last);
  return (
    <Card
      title="Where I/O is served"
      actions={
        <Select
          aria-label="I/O of"
          options={namedOptions(objects)}
          value={object.id}
          onChange={(id) => setParams({ object: id }, { replace: true })}
        />
      }
    >
      <ErrorNotice error={error} />
      {!error && (data ? <FlowPicture summary={data.summary} /> : <Loading />)}
    </Card>
  );
}

const pairColumns: Column<PairView & { number: number }>[] = [
  textColumn('Pair', ({ number }) => String(number)),
  textColumn('Status', ({ state }) => state, { cell: ({ state }) => <PairStatus state={state} /> }),
  textColumn('Pages', () => '', {
    cell: (pair) => <PageBar pages={pair} className="h-2.5 min-w-48" />,
  }),
  numberColumn('Dirty', ({ dirtyPages }) => dirtyPages),
  numberColumn('Clean', ({ usedPages, dirtyPages }) => usedPages - dirtyPages),
  numberColumn('Free', ({ totalPages, usedPages }) => totalPages - usedPages),
];

function CacheDetail({ cache, last }: { cache: CacheFacts; last: string }): ReactNode {
  const summary = useMetrics<CacheMetric>('fast-cache', last).data?.summary;
  return (
    <>
      {summary && (
        <div className="grid grid-cols-2 gap-4">
          <PageMovements summary={summary} />
          <RefusedPromotions summary={summary} />
        </div>
      )}
      <Card title="FAST Cache pages by mirrored pair">
        <PageUsage pages={cache} pageBytes={cache.pageBytes} />
        <Grid
          label="Mirrored pairs"
          columns={pairColumns}
          rows={cache.pairs.map((pair, index) => ({ ...pair, number: index + 1 }))}
        />
      </Card>
    </>
  );
}
