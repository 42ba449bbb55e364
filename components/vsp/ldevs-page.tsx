'use client';

import type { ReactNode } from 'react';
import { Box, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import {
  formatLatency,
  iopsColumn,
  latencyColumn,
  optionalColumn,
} from '@/components/console/load-columns';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { linkColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { IO_CLASS_LABELS } from '@/engine/systems/vsp/terms';
import type { LdevView } from '@/engine/systems/vsp/views';
import { formatPercent } from '@/lib/protocol/format';
import { useView } from './api';
import { CreateLdevDialog, DeleteLdevDialog, LdevProperties } from './ldev-dialogs';

const columns: Column<LdevView>[] = [
  textColumn('ID', ({ code }) => code, { needsWidth: true }),
  linkColumn('Name', ({ name }) => name),
  sizeColumn('Size', ({ sizeBytes }) => sizeBytes, { hiddenByDefault: true }),
  textColumn('Group', ({ parityGroup }) => parityGroup.name, { needsWidth: true }),
  textColumn('Owner', ({ owner }) => owner.name),
  textColumn('I/O Class', ({ ioClass }) => IO_CLASS_LABELS[ioClass]),
  textColumn('Reads', ({ usesDxbf }) => (usesDxbf ? 'DXBF' : 'Cached')),
  optionalColumn('Hit Rate', ({ recent }) => recent.readHitRatio, formatPercent, 'ratio'),
  iopsColumn(),
  latencyColumn(),
  optionalColumn('Write', ({ recent }) => recent.writeResponseTimeMs, formatLatency, 'ms'),
];
const actions = [propertiesAction<LdevView>(), deleteAction<LdevView>('ldev.delete')];

export function LdevsPage(): ReactNode {
  const ldevs = useView('ldevs');
  return (
    <Page
      title="LDEVs"
      help="Every five minutes each LDEV's I/O is classified. Random reads that seldom repeat go round the cache, through DXBF; their class is then by the hits that they would have had. A real system does not show this. Loads are over the last five minutes."
    >
      <DataTable
        label="LDEVs"
        columns={columns}
        rows={ldevs}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="ldev.create">
            Create
          </Button>
        }
        empty={
          <EmptyState
            icon={Box}
            title="No LDEVs yet"
            hint="Create one, then run a workload on it from the lab bar."
          />
        }
      />
      <Bottlenecks />
      <RoutedDialogs
        items={ldevs}
        dialogs={{ create: CreateLdevDialog }}
        itemDialogs={{ properties: LdevProperties, delete: DeleteLdevDialog }}
      />
    </Page>
  );
}
