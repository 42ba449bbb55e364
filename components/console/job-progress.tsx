import type { ReactNode } from 'react';
import { useIsMutating } from '@tanstack/react-query';
import { useCommonView, useLabSpeed } from '@/components/browser/hooks';
import { dialogParams, setParams, useParam } from '@/components/browser/location';
import { useTimeFormat } from '@/components/browser/time-format';
import { Progress } from '@/components/ui/bars';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { Fact, Facts, Loading, Section } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { HealthStatus, Status, type Tone } from '@/components/ui/status';
import { healthColumn, type Column } from '@/components/ui/table/columns';
import type { Health } from '@/engine/core/alerts';
import type { JobSummary, JobView } from '@/engine/core/jobs';
import type { JobState } from '@/engine/core/lab-state';
import { formatDuration } from '@/lib/protocol/format';

export const JOB_STATES: Record<JobState, { tone: Tone; label: string }> = {
  queued: { tone: 'idle', label: 'Queued' },
  running: { tone: 'busy', label: 'Running' },
  completed: { tone: 'good', label: 'Completed' },
  failed: { tone: 'bad', label: 'Failed' },
  cancelled: { tone: 'idle', label: 'Cancelled' },
};

export function JobStatus({ state, percent }: { state: JobState; percent?: number }): ReactNode {
  const { tone, label } = JOB_STATES[state];
  return <Status tone={tone}>{percent === undefined ? label : `${percent}% ${label}`}</Status>;
}

/** A job's overall status and its tasks, as they run. */
export function JobProgress({ jobId }: { jobId: string }): ReactNode {
  const job = useCommonView('jobs').find(({ id }) => id === jobId);
  // A job that has just been started reaches the list with the refresh that follows its command.
  const isArriving = useIsMutating() > 0;
  if (!job)
    return isArriving ? <Loading /> : <Notice tone="info">There is no job “{jobId}”.</Notice>;
  return (
    <>
      <div className="flex flex-col gap-2">
        <div role="status" className="flex gap-2 font-medium">
          Overall status: <JobStatus state={job.state} percent={job.percent} />
        </div>
        <Progress label={job.title} percent={job.percent} />
      </div>
      {job.stalled && (
        <Notice tone="warn">
          A fault rule is holding this job. Rules are under Faults in the lab bar.
        </Notice>
      )}
      {job.state === 'running' && !job.stalled && <ClockHint />}
      <JobFacts job={job} />
      <Section title="Details">
        <ol aria-label="Tasks" className="divide-y rounded-md border">
          {job.tasks.map(({ name, state, percent }, index) => (
            <li key={index} className="flex justify-between gap-4 px-3 py-1.5">
              <span>{name}</span>
              <JobStatus state={state} percent={state === 'running' ? percent : undefined} />
            </li>
          ))}
        </ol>
      </Section>
    </>
  );
}

function JobFacts({ job }: { job: JobView }): ReactNode {
  const time = useTimeFormat();
  return (
    <Facts className="gap-y-1!">
      <Fact label="Job">
        {job.id}, {job.title}
      </Fact>
      <Fact label="Started">{time.full(job.startedAt)}</Fact>
      <Fact label="Elapsed time">{formatDuration(job.elapsedSeconds)}</Fact>
    </Facts>
  );
}

function ClockHint(): ReactNode {
  const isPaused = useLabSpeed() === 0;
  return (
    <Notice tone="info">
      {isPaused
        ? "The lab's clock is paused, so this job is too."
        : 'This job goes on if you close this window.'}{' '}
      To finish it now, skip to “End of jobs” in the lab bar.
    </Notice>
  );
}

/** Shows the job that the URL names. */
export function JobDialog(): ReactNode {
  const jobId = useParam('id') ?? '';
  return (
    <Dialog title="Job Properties" size="medium">
      <DialogBody>
        <JobProgress jobId={jobId} />
      </DialogBody>
      <CloseFooter />
    </Dialog>
  );
}

/** Swaps the dialog that started a job for the job itself. The page must route `job` to `JobDialog`. */
export function showJob(jobId: string): void {
  setParams(dialogParams('job', jobId), { replace: true });
}

/** A running job, where its subject is shown. */
export function JobLink({ job }: { job: JobSummary }): ReactNode {
  return (
    <Link
      to={dialogParams('job', job.id)}
      title={job.title}
      aria-label={`${job.title}, ${job.percent}%`}
    >
      <Status tone="busy">{job.percent}%</Status>
    </Link>
  );
}

/** A row's health, with the progress of any job that is changing it. */
export function healthAndJobColumn<
  Row extends { health: Health; job: JobSummary | null },
>(): Column<Row> {
  return {
    ...healthColumn<Row>(),
    cell: ({ health, job }) => (
      <span className="flex gap-3">
        <HealthStatus health={health} />
        {job && <JobLink job={job} />}
      </span>
    ),
  };
}
