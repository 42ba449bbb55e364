'use client';

import { useMemo, type ReactNode } from 'react';
import { ListChecks, ListTree } from 'lucide-react';
import { useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { useTimeFormat, type TimeFormat } from '@/components/browser/time-format';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import {
  gaugeColumn,
  linkColumn,
  numberColumn,
  textColumn,
  timeColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import type { JobView } from '@/engine/core/jobs';
import { formatDuration } from '@/lib/protocol/format';
import { JOB_STATES, JobDialog, JobStatus } from './job-progress';

function jobColumns(time: TimeFormat): Column<JobView>[] {
  return [
    textColumn('State', (job) => JOB_STATES[job.state].label, {
      cell: (job) => <JobStatus state={job.state} />,
    }),
    textColumn('ID', (job) => job.id),
    linkColumn('Description', (job) => job.title),
    gaugeColumn('% Complete', (job) => job.percent / 100),
    timeColumn('Started', (job) => job.startedAt, time),
    timeColumn('Finished', (job) => job.endedAt, time),
    numberColumn('Elapsed Time', (job) => job.elapsedSeconds, {
      unit: 's',
      text: (job) => formatDuration(job.elapsedSeconds),
    }),
  ];
}

const actions: RowAction<JobView>[] = [
  { ...propertiesAction('Details'), icon: ListTree },
  deleteAction('job.delete', (job) => job.refusals.delete),
];

function DeleteJob({ item }: { item: JobView }): ReactNode {
  return (
    <DeleteDialog<CommonCommand>
      noun="Job"
      name={`Job ${item.id}`}
      command={{ type: 'job.delete', job: item.id }}
      consequence="It leaves this list. What it did is not undone."
    />
  );
}

export function JobsPage(): ReactNode {
  const jobs = useCommonView('jobs');
  const time = useTimeFormat();
  const columns = useMemo(() => jobColumns(time), [time]);
  return (
    <Page
      title="Jobs"
      help="Changes run as jobs. They take time on the lab's clock, so they stand still while it is paused."
    >
      <DataTable
        label="Jobs"
        columns={columns}
        rows={jobs}
        actions={actions}
        empty={
          <EmptyState
            icon={ListChecks}
            title="No jobs yet"
            hint="A job appears here for each change to the storage."
          />
        }
      />
      <RoutedDialogs items={jobs} itemDialogs={{ properties: JobDialog, delete: DeleteJob }} />
    </Page>
  );
}
