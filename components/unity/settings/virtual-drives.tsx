import type { ReactNode } from 'react';
import { HardDrive, Pencil, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { describeUse, tierColumn } from '@/components/fast/drives/columns';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { NumberField, SelectField, optionsOf, plainOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState, Page } from '@/components/ui/layout';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { TIER_HINT, virtualDriveColumns } from '@/components/unity/virtual-drive-columns';
import { TIER_LABELS } from '@/engine/drives/tiers';
import { BACKINGS } from '@/engine/systems/unity/objects';
import type { DriveView } from '@/engine/systems/unity/views/drives';
import { useView, type UnityCommand } from '../api';

const columns: Column<DriveView>[] = [
  ...virtualDriveColumns,
  tierColumn,
  textColumn('Use', describeUse, { wraps: true }),
];

const actions: RowAction<DriveView>[] = [
  {
    label: 'Assign Tier',
    icon: Pencil,
    runs: 'drive.assignTier',
    to: ({ id }) => dialogParams('tier', id),
    refusal: (drive) => drive.refusals.assignTier,
  },
];

export function VirtualDrivesPage(): ReactNode {
  const drives = useView('drives');
  return (
    <Page title="Drives" help={TIER_HINT}>
      <DataTable
        label="Virtual drives"
        columns={columns}
        rows={drives}
        actions={actions}
        toolbar={
          <Button icon={Plus} to={dialogParams('install')}>
            Install Drives
          </Button>
        }
        empty={<EmptyState icon={HardDrive} title="No virtual drives are attached" />}
      />
      <RoutedDialogs
        items={drives}
        dialogs={{ install: AttachDialog }}
        itemDialogs={{ tier: AssignTierDialog }}
      />
    </Page>
  );
}

function AttachDialog(): ReactNode {
  const draft = useDraft({
    backing: BACKINGS[1] as (typeof BACKINGS)[number],
    sizeGB: 1000,
    count: 1,
  });
  return (
    <CommandDialog<UnityCommand>
      title="Install Drives"
      submitLabel="Install"
      command={{ type: 'virtualDrives.add', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
    >
      <p className="text-muted">
        This stands for attaching virtual disks to the appliance in VMware.
      </p>
      <SelectField
        label="Stored on"
        hint="This decides how fast they really are."
        options={plainOptions(BACKINGS)}
        {...draft.bind('backing')}
      />
      <NumberField label="Size (GB)" {...draft.bind('sizeGB')} />
      <NumberField label="Count" {...draft.bind('count')} />
    </CommandDialog>
  );
}

function AssignTierDialog({ item: drive }: { item: DriveView }): ReactNode {
  const draft = useDraft({ tier: drive.tier ?? 'performance' });
  return (
    <CommandDialog<UnityCommand>
      title={`Assign a Tier to ${drive.name}`}
      command={{ type: 'drive.assignTier', drive: drive.id, ...draft.values }}
    >
      <SelectField
        label="Storage Tier"
        hint={TIER_HINT}
        options={optionsOf(TIER_LABELS)}
        {...draft.bind('tier')}
      />
    </CommandDialog>
  );
}
