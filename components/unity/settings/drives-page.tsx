'use client';

import type { ReactNode } from 'react';
import { HardDrive, Plus } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { NumberField, SelectField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState, Page } from '@/components/ui/layout';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { DriveGroupView } from '@/engine/systems/unity/views/drives';
import { dialogParams } from '@/lib/client/location';
import { useView, type UnityCommand } from '../api';
import { tierColumn } from '../drive-columns';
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

function InstallDrivesDialog(): ReactNode {
  const catalogue = useView('drive-catalogue');
  const draft = useDraft({ label: catalogue[0].label, count: 5 });
  const { driveType, driveSizeGB, rpm } = catalogue.find(
    ({ label }) => label === draft.values.label,
  )!;
  return (
    <CommandDialog<UnityCommand>
      title="Install Drives"
      submitLabel="Install"
      command={{ type: 'drives.add', driveType, driveSizeGB, rpm, count: draft.values.count }}
      hasUnsavedChanges={draft.isChanged}
    >
      <p className="text-muted">
        This stands for sliding new drives into free slots. Enclosures are added as needed.
      </p>
      <SelectField
        label="Drive type"
        options={catalogue.map(({ label }) => ({ value: label, label }))}
        {...draft.bind('label')}
      />
      <NumberField label="Count" {...draft.bind('count')} />
    </CommandDialog>
  );
}
