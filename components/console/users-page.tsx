'use client';

import type { ReactNode } from 'react';
import { Plus } from 'lucide-react';
import { useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { dialogParams } from '@/components/browser/location';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { SelectField, TextField, optionsOf } from '@/components/ui/form/fields';
import { useDraft, type Binding } from '@/components/ui/form/use-draft';
import { Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { linkColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { ROLE_LABELS, type Role } from '@/engine/core/roles';
import type { UserView } from '@/engine/core/users';

const ROLE_HINTS: Record<Role, string> = {
  administrator: 'Can do everything.',
  storageadmin: 'Manages storage, but cannot add hosts, users, licenses or software.',
  operator: 'Can see everything, and change nothing.',
  securityadmin: 'Manages users, and can only read the rest.',
  vmadmin: 'Meant for vSphere. Here it can only read.',
};
const PASSWORD_HINT = 'It is stored as typed, so do not use a real one.';

const columns: Column<UserView>[] = [
  linkColumn('Name', (user) => user.name),
  textColumn('Role', (user) => ROLE_LABELS[user.role]),
  textColumn('Rights', (user) => ROLE_HINTS[user.role], { wraps: true }),
];

const actions: RowAction<UserView>[] = [
  { ...propertiesAction('Modify'), runs: 'user.modify' },
  deleteAction('user.delete', (user) => user.refusals.delete),
];

function RoleField(binding: Binding<Role>): ReactNode {
  return (
    <SelectField
      label="Role"
      hint={ROLE_HINTS[binding.value]}
      options={optionsOf(ROLE_LABELS)}
      {...binding}
    />
  );
}

function CreateUser(): ReactNode {
  const draft = useDraft({ name: '', role: 'operator' as Role, password: '' });
  return (
    <CommandDialog<CommonCommand>
      title="Create User"
      submitLabel="Create"
      command={{ type: 'user.create', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
    >
      <TextField label="Name" {...draft.bind('name')} />
      <RoleField {...draft.bind('role')} />
      <TextField
        label="Password"
        type="password"
        autoComplete="new-password"
        hint={PASSWORD_HINT}
        {...draft.bind('password')}
      />
    </CommandDialog>
  );
}

function ModifyUser({ item: user }: { item: UserView }): ReactNode {
  const draft = useDraft({ role: user.role, password: '' });
  return (
    <CommandDialog<CommonCommand>
      title={`Modify ${user.name}`}
      command={{ type: 'user.modify', user: user.id, ...draft.changes }}
      hasUnsavedChanges={draft.isChanged}
    >
      <RoleField {...draft.bind('role')} />
      <TextField
        label="New password"
        type="password"
        autoComplete="new-password"
        hint={`Leave it empty to keep the old one. ${PASSWORD_HINT}`}
        {...draft.bind('password')}
      />
    </CommandDialog>
  );
}

function DeleteUser({ item: user }: { item: UserView }): ReactNode {
  return (
    <DeleteDialog<CommonCommand>
      noun="User"
      name={user.name}
      command={{ type: 'user.delete', user: user.id }}
      consequence="Their sessions will end."
    />
  );
}

export function UsersPage(): ReactNode {
  const users = useCommonView('users');
  return (
    <Page
      title="User Management"
      help="These users belong to the emulated array. The console asks for one only in a lab that was created with the login on."
    >
      <DataTable
        label="Users"
        columns={columns}
        rows={users}
        actions={actions}
        toolbar={
          <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="user.create">
            Create User
          </Button>
        }
      />
      <RoutedDialogs
        items={users}
        dialogs={{ create: CreateUser }}
        itemDialogs={{ properties: ModifyUser, delete: DeleteUser }}
      />
    </Page>
  );
}
