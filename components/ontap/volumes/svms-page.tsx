'use client';

import type { ReactNode } from 'react';
import { Boxes, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState, Page } from '@/components/ui/layout';
import { deleteAction } from '@/components/ui/table/actions';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { SvmView } from '@/engine/systems/ontap/views/volumes';
import { freeName } from '@/lib/protocol/format';
import { useView, type OntapCommand } from '../api';

const columns: Column<SvmView>[] = [
  textColumn('Name', ({ name }) => name, { wraps: true }),
  numberColumn('Volumes', ({ volumeCount }) => volumeCount),
];
const actions = [deleteAction<SvmView>('svm.delete', ({ refusals }) => refusals.delete)];

function CreateSvm(): ReactNode {
  const draft = useDraft({ name: freeName('svm', useView('svms')) });
  return (
    <CommandDialog<OntapCommand>
      title="Create Storage VM"
      command={{ type: 'svm.create', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
    >
      <TextField label="Name" {...draft.bind('name')} />
    </CommandDialog>
  );
}

function DeleteSvm({ item: { id, name } }: { item: SvmView }): ReactNode {
  return (
    <DeleteDialog<OntapCommand>
      noun="Storage VM"
      name={name}
      command={{ type: 'svm.delete', svm: id }}
      consequence="It has no volumes."
    />
  );
}

export function SvmsPage(): ReactNode {
  const svms = useView('svms');
  return (
    <Page
      title="Storage VMs"
      help="A storage VM (SVM, or Vserver in the shell) owns volumes, which may lie in any aggregate."
    >
      <DataTable
        label="Storage VMs"
        columns={columns}
        rows={svms}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="svm.create">
            Create
          </Button>
        }
        empty={<EmptyState icon={Boxes} title="No storage VMs yet" hint="A volume needs one." />}
      />
      <RoutedDialogs
        items={svms}
        dialogs={{ create: CreateSvm }}
        itemDialogs={{ delete: DeleteSvm }}
      />
    </Page>
  );
}
