'use client';

import type { ReactNode } from 'react';
import { Copy, HardDrive, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { InstallDrivesDialog } from '@/components/console/install-dialog';
import { JobDialog, showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import {
  describeUse,
  driveColumns,
  driveStatusColumn,
  tierColumn,
} from '@/components/fast/drives/columns';
import { DriveDialog } from '@/components/fast/drives/drive-dialog';
import { Enclosures } from '@/components/fast/drives/enclosures';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Fact, Page } from '@/components/ui/layout';
import { linkColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { Tabs } from '@/components/ui/tabs';
import { formatBytes } from '@/engine/core/units';
import type { DiskView } from '@/engine/systems/vnx2/views/disks';
import { useView, type VnxCommand } from '../api';

const columns: Column<DiskView>[] = [
  driveStatusColumn,
  linkColumn('Name', (disk) => disk.name),
  ...driveColumns.slice(1),
  { ...tierColumn, needsWidth: true },
  textColumn('Use', describeUse, { wraps: true }),
  textColumn('CLI ID', (disk) => disk.id, { hiddenByDefault: true }),
];

const copyAction: RowAction<DiskView> = {
  label: 'Copy to Hot Spare',
  icon: Copy,
  runs: 'drive.copyToSpare',
  to: ({ id }) => dialogParams('copy', id),
  refusal: (disk) => disk.refusals.copy,
};

function DiskProperties({ item: disk }: { item: DiskView }): ReactNode {
  const copy = (
    <Button
      icon={Copy}
      runs={copyAction.runs}
      refusal={disk.refusals.copy}
      to={dialogParams('copy', disk.id)}
    >
      {copyAction.label}
    </Button>
  );
  return (
    <DriveDialog drive={disk} actions={copy}>
      {disk.isVault && (
        <Fact label="Vault">
          It holds the operating environment, which leaves {formatBytes(disk.userBytes)}.
        </Fact>
      )}
    </DriveDialog>
  );
}

function CopyDialog({ item: disk }: { item: DiskView }): ReactNode {
  const command: VnxCommand = { type: 'drive.copyToSpare', drive: disk.id };
  return (
    <CommandDialog title={copyAction.label} submitLabel="Copy" command={command} onJob={showJob}>
      <p>
        Copy <strong>{disk.name}</strong> to a spare? The spare then takes its place for good, and
        nothing is degraded meanwhile.
      </p>
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}

export function DisksPage(): ReactNode {
  const disks = useView('drives');
  const table = (
    <DataTable
      label="Disks"
      columns={columns}
      rows={disks}
      actions={[copyAction]}
      empty={<EmptyState icon={HardDrive} title="No disks are installed" />}
    />
  );
  return (
    <Page
      title="Disks"
      help="A disk belongs to one pool, one RAID group or FAST Cache. Any free disk of the same type and at least the same size can be its hot spare, except those in the vault."
      actions={
        <Button icon={Plus} to={dialogParams('install')}>
          Install Drives
        </Button>
      }
    >
      <Tabs
        label="Disks"
        place="page"
        tabs={[
          { id: 'enclosures', label: 'Enclosures', content: <Enclosures drives={disks} /> },
          { id: 'disks', label: 'Disks', content: table },
        ]}
      />
      <RoutedDialogs
        items={disks}
        dialogs={{ install: InstallDrivesDialog, job: JobDialog }}
        itemDialogs={{ properties: DiskProperties, copy: CopyDialog }}
      />
    </Page>
  );
}
