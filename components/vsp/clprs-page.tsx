'use client';

import type { ReactNode } from 'react';
import { Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { FieldGrid, NumberField, TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import {
  gaugeColumn,
  linkColumn,
  numberColumn,
  percentColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { GB } from '@/engine/core/units';
import type { ClprView } from '@/engine/systems/vsp/views';
import { NO_VALUE, freeName, shareOf } from '@/lib/protocol/format';
import { useView, type VspCommand } from './api';
import { pendingText } from './cache-bar';

const columns: Column<ClprView>[] = [
  numberColumn('CLPR', ({ number }) => number, { alignRight: false }),
  linkColumn('Name', ({ name }) => name),
  textColumn(
    'Parity Groups',
    ({ parityGroups }) => parityGroups.map(({ name }) => name).join(', ') || NO_VALUE,
    { wraps: true },
  ),
  sizeColumn('Size', ({ sizeBytes }) => sizeBytes),
  gaugeColumn('Used', ({ cache }) => shareOf(cache.usedBytes, cache.totalBytes)),
  percentColumn('Write Pending', ({ cache }) => shareOf(cache.pendingBytes, cache.totalBytes), {
    text: ({ cache }) => pendingText(cache),
  }),
];
const actions = [
  propertiesAction<ClprView>('Edit'),
  deleteAction<ClprView>('clpr.delete', ({ refusals }) => refusals.delete),
];

/** Creates a CLPR, or edits the one given. */
function ClprDialog({ item }: { item?: ClprView }): ReactNode {
  const clprs = useView('clprs');
  const draft = useDraft({
    name: item?.name ?? freeName('CLPR', clprs),
    sizeGB: item ? item.sizeBytes / GB : 64,
  });
  const command: VspCommand = item
    ? { type: 'clpr.modify', clpr: item.id, ...draft.changes }
    : { type: 'clpr.create', ...draft.values };
  return (
    <CommandDialog
      title={item ? `Edit ${item.name}` : 'Create CLPR'}
      size="medium"
      command={command}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`${draft.values.name} has been saved.`}
    >
      <FieldGrid>
        <TextField label="Name" {...draft.bind('name')} />
        <NumberField
          label="Cache size (GB)"
          hint="At least 4, in steps of 2."
          refusal={item?.number === 0 ? { detail: 'It has what no other CLPR has.' } : null}
          {...draft.bind('sizeGB')}
        />
      </FieldGrid>
      {!item && <ShowAsCommand command={command} />}
    </CommandDialog>
  );
}

function DeleteClprDialog({ item: { id, name } }: { item: ClprView }): ReactNode {
  return (
    <DeleteDialog<VspCommand>
      noun="CLPR"
      name={name}
      command={{ type: 'clpr.delete', clpr: id }}
      consequence="Its cache returns to CLPR 0."
    />
  );
}

export function ClprsPage(): ReactNode {
  const clprs = useView('clprs');
  return (
    <Page
      title="Cache Partitions"
      help="A cache logical partition (CLPR) keeps some parity groups from taking the cache of others. At 70% write pending, its writes wait for the drives."
    >
      <DataTable
        label="Cache partitions"
        columns={columns}
        rows={clprs}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="clpr.create">
            Create
          </Button>
        }
      />
      <RoutedDialogs
        items={clprs}
        dialogs={{ create: ClprDialog }}
        itemDialogs={{ properties: ClprDialog, delete: DeleteClprDialog }}
      />
    </Page>
  );
}
