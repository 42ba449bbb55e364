'use client';

import { useState, type ReactNode } from 'react';
import { ChartPie, Database, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { iopsColumn } from '@/components/console/load-columns';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { FieldGrid, SelectField, namedOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState, Fact, Facts, Page } from '@/components/ui/layout';
import { deleteAction } from '@/components/ui/table/actions';
import {
  gaugeColumn,
  numberColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { formatBytes } from '@/engine/core/units';
import { DRIVE_TYPES, LAYOUTS, type DriveType, type Layout } from '@/engine/systems/vsp/terms';
import type { GroupView } from '@/engine/systems/vsp/views';
import { useDryRun, useView, type CommandOf, type VspCommand } from './api';

const columns: Column<GroupView>[] = [
  textColumn('Group', ({ name }) => name),
  numberColumn('CBX Pair', ({ cbxPair }) => cbxPair, { alignRight: false }),
  textColumn('RAID', ({ raidLevel, layout }) => `${raidLevel} ${layout}`),
  textColumn('Drives', ({ driveType }) => DRIVE_TYPES[driveType].label),
  textColumn('CLPR', ({ clpr }) => clpr.name),
  numberColumn('LDEVs', ({ ldevCount }) => ldevCount, { needsWidth: true }),
  sizeColumn('Size', ({ sizeBytes }) => sizeBytes, { needsWidth: true }),
  sizeColumn('Free', ({ freeBytes }) => freeBytes),
  iopsColumn(),
  gaugeColumn('Busy', ({ recent }) => recent.driveUtilization),
];

const actions: RowAction<GroupView>[] = [
  {
    label: 'Assign CLPR',
    icon: ChartPie,
    to: ({ id }) => dialogParams('assign', id),
    runs: 'parityGroup.assign',
  },
  deleteAction(undefined, ({ refusals }) => refusals.delete),
];

const LAYOUT_OPTIONS = Object.entries(LAYOUTS).map(([value, { raidLevel }]) => ({
  value: value as Layout,
  label: `${raidLevel} ${value}`,
}));
const DRIVE_OPTIONS = Object.entries(DRIVE_TYPES).map(([value, { label }]) => ({
  value: value as DriveType,
  label,
}));

function CreateDialog(): ReactNode {
  const pairs = Array.from({ length: useView('system').cbxPairs }, (_, value) => ({
    value,
    label: String(value),
  }));
  const draft = useDraft({
    layout: '6D+2P' as Layout,
    driveType: DRIVE_OPTIONS[0].value,
    cbxPair: 0,
  });
  const command: CommandOf<'parityGroup.create'> = { type: 'parityGroup.create', ...draft.values };
  const preview = useDryRun(command).data?.preview;
  const { drives, writeOperations } = LAYOUTS[draft.values.layout];
  return (
    <CommandDialog
      title="Create Parity Group"
      size="medium"
      command={command}
      doneMessage="The parity group has been created."
    >
      <FieldGrid columns={3}>
        <SelectField label="RAID" options={LAYOUT_OPTIONS} {...draft.bind('layout')} />
        <SelectField label="Drive type" options={DRIVE_OPTIONS} {...draft.bind('driveType')} />
        <SelectField label="CBX pair" options={pairs} {...draft.bind('cbxPair')} />
      </FieldGrid>
      <Facts>
        <Fact label="New group">
          {preview && `${preview.name}, with ${formatBytes(preview.sizeBytes)} on ${drives} drives`}
        </Fact>
        <Fact label="A small write">{writeOperations} drive operations</Fact>
      </Facts>
    </CommandDialog>
  );
}

function AssignDialog({ item }: { item: GroupView }): ReactNode {
  const [clpr, setClpr] = useState(item.clpr.id);
  const command: VspCommand = { type: 'parityGroup.assign', parityGroup: item.id, clpr };
  return (
    <CommandDialog title={`Assign ${item.name} to a CLPR`} size="medium" command={command}>
      <SelectField<string>
        label="CLPR"
        hint="Its LDEVs follow it."
        options={namedOptions(useView('clprs'))}
        value={clpr}
        onChange={setClpr}
      />
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}

function DeleteGroupDialog({ item: { id, name } }: { item: GroupView }): ReactNode {
  return (
    <DeleteDialog<VspCommand>
      noun="Parity Group"
      name={`Parity group ${name}`}
      command={{ type: 'parityGroup.delete', parityGroup: id }}
      consequence="Its drives are removed too."
    />
  );
}

export function GroupsPage(): ReactNode {
  const groups = useView('parity-groups');
  return (
    <Page
      title="Parity Groups"
      help="A parity group's drives are behind one CBX pair. An LDEV whose owner is in another pair reaches them by a back-end cross. Loads are over the last five minutes."
    >
      <DataTable
        label="Parity groups"
        columns={columns}
        rows={groups}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')}>
            Create
          </Button>
        }
        empty={
          <EmptyState
            icon={Database}
            title="No parity groups yet"
            hint="Create one, then cut LDEVs from it."
          />
        }
      />
      <Bottlenecks />
      <RoutedDialogs
        items={groups}
        dialogs={{ create: CreateDialog }}
        itemDialogs={{ assign: AssignDialog, delete: DeleteGroupDialog }}
      />
    </Page>
  );
}
