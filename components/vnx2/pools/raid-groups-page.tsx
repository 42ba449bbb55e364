'use client';

import type { ReactNode } from 'react';
import { Layers, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Fact, Facts } from '@/components/ui/layout';
import { HealthStatus } from '@/components/ui/status';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { healthColumn, linkColumn, numberColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { formatBytes } from '@/engine/core/units';
import type { RaidGroupView } from '@/engine/systems/vnx2/views/storage';
import { useView, type VnxCommand } from '../api';
import { MemberDisks } from '../disks/disk-choice';
import { MemberLuns } from '../luns/columns';
import { makeupColumns } from './columns';
import { CreateRaidGroupDialog } from './raid-group-dialog';
import { StoragePoolsPage } from './storage-pools-page';

const columns: Column<RaidGroupView>[] = [
  healthColumn(),
  linkColumn('Name', (group) => group.name),
  ...makeupColumns,
  numberColumn('Disks', (group) => group.driveIds.length),
  numberColumn('LUNs', (group) => group.resourceCount),
];

const actions: RowAction<RaidGroupView>[] = [
  propertiesAction(),
  deleteAction('raidGroup.delete', (group) => group.refusals.delete),
];

function GroupProperties({ item: group }: { item: RaidGroupView }): ReactNode {
  const general = (
    <Facts>
      <Fact label="State">
        <HealthStatus health={group.health} explained />
      </Fact>
      <Fact label="ID">{group.number}</Fact>
      <Fact label="RAID Type">{group.raid}</Fact>
      <Fact label="Drive Type">{group.driveType}</Fact>
      <Fact label="User Capacity">{formatBytes(group.totalBytes)}</Fact>
      <Fact label="Free Capacity">{formatBytes(group.freeBytes)}</Fact>
    </Facts>
  );
  return (
    <PropertiesDialog
      name={group.name}
      footnote={<Bottlenecks of={[group.id]} place="properties" />}
      tabs={[
        { id: 'general', label: 'General', content: general },
        { id: 'disks', label: 'Disks', content: <MemberDisks ids={group.driveIds} /> },
        { id: 'luns', label: 'LUNs', content: <MemberLuns homeId={group.id} /> },
      ]}
    />
  );
}

function DeleteGroup({ item: { id, name } }: { item: RaidGroupView }): ReactNode {
  return (
    <DeleteDialog<VnxCommand>
      noun="RAID Group"
      name={name}
      command={{ type: 'raidGroup.delete', raidGroup: id }}
      consequence="Its disks will become free."
    />
  );
}

export function RaidGroupsPage(): ReactNode {
  const groups = useView('raid-groups');
  const create = (
    <Button
      variant="primary"
      icon={Plus}
      to={dialogParams('create')}
      runs="raidGroup.create"
      refusal={useView('system').refusals.createRaidGroup}
    >
      Create
    </Button>
  );
  return (
    <StoragePoolsPage subtitle="RAID Groups">
      <DataTable
        label="RAID Groups"
        columns={columns}
        rows={groups}
        actions={actions}
        toolbar={create}
        empty={
          <EmptyState
            icon={Layers}
            title="No RAID groups yet"
            hint="Choose Create to make one, then bind Classic LUNs in it."
          />
        }
      />
      <Bottlenecks of={groups.map(({ id }) => id)} />
      <RoutedDialogs
        items={groups}
        dialogs={{ create: CreateRaidGroupDialog }}
        itemDialogs={{ properties: GroupProperties, delete: DeleteGroup }}
      />
    </StoragePoolsPage>
  );
}
