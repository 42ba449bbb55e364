'use client';

import type { ReactNode } from 'react';
import { ArrowLeftRight, Grid2x2, Plus, Trash2 } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog, JobLink } from '@/components/console/job-progress';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Card, EmptyState, Figure, Page } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';
import { HealthStatus } from '@/components/ui/status';
import { formatBytes } from '@/engine/core/units';
import type { StoragePoolView } from '@/engine/systems/ontap/views/storage-pools';
import { useView } from '../api';
import { AddSsdsDialog, CreatePoolDialog, DeletePoolDialog, ReassignDialog } from './pool-dialogs';
import { UnitGrid } from './unit-grid';

const HELP =
  'A storage pool shares SSDs among up to four Flash Pools. Each SSD is cut in four, and one partition of each makes an allocation unit, which becomes one RAID group of an aggregate.';

function PoolCard({ pool }: { pool: StoragePoolView }): ReactNode {
  const { id, name, refusals, job } = pool;
  const actions = (
    <>
      <Button
        icon={Plus}
        to={dialogParams('add', id)}
        runs="storagePool.add"
        refusal={refusals.change}
      >
        Add SSDs
      </Button>
      <Button
        icon={ArrowLeftRight}
        to={dialogParams('reassign', id)}
        runs="storagePool.reassign"
        refusal={refusals.change}
      >
        Reassign
      </Button>
      <Button
        icon={Trash2}
        to={dialogParams('delete', id)}
        runs="storagePool.delete"
        refusal={refusals.delete}
      >
        Delete
      </Button>
    </>
  );
  return (
    <Card title={name} actions={actions}>
      <div className="flex gap-4">
        <HealthStatus health={pool.health} explained />
        {job && <JobLink job={job} />}
      </div>
      <div className="flex flex-wrap gap-x-8 gap-y-2">
        <Figure label="Total size">{formatBytes(pool.totalBytes)}</Figure>
        <Figure label="Unallocated">{formatBytes(pool.unallocatedBytes)}</Figure>
        <Figure label="Partition">{formatBytes(pool.partitionBytes)}</Figure>
        <Figure label="A unit as RAID4">{formatBytes(pool.unitDataBytes.raid4)}</Figure>
        <Figure label="A unit as RAID-DP">{formatBytes(pool.unitDataBytes.raid_dp)}</Figure>
        <Figure label="Spare">{pool.spareId ?? 'None'}</Figure>
      </div>
      <UnitGrid pool={pool} />
      {pool.unavailableBytes > 0 && (
        <Notice tone="warn">
          {formatBytes(pool.unavailableBytes)} is unavailable, because it is past the cache limit of
          the HA pair or the largest size of its RAID group.
        </Notice>
      )}
    </Card>
  );
}

export function StoragePoolsPage(): ReactNode {
  const pools = useView('storage-pools');
  return (
    <Page
      title="Storage Pools"
      help={HELP}
      actions={
        <Button variant="primary" icon={Plus} to={dialogParams('create')} runs="storagePool.create">
          Create
        </Button>
      }
    >
      {pools.length === 0 && <EmptyState icon={Grid2x2} title="No storage pools yet" hint={HELP} />}
      {pools.map((pool) => (
        <PoolCard key={pool.id} pool={pool} />
      ))}
      <RoutedDialogs
        items={pools}
        dialogs={{ create: CreatePoolDialog, job: JobDialog }}
        itemDialogs={{ add: AddSsdsDialog, reassign: ReassignDialog, delete: DeletePoolDialog }}
      />
    </Page>
  );
}
