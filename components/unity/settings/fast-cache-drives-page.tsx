'use client';

import type { ReactNode } from 'react';
import { Zap } from 'lucide-react';
import { PAIR_STATES } from '@/components/fast/cache-status';
import { driveColumns, driveTrouble } from '@/components/fast/drives/columns';
import { EmptyState, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { Status, type Tone } from '@/components/ui/status';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { DriveView } from '@/engine/systems/unity/views/drives';
import { useView } from '../api';
import { usePaths } from '../paths';

interface CacheDrive extends DriveView {
  pairNumber: number;
  status: { tone: Tone; label: string };
}

const columns: Column<CacheDrive>[] = [
  textColumn('Status', ({ status }) => status.label, {
    cell: ({ status }) => <Status tone={status.tone}>{status.label}</Status>,
  }),
  ...driveColumns,
  textColumn('Enclosure', (drive) => drive.enclosure.name),
  numberColumn('Slot', (drive) => drive.slot),
  numberColumn('Pair', (drive) => drive.pairNumber),
];

export function FastCacheDrivesPage(): ReactNode {
  const { pairs } = useView('fast-cache');
  const drives = useView('drives');
  const paths = usePaths();
  const rows = pairs.flatMap(({ driveIds, state }, index) =>
    drives
      .filter(({ id }) => driveIds.includes(id))
      .map((drive) => ({
        ...drive,
        pairNumber: index + 1,
        status: driveTrouble(drive) ?? PAIR_STATES[state],
      })),
  );
  return (
    <Page
      title="FAST Cache Drives"
      help="The two drives of a pair mirror each other. The hot spare policy does not apply to them, so FAST Cache may take the last free drives of a kind."
    >
      <DataTable
        label="FAST Cache Drives"
        columns={columns}
        rows={rows}
        empty={
          <EmptyState icon={Zap} title="No drives are in FAST Cache">
            <Link to={paths.fastCache}>Go to FAST Cache</Link>
          </EmptyState>
        }
      />
    </Page>
  );
}
