'use client';

import type { ReactNode } from 'react';
import { Dashboard } from '@/components/fast/dashboard';
import { Card, CardRow } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import {
  gaugeColumn,
  healthColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import type { RaidGroupView } from '@/engine/systems/vnx2/views/storage';
import { shareOf } from '@/lib/protocol/format';
import { useView } from './api';
import { usePaths } from './paths';
import { AdviceNotices } from './system/advice';

const groupColumns: Column<RaidGroupView>[] = [
  healthColumn(),
  textColumn('Name', (group) => group.name),
  textColumn('RAID Type', (group) => group.raid),
  sizeColumn('Size', (group) => group.totalBytes),
  gaugeColumn('Used', (group) => shareOf(group.usedBytes, group.totalBytes)),
];

export function DashboardPage(): ReactNode {
  const groups = useView('raid-groups');
  const advice = useView('advice');
  const paths = usePaths();
  return (
    <Dashboard>
      <CardRow>
        <Card
          title="RAID Groups"
          className="col-span-2"
          actions={<Link to={paths.raidGroups}>All RAID groups</Link>}
        >
          {groups.length > 0 ? (
            <Grid label="RAID Groups" columns={groupColumns} rows={groups} />
          ) : (
            <p className="text-muted">There are none. Classic LUNs are bound in RAID groups.</p>
          )}
        </Card>
        <Card title="Best Practice">
          {advice.length > 0 ? (
            <AdviceNotices />
          ) : (
            <p className="text-muted">Nothing departs from the advice for FAST Cache.</p>
          )}
        </Card>
      </CardRow>
    </Dashboard>
  );
}
