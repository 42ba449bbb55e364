'use client';

import type { ReactNode } from 'react';
import { HardDrive, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { InstallDrivesDialog } from '@/components/console/install-dialog';
import { tierColumn } from '@/components/fast/drives/columns';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { DriveGroupView } from '@/engine/systems/unity/views/drives';
import { useView } from '../api';
import { VirtualDrivesPage } from './virtual-drives';

const columns: Column<DriveGroupView>[] = [
  textColumn('Drive Type', (group) => group.label),
  tierColumn,
  sizeColumn('Usable Size', (group) => group.usableBytes, { needsWidth: true }),
  numberColumn('Total', (group) => group.totalDrives),
  numberColumn('Unconfigured', (group) => group.freeDrives),
  numberColumn('Hot Spares Needed', (group) => group.spareDrives),
];

export function DrivesPage(): ReactNode {
  return useView('system').platform === 'virtual' ? <VirtualDrivesPage /> : <DriveTypesPage />;
}

function DriveTypesPage(): ReactNode {
  return (
    <Page
      title="Drives"
      help="No drive is a dedicated spare. Instead, pools must leave one drive in every 30 of each kind unconfigured."
    >
      <DataTable
        label="Drive types"
        columns={columns}
        rows={useView('drive-groups')}
        toolbar={
          <Button icon={Plus} to={dialogParams('install')}>
            Install Drives
          </Button>
        }
        empty={<EmptyState icon={HardDrive} title="No drives are installed" />}
      />
      <RoutedDialogs dialogs={{ install: InstallDrivesDialog }} />
    </Page>
  );
}
