'use client';

import type { ReactNode } from 'react';
import { HardDrive } from 'lucide-react';
import { JobDialog } from '@/components/console/job-progress';
import {
  describeUse,
  driveColumns,
  driveStatusColumn,
  tierColumn,
} from '@/components/fast/drives/columns';
import { DriveDialog } from '@/components/fast/drives/drive-dialog';
import { Enclosures } from '@/components/fast/drives/enclosures';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Fact, Page } from '@/components/ui/layout';
import { linkColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { Tabs } from '@/components/ui/tabs';
import type { DriveView } from '@/engine/systems/unity/views/drives';
import { useView } from './api';

const columns: Column<DriveView>[] = [
  driveStatusColumn,
  linkColumn('Name', (drive) => drive.name),
  ...driveColumns.slice(1),
  tierColumn,
  textColumn('Use', describeUse, { wraps: true }),
  textColumn('CLI ID', (drive) => drive.id, { hiddenByDefault: true }),
];

function DriveProperties({ item: drive }: { item: DriveView }): ReactNode {
  return (
    <DriveDialog drive={drive}>
      {drive.raidGroupId && <Fact label="RAID group">{drive.raidGroupId}</Fact>}
      {drive.scsiId && <Fact label="SCSI ID">{drive.scsiId}</Fact>}
    </DriveDialog>
  );
}

export function SystemViewPage(): ReactNode {
  const drives = useView('drives');
  return (
    <Page
      title="System View"
      help="Each slot is coloured by what its drive is used for. Choose a drive to see it, or to fail or replace it."
    >
      {drives.length === 0 ? (
        <EmptyState
          icon={HardDrive}
          title="No drives are installed"
          hint="Install some under Settings, Drives."
        />
      ) : (
        <Tabs
          label="System View"
          place="page"
          tabs={[
            { id: 'enclosures', label: 'Enclosures', content: <Enclosures drives={drives} /> },
            {
              id: 'drives',
              label: 'Drives',
              content: <DataTable label="Drives" columns={columns} rows={drives} />,
            },
          ]}
        />
      )}
      <RoutedDialogs
        items={drives}
        dialogs={{ job: JobDialog }}
        itemDialogs={{ properties: DriveProperties }}
      />
    </Page>
  );
}
