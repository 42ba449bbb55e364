'use client';

import { useMemo, type ReactNode } from 'react';
import { Server } from 'lucide-react';
import { AlertsCard } from '@/components/console/alerts-card';
import { SystemHealthCard } from '@/components/console/health-card';
import { iopsColumn, latencyColumn } from '@/components/console/load-columns';
import { dialogPath } from '@/components/console/paths';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Bar } from '@/components/ui/bars';
import { Card, CardRow, EmptyState, Fact, Facts, Figure, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { gaugeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { sumOf } from '@/engine/core/collections';
import { formatBytes } from '@/engine/core/units';
import type { NodePoolView } from '@/engine/systems/onefs/views/smartpools';
import { useView } from './api';
import { OnefsChart } from './charts';
import { CacheLevels } from './cluster/cache-levels';
import { COLORS } from './colors';
import { l3Column, l3HitsColumn, nodesColumn } from './columns';
import { usePaths } from './paths';

function CapacityCard(): ReactNode {
  const { totalBytes, usedBytes } = useView('system');
  const datasets = useView('datasets');
  return (
    <Card title="Capacity">
      <div className="flex flex-wrap gap-x-6 gap-y-2">
        <Figure label="Used">{formatBytes(usedBytes)}</Figure>
        <Figure label="Available">{formatBytes(totalBytes - usedBytes)}</Figure>
      </div>
      <Bar
        className="h-3"
        total={totalBytes}
        segments={[{ label: 'Used', value: usedBytes, color: COLORS.hdd }]}
      />
      <Facts className="gap-y-1!">
        <Fact label="Directories">{datasets.length}</Fact>
        <Fact label="Before protection">
          {formatBytes(sumOf(datasets, ({ sizeBytes }) => sizeBytes))}
        </Fact>
      </Facts>
    </Card>
  );
}

function PoolsCard(): ReactNode {
  const pools = useView('node-pools');
  const page = usePaths().pools;
  const columns = useMemo(
    (): Column<NodePoolView>[] => [
      textColumn('Name', ({ name }) => name, {
        wraps: true,
        cell: ({ id, name }) => <Link to={dialogPath(page, 'properties', id)}>{name}</Link>,
      }),
      ...[nodesColumn, l3Column],
      gaugeColumn('HDD Busy', ({ recent }) => recent.hddUtilization),
      ...[iopsColumn<NodePoolView>(), latencyColumn<NodePoolView>(), l3HitsColumn],
    ],
    [page],
  );
  return (
    <Card title="Node Pools" actions={<Link to={page}>SmartPools</Link>}>
      {pools.length > 0 ? (
        <Grid label="Node pools" columns={columns} rows={pools} />
      ) : (
        <EmptyState icon={Server} title="No nodes yet" hint="Add some on the Nodes page." />
      )}
    </Card>
  );
}

export function DashboardPage(): ReactNode {
  const { health, name, version, nodeCount } = useView('system');
  return (
    <Page title="Dashboard">
      <CardRow>
        <SystemHealthCard health={health} version={`OneFS ${version}`}>
          <Fact label="Cluster">{name}</Fact>
          <Fact label="Nodes">{nodeCount}</Fact>
        </SystemHealthCard>
        <CapacityCard />
        <Card title="Caches" actions={<Link to={usePaths().nodes}>By node</Link>}>
          <CacheLevels nodes={useView('nodes')} />
        </Card>
      </CardRow>
      <PoolsCard />
      <div className="grid grid-cols-2 gap-4">
        <OnefsChart object="system" metric="iops" last="1h" height={140} />
        <OnefsChart object="system" metric="responseTimeMs" last="1h" height={140} />
      </div>
      <AlertsCard />
      <Bottlenecks />
    </Page>
  );
}
