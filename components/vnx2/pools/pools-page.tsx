'use client';

import type { ReactNode } from 'react';
import { Database, Expand, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog, JobLink } from '@/components/console/job-progress';
import { RelocationStatusText } from '@/components/fast/vp-fields';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState } from '@/components/ui/layout';
import { HealthStatus } from '@/components/ui/status';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import {
  healthColumn,
  linkColumn,
  numberColumn,
  percentColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import type { PoolView } from '@/engine/systems/vnx2/views/storage';
import { shareOf } from '@/lib/protocol/format';
import { useView, type VnxCommand } from '../api';
import { fastCacheColumn } from '../fields';
import { makeupColumns } from './columns';
import { CreatePoolDialog, ExpandPoolDialog } from './pool-dialogs';
import { PoolProperties } from './pool-properties';
import { StoragePoolsPage } from './storage-pools-page';

const columns: Column<PoolView>[] = [
  {
    ...healthColumn(),
    cell: ({ job, health }) => (job ? <JobLink job={job} /> : <HealthStatus health={health} />),
  },
  linkColumn('Name', (pool) => pool.name),
  numberColumn('ID', (pool) => pool.number, { hiddenByDefault: true }),
  ...makeupColumns,
  percentColumn('% Subscribed', (pool) => shareOf(pool.subscribedBytes, pool.totalBytes), {
    needsWidth: true,
  }),
  textColumn('Relocation', (pool) => pool.relocation.status, {
    cell: (pool) => <RelocationStatusText status={pool.relocation.status} />,
  }),
  fastCacheColumn,
  textColumn('Description', (pool) => pool.description, { wraps: true, hiddenByDefault: true }),
];

const actions: RowAction<PoolView>[] = [
  propertiesAction(),
  {
    label: 'Expand',
    icon: Expand,
    runs: 'pool.expand',
    to: ({ id }) => dialogParams('expand', id),
    refusal: (pool) => pool.refusals.expand,
  },
  deleteAction('pool.delete', (pool) => pool.refusals.delete),
];

function DeletePool({ item: { id, name } }: { item: PoolView }): ReactNode {
  return (
    <DeleteDialog<VnxCommand>
      noun="Storage Pool"
      name={name}
      command={{ type: 'pool.delete', pool: id }}
      consequence="Its disks will become free."
    />
  );
}

export function PoolsPage(): ReactNode {
  const pools = useView('pools');
  const create = (
    <Button
      variant="primary"
      icon={Plus}
      to={dialogParams('create')}
      runs="pool.create"
      refusal={useView('system').refusals.createPool}
    >
      Create
    </Button>
  );
  return (
    <StoragePoolsPage subtitle="Pools">
      <DataTable
        label="Storage Pools"
        columns={columns}
        rows={pools}
        actions={actions}
        toolbar={create}
        empty={
          <EmptyState
            icon={Database}
            title="No pools yet"
            hint="Choose Create to group free disks into one."
          />
        }
      />
      <Bottlenecks of={pools.map(({ id }) => id)} />
      <RoutedDialogs
        items={pools}
        dialogs={{ create: CreatePoolDialog, job: JobDialog }}
        itemDialogs={{ properties: PoolProperties, expand: ExpandPoolDialog, delete: DeletePool }}
      />
    </StoragePoolsPage>
  );
}
