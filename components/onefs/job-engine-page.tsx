'use client';

import type { ReactNode } from 'react';
import { Ban, Cog, Pause, Pencil, Play } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { dialogParams } from '@/components/browser/location';
import { JobDialog } from '@/components/console/job-progress';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Page } from '@/components/ui/layout';
import { Status, type Tone } from '@/components/ui/status';
import {
  gaugeColumn,
  linkColumn,
  numberColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { toastError } from '@/components/ui/toaster';
import { JOB_STATE_LABELS } from '@/engine/systems/onefs/terms';
import type { EngineJobView } from '@/engine/systems/onefs/views/jobs';
import { formatDuration } from '@/lib/protocol/format';
import { useView, type OnefsCommand } from './api';
import { IMPACT_LABELS } from './fields';
import { CancelJobDialog, StartJobDialog, TuneJobDialog } from './job-dialogs';

const TONES: Partial<Record<EngineJobView['state'], Tone>> = {
  running: 'busy',
  succeeded: 'good',
  failed: 'bad',
  cancelled_user: 'idle',
};

const columns: Column<EngineJobView>[] = [
  textColumn('State', ({ state }) => JOB_STATE_LABELS[state], {
    cell: ({ state }) => <Status tone={TONES[state] ?? 'paused'}>{JOB_STATE_LABELS[state]}</Status>,
  }),
  numberColumn('ID', ({ number }) => number),
  { ...linkColumn<EngineJobView>('Type', ({ type }) => type, 'job'), wraps: false },
  textColumn('Impact', ({ policy }) => IMPACT_LABELS[policy]),
  numberColumn('Priority', ({ priority }) => priority),
  textColumn('Phase', ({ phase, phaseCount }) => `${phase} of ${phaseCount}`, { needsWidth: true }),
  gaugeColumn('Progress', ({ percent }) => percent / 100),
  numberColumn('Running Time', (job) => job.runningSeconds, {
    unit: 's',
    text: (job) => formatDuration(job.runningSeconds),
  }),
];

export function JobEnginePage(): ReactNode {
  const jobs = useView('engine-jobs');
  const command = useCommand<OnefsCommand>();
  const pausing = (
    paused: boolean,
    detail: string,
  ): Pick<RowAction<EngineJobView>, 'run' | 'runs' | 'refusal'> => ({
    runs: 'job.modify',
    run: ({ number }) =>
      command.mutate({ type: 'job.modify', job: number, paused }, { onError: toastError }),
    refusal: ({ state, refusals }) =>
      refusals.change ?? ((state === 'paused_user') === paused ? { detail } : null),
  });
  const actions: RowAction<EngineJobView>[] = [
    { label: 'Pause', icon: Pause, ...pausing(true, 'It is paused already.') },
    { label: 'Resume', icon: Play, ...pausing(false, 'No user has paused it.') },
    {
      label: 'Edit',
      icon: Pencil,
      to: ({ id }) => dialogParams('edit', id),
      runs: 'job.modify',
      refusal: ({ refusals }) => refusals.change,
    },
    {
      label: 'Cancel',
      icon: Ban,
      to: ({ id }) => dialogParams('cancel', id),
      runs: 'job.cancel',
      refusal: ({ refusals }) => refusals.cancel,
    },
  ];
  return (
    <Page
      title="Job Engine"
      help="These jobs read real blocks, so they take drive time from clients. A scan of every file flushes L2, but is kept out of L3."
    >
      <DataTable
        label="Job Engine jobs"
        columns={columns}
        rows={jobs}
        actions={actions}
        nameOf={({ number, type }) => `${type} ${number}`}
        toolbar={
          <Button variant="primary" icon={Play} to={dialogParams('start')} runs="job.start">
            Start Job
          </Button>
        }
        empty={
          <EmptyState
            icon={Cog}
            title="No job has run"
            hint="Start IntegrityScan, and watch what it does to the hit rates."
          />
        }
      />
      <RoutedDialogs
        items={jobs}
        dialogs={{ start: StartJobDialog, job: JobDialog }}
        itemDialogs={{ edit: TuneJobDialog, cancel: CancelJobDialog }}
      />
    </Page>
  );
}
