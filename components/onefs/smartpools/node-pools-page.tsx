'use client';

import type { ReactNode } from 'react';
import { HardDrive, Server, Zap } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog } from '@/components/console/job-progress';
import { latencyColumn } from '@/components/console/load-columns';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState } from '@/components/ui/layout';
import { propertiesAction } from '@/components/ui/table/actions';
import {
  linkColumn,
  percentColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import type { NodePoolView } from '@/engine/systems/onefs/views/smartpools';
import { NO_VALUE, shareOf } from '@/lib/protocol/format';
import { useView } from '../api';
import { InstallSsdsDialog } from '../cluster/node-dialogs';
import { l3AndJobColumn, l3HitsColumn, nodesColumn } from '../columns';
import { PoolProperties, SwitchL3Dialog } from './pool-dialogs';
import { SmartPoolsPage } from './smartpools-page';
import { TiersCard } from './tiers-card';

const columns: Column<NodePoolView>[] = [
  linkColumn('Name', ({ name }) => name),
  textColumn('Tier', ({ tier }) => tier?.name ?? NO_VALUE, { wraps: true, needsWidth: true }),
  nodesColumn,
  textColumn('Protection', ({ protection }) => protection, { needsWidth: true }),
  l3AndJobColumn,
  sizeColumn('Size', (pool) => pool.hddBytes + pool.ssdBytes),
  percentColumn('Used', (pool) => shareOf(pool.usedBytes, pool.hddBytes + pool.ssdBytes)),
  latencyColumn(),
  l3HitsColumn,
];

function l3Action(label: string, isOn: boolean): RowAction<NodePoolView> {
  return {
    label,
    icon: Zap,
    to: ({ id }) => dialogParams('l3', id),
    runs: 'nodePool.modify',
    refusal: ({ name, l3Status, refusals }) =>
      (l3Status === 'storage') === isOn
        ? refusals.switchL3
        : { detail: `L3 is already ${isOn ? 'on' : 'off'} in ${name}.` },
  };
}

const actions: RowAction<NodePoolView>[] = [
  l3Action('Enable L3', true),
  l3Action('Disable L3', false),
  {
    label: 'Install SSDs',
    icon: HardDrive,
    to: ({ id }) => dialogParams('install', id),
    refusal: ({ refusals }) => refusals.addSsds,
  },
  propertiesAction(),
];

export function NodePoolsPage(): ReactNode {
  const pools = useView('node-pools');
  return (
    <SmartPoolsPage
      tab="pools"
      help="A node pool's SSDs are either all L3 cache, or all storage for the SSD strategies. Loads are over the last five minutes."
    >
      <DataTable
        label="Node pools"
        columns={columns}
        rows={pools}
        actions={actions}
        empty={
          <EmptyState
            icon={Server}
            title="No node pools yet"
            hint="Like nodes form one as they are added."
          />
        }
      />
      <TiersCard />
      <Bottlenecks />
      <RoutedDialogs
        items={pools}
        dialogs={{ job: JobDialog }}
        itemDialogs={{ properties: PoolProperties, l3: SwitchL3Dialog, install: InstallSsdsDialog }}
      />
    </SmartPoolsPage>
  );
}
