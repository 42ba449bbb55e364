'use client';

import type { ReactNode } from 'react';
import { FolderTree, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { iopsColumn, latencyColumn } from '@/components/console/load-columns';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { linkColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { STRATEGY_LABELS } from '@/engine/systems/onefs/terms';
import type { DatasetView } from '@/engine/systems/onefs/views/smartpools';
import { capitalize } from '@/lib/protocol/format';
import { useView } from '../api';
import { CreateDatasetDialog, DatasetProperties, DeleteDatasetDialog } from './file-dialogs';

const columns: Column<DatasetView>[] = [
  linkColumn('Path', ({ name }) => name),
  sizeColumn('Size', ({ sizeBytes }) => sizeBytes),
  sizeColumn('File Size', ({ fileBytes }) => fileBytes, { needsWidth: true }),
  textColumn('Node Pool', ({ nodePool }) => nodePool.name, { wraps: true }),
  textColumn('SSD Strategy', ({ ssdStrategy }) => STRATEGY_LABELS[ssdStrategy]),
  textColumn('Access', ({ accessPattern }) => capitalize(accessPattern)),
  iopsColumn(),
  latencyColumn(),
];
const actions = [propertiesAction<DatasetView>(), deleteAction<DatasetView>('dataset.delete')];

export function FilesPage(): ReactNode {
  const datasets = useView('datasets');
  return (
    <Page
      title="Directories"
      help="A directory here stands for many like files, and is what a workload runs on. Policies place it, unless it is set by hand. Loads are over the last five minutes."
    >
      <DataTable
        label="Directories"
        columns={columns}
        rows={datasets}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="dataset.create">
            Create
          </Button>
        }
        empty={
          <EmptyState
            icon={FolderTree}
            title="No directories yet"
            hint="Create one, then run a workload on it from the lab bar."
          />
        }
      />
      <Bottlenecks />
      <RoutedDialogs
        items={datasets}
        dialogs={{ create: CreateDatasetDialog }}
        itemDialogs={{ properties: DatasetProperties, delete: DeleteDatasetDialog }}
      />
    </Page>
  );
}
