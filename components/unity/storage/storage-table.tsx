'use client';

import type { ReactNode } from 'react';
import { Box, Plus } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import {
  gaugeColumn,
  healthColumn,
  linkColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { formatBytes } from '@/engine/core/units';
import type { LunView } from '@/engine/systems/unity/views/luns';
import { shareOf, yesNo } from '@/lib/client/format';
import { dialogParams } from '@/lib/client/location';
import { useView, type UnityCommand } from '../api';
import { distributionColumn, policyColumn } from './columns';
import { CreateLunsWizard } from './create-luns-wizard';
import { LunProperties } from './lun-properties';

const columns: Column<LunView>[] = [
  healthColumn(),
  linkColumn('Name', (lun) => lun.name),
  sizeColumn('Size', (lun) => lun.sizeBytes),
  gaugeColumn('Allocated (%)', (lun) => Math.min(1, shareOf(lun.allocatedBytes, lun.sizeBytes))),
  textColumn('Pool', (lun) => lun.pool.name, { wraps: true }),
  textColumn('Thin', (lun) => yesNo(lun.thin), { needsWidth: true }),
  policyColumn,
  distributionColumn,
  textColumn('CLI ID', (lun) => lun.id, { hiddenByDefault: true }),
];

const actions: RowAction<LunView>[] = [propertiesAction(), deleteAction()];

function DeleteLun({ item: lun }: { item: LunView }): ReactNode {
  return (
    <DeleteDialog<UnityCommand>
      noun="LUN"
      name={lun.name}
      command={{ type: 'lun.delete', lun: lun.id }}
      consequence={`Its ${formatBytes(lun.allocatedBytes)} will return to pool ${lun.pool.name}.`}
      losesData
    />
  );
}

export function BlockPage(): ReactNode {
  const luns = useView('luns');
  const { refusals } = useView('system');
  return (
    <Page
      title="Block"
      help="A LUN is block storage in a pool. A thin LUN takes a slice when that part is first written; a thick one takes all of its slices at once."
    >
      <DataTable
        label="LUNs"
        columns={columns}
        rows={luns}
        actions={actions}
        toolbar={
          <Button
            variant="primary"
            icon={Plus}
            to={dialogParams('create')}
            refusal={refusals.createLun}
          >
            Create LUNs
          </Button>
        }
        empty={
          <EmptyState
            icon={Box}
            title="No LUNs yet"
            hint={refusals.createLun?.detail ?? 'Choose Create LUNs to make some in a pool.'}
          />
        }
      />
      <RoutedDialogs
        items={luns}
        dialogs={{ create: CreateLunsWizard }}
        itemDialogs={{ properties: LunProperties, delete: DeleteLun }}
      />
    </Page>
  );
}
