'use client';

import { useMemo, type ReactNode } from 'react';
import { ScrollText } from 'lucide-react';
import { useCommonView } from '@/components/browser/hooks';
import { useTimeFormat, type TimeFormat } from '@/components/browser/time-format';
import { EmptyState, Page } from '@/components/ui/layout';
import { textColumn, timeColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { EventView } from '@/engine/core/event-log';
import { severityColumn } from './severity';

function eventColumns(time: TimeFormat): Column<EventView>[] {
  return [
    severityColumn,
    timeColumn('Time', (event) => event.time, time),
    textColumn('Category', (event) => event.category),
    textColumn('Message', (event) => event.message, { wraps: true }),
  ];
}

export function LogsPage(): ReactNode {
  const time = useTimeFormat();
  const columns = useMemo(() => eventColumns(time), [time]);
  return (
    <Page
      title="Logs"
      help="What the system did, and what was done to it. The latest 500 events are kept."
    >
      <DataTable
        label="Events"
        columns={columns}
        rows={useCommonView('events')}
        empty={<EmptyState icon={ScrollText} title="Nothing has happened yet" />}
      />
    </Page>
  );
}
