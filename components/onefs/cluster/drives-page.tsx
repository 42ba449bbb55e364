'use client';

import type { ReactNode } from 'react';
import { HardDrive, Replace, TriangleAlert } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog, showJob } from '@/components/console/job-progress';
import { optionalColumn } from '@/components/console/load-columns';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { Status, type Tone } from '@/components/ui/status';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { formatBytes } from '@/engine/core/units';
import type { DriveView } from '@/engine/systems/onefs/views/hardware';
import { useView, type OnefsCommand } from '../api';
import { driveLabel } from './node-dialogs';

const TONES: Record<DriveView['state'], Tone> = {
  HEALTHY: 'good',
  L3: 'good',
  PREPARING: 'busy',
  SMARTFAIL: 'warn',
  REPLACE: 'bad',
};

const columns: Column<DriveView>[] = [
  textColumn('State', ({ state }) => state, {
    cell: ({ state }) => <Status tone={TONES[state]}>{state}</Status>,
  }),
  textColumn('Drive', ({ name }) => name),
  textColumn('Media', ({ mediaType }) => mediaType),
  numberColumn('Size', ({ driveSizeGB }) => driveSizeGB, {
    unit: 'GB',
    text: ({ driveSizeGB }) => driveLabel(driveSizeGB),
  }),
  optionalColumn(
    'Cached',
    ({ state, cachedBytes }) => (state === 'L3' ? cachedBytes : null),
    formatBytes,
    'bytes',
  ),
];

const actions: RowAction<DriveView>[] = [
  {
    label: 'Smartfail',
    icon: TriangleAlert,
    to: ({ id }) => dialogParams('smartfail', id),
    refusal: ({ refusals }) => refusals.fail,
  },
  {
    label: 'Replace',
    icon: Replace,
    to: ({ id }) => dialogParams('replace', id),
    refusal: ({ refusals }) => refusals.replace,
  },
];

function SmartfailDialog({
  item: { id, name, state, cachedBytes },
}: {
  item: DriveView;
}): ReactNode {
  return (
    <CommandDialog<OnefsCommand>
      title={`Smartfail ${name}`}
      submitLabel="Smartfail"
      isDestructive
      command={{ type: 'drive.fail', drive: id }}
      onJob={showJob}
    >
      <p>
        {state === 'L3'
          ? `It goes straight to REPLACE. The ${formatBytes(cachedBytes)} that it caches are lost, and the other SSDs keep theirs.`
          : 'FlexProtect moves its data to the other drives. It can then be replaced.'}
      </p>
    </CommandDialog>
  );
}

function ReplaceDialog({ item: { id, name } }: { item: DriveView }): ReactNode {
  return (
    <CommandDialog<OnefsCommand>
      title={`Replace ${name}`}
      submitLabel="Replace"
      command={{ type: 'drive.replace', drive: id }}
      doneMessage={`${name} has been replaced.`}
    >
      <p>A new drive of the same size takes its place. A cache SSD starts empty.</p>
    </CommandDialog>
  );
}

export function DrivesPage(): ReactNode {
  const drives = useView('drives');
  return (
    <Page
      title="Drives"
      help="A working cache SSD is in the state L3. It holds only copies, so it needs no FlexProtect job when it fails."
    >
      <DataTable
        label="Drives"
        columns={columns}
        rows={drives}
        actions={actions}
        empty={<EmptyState icon={HardDrive} title="No drives yet" hint="They come with nodes." />}
      />
      <RoutedDialogs
        items={drives}
        dialogs={{ job: JobDialog }}
        itemDialogs={{ smartfail: SmartfailDialog, replace: ReplaceDialog }}
      />
    </Page>
  );
}
