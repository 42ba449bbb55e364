'use client';

import type { ReactNode } from 'react';
import { Database, Gauge, HardDrive, Plus, Zap } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog, healthAndJobColumn } from '@/components/console/job-progress';
import { latencyColumn } from '@/components/console/load-columns';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import {
  linkColumn,
  percentColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import { capitalize } from '@/lib/protocol/format';
import { useView, type OntapCommand } from '../api';
import { busyColumn, cacheColumn, hitsColumn, typeColumn } from '../columns';
import { usePaths } from '../paths';
import { AddCacheWizard } from './add-cache-wizard';
import { AggregateProperties } from './aggregate-properties';
import { AddDisksDialog, CreateAggregateDialog } from './disk-dialogs';

const columns: Column<AggregateView>[] = [
  healthAndJobColumn(),
  linkColumn('Name', ({ name }) => name),
  textColumn('Node', ({ node }) => node.name, { needsWidth: true }),
  textColumn('State', ({ state }) => capitalize(state), { hiddenByDefault: true }),
  typeColumn,
  sizeColumn('Size', ({ totalBytes }) => totalBytes),
  percentColumn('Used', ({ usedBytes, totalBytes }) => usedBytes / totalBytes, {
    needsWidth: true,
  }),
  cacheColumn,
  busyColumn,
  latencyColumn(),
  hitsColumn(),
];

const actions: RowAction<AggregateView>[] = [
  {
    label: 'Add Cache',
    icon: Zap,
    to: ({ id }) => dialogParams('add-cache', id),
    runs: 'aggregate.addCache',
    refusal: ({ refusals }) => refusals.addCache,
  },
  {
    label: 'Add HDDs',
    icon: HardDrive,
    to: ({ id }) => dialogParams('expand', id),
    runs: 'aggregate.expand',
    refusal: ({ refusals }) => refusals.expand,
  },
  propertiesAction(),
  deleteAction('aggregate.delete', ({ refusals }) => refusals.delete),
];

function DeleteAggregate({ item: { id, name, cache } }: { item: AggregateView }): ReactNode {
  const units = cache?.storagePools.length
    ? ', and its allocation units go back to their storage pool'
    : '';
  return (
    <DeleteDialog<OntapCommand>
      noun="Aggregate"
      name={name}
      command={{ type: 'aggregate.delete', aggregate: id }}
      consequence={`Its disks become spares${units}.`}
    />
  );
}

export function AggregatesPage(): ReactNode {
  const aggregates = useView('aggregates');
  return (
    <Page
      title="Aggregates"
      help="An aggregate is RAID groups of HDDs, and holds volumes. With an SSD cache it is a Flash Pool. Loads are over the last five minutes, and read hits are the share of disk reads that the cache serves."
      actions={
        <Button icon={Gauge} to={usePaths().analyzer}>
          Size a Cache
        </Button>
      }
    >
      <DataTable
        label="Aggregates"
        columns={columns}
        rows={aggregates}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="aggregate.create">
            Create
          </Button>
        }
        empty={
          <EmptyState
            icon={Database}
            title="No aggregates yet"
            hint="Choose Create to make one from spare HDDs."
          />
        }
      />
      <Bottlenecks />
      <RoutedDialogs
        items={aggregates}
        dialogs={{ create: CreateAggregateDialog, job: JobDialog }}
        itemDialogs={{
          'add-cache': AddCacheWizard,
          expand: AddDisksDialog,
          properties: AggregateProperties,
          delete: DeleteAggregate,
        }}
      />
    </Page>
  );
}
