'use client';

import { useMemo, type ReactNode } from 'react';
import { Database, Zap } from 'lucide-react';
import { AlertsCard } from '@/components/console/alerts-card';
import { SystemHealthCard } from '@/components/console/health-card';
import { iopsColumn, latencyColumn } from '@/components/console/load-columns';
import { dialogPath } from '@/components/console/paths';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Bar } from '@/components/ui/bars';
import { Card, CardRow, EmptyState, Fact, Facts, Figure, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import {
  gaugeColumn,
  healthColumn,
  numberColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { sumOf } from '@/engine/core/collections';
import { formatBytes } from '@/engine/core/units';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import type { NodeView } from '@/engine/systems/ontap/views/hardware';
import { useView } from './api';
import { CacheUsage } from './cache-usage';
import { OntapChart } from './charts';
import { DISK_COLORS } from './colors';
import { busyColumn, cacheColumn, hitsColumn, typeColumn } from './columns';
import { usePaths } from './paths';

const nodeColumns: Column<NodeView>[] = [
  textColumn('Node', (node) => node.name),
  gaugeColumn('CPU Busy', (node) => node.utilization),
  numberColumn('Aggregates', (node) => node.aggregateCount),
  numberColumn('Spare HDDs', (node) => node.spareHdds),
  numberColumn('Spare SSDs', (node) => node.spareSsds),
];

function CapacityCard(): ReactNode {
  const { totalBytes, freeBytes } = useView('system');
  const segments = useView('aggregates').map(({ name, usedBytes, hdd }) => ({
    label: name,
    value: usedBytes,
    color: DISK_COLORS[hdd.driveType],
  }));
  return (
    <Card title="Capacity">
      <div className="flex flex-wrap gap-x-6 gap-y-2">
        <Figure label="Used">{formatBytes(totalBytes - freeBytes)}</Figure>
        <Figure label="Available">{formatBytes(freeBytes)}</Figure>
      </div>
      <Bar className="h-3" total={totalBytes} segments={segments} />
      <Facts className="gap-y-1!">
        <Fact label="Aggregates">{segments.length}</Fact>
        <Fact label="Volumes">{useView('volumes').length}</Fact>
      </Facts>
    </Card>
  );
}

function FlashPoolCard(): ReactNode {
  const { cacheBytes, cacheLimitBytes } = useView('system');
  const caches = useView('aggregates').flatMap(({ cache }) => cache ?? []);
  return (
    <Card title="Flash Pool" actions={<Link to={usePaths().analyzer}>Size a cache</Link>}>
      {caches.length === 0 ? (
        <EmptyState icon={Zap} title="No aggregate has an SSD cache" />
      ) : (
        <>
          <div className="flex flex-wrap gap-x-6 gap-y-2">
            <Figure label="SSD cache">{formatBytes(cacheBytes)}</Figure>
            <Figure label="HA pair limit">{formatBytes(cacheLimitBytes)}</Figure>
          </div>
          <CacheUsage
            sizeBytes={cacheBytes}
            readCachedBytes={sumOf(caches, (cache) => cache.readCachedBytes)}
            writeCachedBytes={sumOf(caches, (cache) => cache.writeCachedBytes)}
          />
        </>
      )}
    </Card>
  );
}

function AggregatesCard(): ReactNode {
  const aggregates = useView('aggregates');
  const page = usePaths().aggregates;
  const columns = useMemo(
    (): Column<AggregateView>[] => [
      healthColumn(),
      textColumn('Name', ({ name }) => name, {
        wraps: true,
        cell: ({ id, name }) => <Link to={dialogPath(page, 'properties', id)}>{name}</Link>,
      }),
      ...[typeColumn, cacheColumn, busyColumn],
      ...[iopsColumn<AggregateView>(), latencyColumn<AggregateView>(), hitsColumn<AggregateView>()],
    ],
    [page],
  );
  return (
    <Card title="Aggregates" actions={<Link to={page}>All aggregates</Link>}>
      {aggregates.length > 0 ? (
        <Grid label="Aggregates" columns={columns} rows={aggregates} />
      ) : (
        <EmptyState
          icon={Database}
          title="No aggregates yet"
          hint="Create one, add a volume, then run a workload from the lab bar."
        />
      )}
    </Card>
  );
}

export function OverviewPage(): ReactNode {
  const { health, model, version, diskCount, spareCount } = useView('system');
  return (
    <Page title="Overview">
      <CardRow>
        <SystemHealthCard health={health} version={`ONTAP ${version}`}>
          <Fact label="Model">{model} HA pair</Fact>
          <Fact label="Disks">
            {diskCount}, {spareCount} spare
          </Fact>
        </SystemHealthCard>
        <CapacityCard />
        <FlashPoolCard />
      </CardRow>
      <AggregatesCard />
      <div className="grid grid-cols-2 gap-4">
        <OntapChart object="system" metric="iops" last="1h" height={140} />
        <OntapChart object="system" metric="responseTimeMs" last="1h" height={140} />
      </div>
      <CardRow>
        <Card title="Nodes" className="col-span-2">
          <Grid label="Nodes" columns={nodeColumns} rows={useView('nodes')} />
        </Card>
        <AlertsCard />
      </CardRow>
      <Bottlenecks />
    </Page>
  );
}
