'use client';

import type { ReactNode } from 'react';
import { Page } from '@/components/ui/layout';
import {
  healthColumn,
  linkColumn,
  numberColumn,
  sizeColumn,
  type Column,
} from '@/components/ui/table/columns';
import { PageTabs } from '@/components/ui/tabs';
import type { ConsistencyGroupView, StorageView } from '@/engine/systems/unity/views/storage';
import { useView } from '../api';
import { STORAGE_SECTIONS } from '../navigation';
import { usePaths } from '../paths';
import {
  hostsColumn,
  parentColumn,
  poolColumn,
  storageColumns,
  thinColumn,
  variantColumn,
} from './columns';
import { CreateGroupWizard, CreateNasServerWizard } from './container-wizards';
import {
  CreateDatastoreWizard,
  CreateFileSystemWizard,
  CreateLunsWizard,
  CreateVvolWizard,
} from './create-wizards';
import { StorageTable } from './storage-table';

const HELP: Record<keyof typeof STORAGE_SECTIONS, string> = {
  Block:
    'A LUN is block storage in a pool. A thin LUN takes a slice when that part is first written; a thick one takes all of its slices at once. A consistency group manages several LUNs as one.',
  File: 'A NAS server presents file systems to clients. File systems share their pool, its tiers and FAST Cache with every other kind of storage.',
  VMware:
    'VMFS and NFS datastores are tiered as a whole. A vVol datastore only sets space aside: each virtual volume in it has its own tiering policy.',
};

function Section({
  title,
  tab,
  children,
}: {
  title: keyof typeof HELP;
  tab: string;
  children: ReactNode;
}): ReactNode {
  const paths = usePaths();
  return (
    <Page title={title} subtitle={tab} help={HELP[title]}>
      <PageTabs
        label={`${title} pages`}
        pages={STORAGE_SECTIONS[title].map(({ label, page }) => ({ label, to: paths[page] }))}
      />
      {children}
    </Page>
  );
}

const lunColumns = storageColumns([
  poolColumn,
  thinColumn,
  hostsColumn,
  parentColumn('Consistency Group', { hiddenByDefault: true }),
]);

export function LunsPage(): ReactNode {
  const create = {
    label: 'Create LUNs',
    refusal: useView('system').refusals.createLun,
    Wizard: CreateLunsWizard,
  };
  return (
    <Section title="Block" tab="LUNs">
      <StorageTable
        label="LUNs"
        kind="lun"
        rows={useView('luns')}
        columns={lunColumns}
        create={create}
      />
    </Section>
  );
}

const groupColumns = storageColumns<ConsistencyGroupView>([
  numberColumn('LUNs', ({ luns }) => luns.length),
  hostsColumn,
]);

export function ConsistencyGroupsPage(): ReactNode {
  const create = {
    label: 'Create Group',
    refusal: useView('system').refusals.createConsistencyGroup,
    Wizard: CreateGroupWizard,
  };
  return (
    <Section title="Block" tab="Consistency Groups">
      <StorageTable
        label="Consistency Groups"
        kind="consistencyGroup"
        rows={useView('consistency-groups')}
        columns={groupColumns}
        create={create}
      />
    </Section>
  );
}

const fileSystemColumns = storageColumns([
  parentColumn('NAS Server'),
  { ...variantColumn('Protocol'), needsWidth: true },
  poolColumn,
]);

export function FileSystemsPage(): ReactNode {
  const create = {
    label: 'Create File System',
    refusal: useView('system').refusals.createFileSystem,
    Wizard: CreateFileSystemWizard,
  };
  return (
    <Section title="File" tab="File Systems">
      <StorageTable
        label="File Systems"
        kind="fileSystem"
        rows={useView('file-systems')}
        columns={fileSystemColumns}
        create={create}
      />
    </Section>
  );
}

const nasServerColumns: Column<StorageView>[] = [
  healthColumn(),
  linkColumn('Name', ({ name }) => name),
  variantColumn('Storage Processor'),
  poolColumn,
  sizeColumn('Space Used', ({ allocatedBytes }) => allocatedBytes),
];

export function NasServersPage(): ReactNode {
  const create = {
    label: 'Create NAS Server',
    refusal: useView('system').refusals.createNasServer,
    Wizard: CreateNasServerWizard,
  };
  return (
    <Section title="File" tab="NAS Servers">
      <StorageTable
        label="NAS Servers"
        kind="nasServer"
        rows={useView('nas-servers')}
        columns={nasServerColumns}
        create={create}
      />
    </Section>
  );
}

const datastoreColumns = storageColumns([variantColumn('Type'), poolColumn, thinColumn]);

export function DatastoresPage(): ReactNode {
  const create = {
    label: 'Create Datastore',
    refusal: useView('system').refusals.createDatastore,
    Wizard: CreateDatastoreWizard,
  };
  return (
    <Section title="VMware" tab="Datastores">
      <StorageTable
        label="Datastores"
        kind="datastore"
        rows={useView('datastores')}
        columns={datastoreColumns}
        create={create}
      />
    </Section>
  );
}

const vvolColumns = storageColumns([parentColumn('Datastore'), thinColumn]);

export function VvolsPage(): ReactNode {
  const create = {
    label: 'Create vVol',
    refusal: useView('system').refusals.createVvol,
    Wizard: CreateVvolWizard,
  };
  return (
    <Section title="VMware" tab="Virtual Volumes">
      <StorageTable
        label="Virtual Volumes"
        kind="vvol"
        rows={useView('vvols')}
        columns={vvolColumns}
        create={create}
      />
    </Section>
  );
}
