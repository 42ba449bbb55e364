'use client';

import type { ReactNode } from 'react';
import { Plus, Server } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { Wizard } from '@/components/console/wizard';
import { Button } from '@/components/ui/button';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { FieldGrid, SelectField, TextField, plainOptions } from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft, type Binding, type Draft } from '@/components/ui/form/use-draft';
import { EmptyState, Fact, Facts, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { linkColumn, numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { OS_TYPES } from '@/engine/systems/unity/objects';
import type { HostView } from '@/engine/systems/unity/views/hosts';
import { useView, type UnityCommand } from './api';
import { PickList, namesOf } from './storage/fields';

type HostSettings = Pick<HostView, 'name' | 'description' | 'osType'>;

const columns: Column<HostView>[] = [
  linkColumn('Name', (host) => host.name),
  textColumn('Operating System', (host) => host.osType),
  numberColumn('LUNs', (host) => host.luns.length),
  textColumn('Description', (host) => host.description, { wraps: true }),
  textColumn('CLI ID', (host) => host.id, { hiddenByDefault: true }),
];

const actions: RowAction<HostView>[] = [
  propertiesAction(),
  deleteAction('host.delete', (host) => host.refusals.delete),
];

export function HostsPage(): ReactNode {
  const hosts = useView('hosts');
  return (
    <Page
      title="Hosts"
      help="A host sees the LUNs and VMFS datastores that it has access to, each by a host LUN number. Workloads run with or without one."
    >
      <DataTable
        label="Hosts"
        columns={columns}
        rows={hosts}
        actions={actions}
        toolbar={
          <Button
            variant="primary"
            icon={Plus}
            to={dialogParams('create')}
            runs="host.create"
            refusal={useView('system').refusals.createHost}
          >
            Add Host
          </Button>
        }
        empty={
          <EmptyState
            icon={Server}
            title="No hosts yet"
            hint="Choose Add Host to describe a server that will use this array."
          />
        }
      />
      <RoutedDialogs
        items={hosts}
        dialogs={{ create: AddHostWizard }}
        itemDialogs={{ properties: HostProperties, delete: DeleteHost }}
      />
    </Page>
  );
}

function HostFields({ draft }: { draft: Draft<HostSettings> }): ReactNode {
  return (
    <FieldGrid>
      <TextField label="Name" {...draft.bind('name')} />
      <SelectField
        label="Operating System"
        options={plainOptions([...new Set([...OS_TYPES, draft.values.osType])])}
        {...draft.bind('osType')}
      />
      <TextField label="Description" className="col-span-2" {...draft.bind('description')} />
    </FieldGrid>
  );
}

function LunsField({ host, ...binding }: Binding<string[]> & { host?: HostView }): ReactNode {
  const items = useView('storage')
    .filter(({ hosts }) => hosts !== null)
    .map(({ id, name }) => {
      const access = host?.luns.find((lun) => lun.id === id);
      return { id, name: access ? `${name} (host LUN ${access.hlu})` : name };
    });
  return (
    <PickList
      label="LUNs that it can access"
      items={items}
      empty="There are no LUNs yet. Access can be given later."
      {...binding}
    />
  );
}

function AddHostWizard(): ReactNode {
  const storage = useView('storage');
  const draft = useDraft<HostSettings>({ name: '', description: '', osType: 'Linux' });
  const access = useDraft({ luns: [] as string[] });
  const command: UnityCommand = { type: 'host.create', ...draft.values, ...access.values };
  return (
    <Wizard
      title="Add Host"
      command={command}
      refusal={useView('system').refusals.createHost}
      hasUnsavedChanges={draft.isChanged}
      steps={[
        { title: 'Name', check: command, content: <HostFields draft={draft} /> },
        { title: 'Access', content: <LunsField {...access.bind('luns')} /> },
      ]}
      summary={
        <Facts>
          <Fact label="Name">{draft.values.name}</Fact>
          <Fact label="Operating System">{draft.values.osType}</Fact>
          <Fact label="LUNs">{namesOf(storage, access.values.luns)}</Fact>
        </Facts>
      }
    />
  );
}

function HostProperties({ item: host }: { item: HostView }): ReactNode {
  return (
    <PropertiesDialog
      name={host.name}
      tabs={[
        { id: 'general', label: 'General', content: <GeneralTab host={host} /> },
        { id: 'luns', label: 'LUNs', content: <LunsTab host={host} /> },
      ]}
    />
  );
}

function GeneralTab({ host }: { host: HostView }): ReactNode {
  const { name, description, osType } = host;
  const draft = useDraft<HostSettings>({ name, description, osType });
  return (
    <ApplyForm<UnityCommand>
      draft={draft}
      command={{ type: 'host.modify', host: host.id, ...draft.changes }}
    >
      <HostFields draft={draft} />
    </ApplyForm>
  );
}

function LunsTab({ host }: { host: HostView }): ReactNode {
  const draft = useDraft({ luns: host.luns.map(({ id }) => id) });
  return (
    <ApplyForm<UnityCommand>
      draft={draft}
      command={{ type: 'host.modify', host: host.id, ...draft.changes }}
    >
      <LunsField host={host} {...draft.bind('luns')} />
    </ApplyForm>
  );
}

function DeleteHost({ item: host }: { item: HostView }): ReactNode {
  return (
    <DeleteDialog<UnityCommand>
      noun="Host"
      name={host.name}
      command={{ type: 'host.delete', host: host.id }}
      consequence="No storage is deleted."
    />
  );
}
