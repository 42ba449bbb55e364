'use client';

import type { ReactNode } from 'react';
import { Target } from 'lucide-react';
import { optionalColumn } from '@/components/console/load-columns';
import { Bar, Swatch } from '@/components/ui/bars';
import { Card, EmptyState, Page } from '@/components/ui/layout';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { Grid } from '@/components/ui/table/grid';
import { Tabs } from '@/components/ui/tabs';
import type { DatasetView, Recent } from '@/engine/systems/onefs/views/smartpools';
import type { CacheName, NodeStats } from '@/engine/systems/onefs/views/statistics';
import { formatPercent } from '@/lib/protocol/format';
import { useView } from '../api';
import { OnefsChart } from '../charts';
import { COLORS } from '../colors';
import { ratioColumn } from '../columns';
import { ResetCountersButton } from './reset-button';

const SOURCES: { label: string; color: string; name: keyof Recent }[] = [
  { label: 'L1', color: COLORS.l1, name: 'l1Share' },
  { label: 'L2', color: COLORS.l2, name: 'l2Share' },
  { label: 'L3', color: COLORS.l3, name: 'l3Share' },
  { label: 'SSD storage', color: COLORS.ssd, name: 'ssdShare' },
  { label: 'HDD', color: COLORS.hdd, name: 'hddShare' },
  { label: 'Prefetched', color: COLORS.prefetch, name: 'prefetchedShare' },
];

const segmentsOf = ({ recent }: DatasetView) =>
  SOURCES.map((source) => ({ ...source, value: recent[source.name] ?? 0 }));

function describeSources(dataset: DatasetView): string {
  const shown = segmentsOf(dataset).filter(({ value }) => value >= 0.005);
  return (
    shown.map(({ label, value }) => `${label} ${formatPercent(value)}`).join(', ') || 'No reads'
  );
}

const datasetColumns: Column<DatasetView>[] = [
  textColumn('Path', ({ name }) => name),
  textColumn('Data Read From', describeSources, {
    cell: (dataset) => (
      <div className="flex min-w-56 flex-col gap-1 py-0.5 text-xs">
        <Bar total={1} segments={segmentsOf(dataset)} />
        {describeSources(dataset)}
      </div>
    ),
  }),
  ratioColumn('L1 Meta', 'l1MetadataHitRatio'),
  ratioColumn('L2 Meta', 'l2MetadataHitRatio'),
  ratioColumn('L3 Meta', 'l3MetadataHitRatio'),
];

const CACHES: Partial<Record<CacheName, string>> = {
  l1_data: 'L1 Data',
  l2_data: 'L2 Data',
  l3_data: 'L3 Data',
  l1_meta: 'L1 Meta',
  l2_meta: 'L2 Meta',
  l3_meta: 'L3 Meta',
};

function hitRatio({ caches }: NodeStats, name: string): number | null {
  const { hit, start } = caches[name as CacheName].read;
  return start > 0 ? hit / start : null;
}

const nodeColumns: Column<NodeStats>[] = [
  textColumn('Node', ({ name }) => name),
  ...Object.entries(CACHES).map(([name, header]) =>
    optionalColumn<NodeStats>(header, (stats) => hitRatio(stats, name), formatPercent, 'ratio'),
  ),
];

function ByDirectory(): ReactNode {
  const datasets = useView('datasets');
  const legend = (
    <div className="flex gap-x-3 text-xs text-muted">
      {SOURCES.map(({ label, color }) => (
        <Swatch key={label} color={color}>
          {label}
        </Swatch>
      ))}
    </div>
  );
  return (
    <Card title="The last five minutes" actions={legend}>
      {datasets.length > 0 ? (
        <Grid label="Hit rates by directory" columns={datasetColumns} rows={datasets} />
      ) : (
        <EmptyState icon={Target} title="There is no directory" />
      )}
    </Card>
  );
}

export function HitRatesPage(): ReactNode {
  const nodes = useView('cache-stats');
  const charts = (
    <div className="grid grid-cols-3 gap-4">
      {(['Data', 'Metadata'] as const).flatMap((kind) =>
        (['l1', 'l2', 'l3'] as const).map((level) => (
          <OnefsChart
            key={level + kind}
            object="system"
            metric={`${level}${kind}HitRatio`}
            last="24h"
            height={140}
          />
        )),
      )}
    </div>
  );
  return (
    <Page
      title="Hit Rates"
      help="A level's hit rate is of the reads that got as far as it. What was prefetched in time is a hit in L1. By node, the figures are those of isi_cache_stats, counted since the last reset."
    >
      <Tabs
        label="Hit rates"
        place="page"
        tabs={[
          { id: 'directories', label: 'By Directory', content: <ByDirectory /> },
          {
            id: 'nodes',
            label: 'By Node',
            content: (
              <DataTable
                label="Hit rates by node"
                columns={nodeColumns}
                rows={nodes}
                toolbar={<ResetCountersButton />}
              />
            ),
          },
          { id: 'history', label: 'Cluster History', content: charts },
        ]}
      />
    </Page>
  );
}
