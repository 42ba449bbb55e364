import { useState, type ReactNode } from 'react';
import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { Pause, Play, Snail } from 'lucide-react';
import { useLab, useViewQuery, type CommonViews } from '@/components/browser/hooks';
import { api, queries, refreshState } from '@/components/browser/queries';
import { useTimeFormat } from '@/components/browser/time-format';
import { Progress } from '@/components/ui/bars';
import { Button, type Reason } from '@/components/ui/button';
import { Select } from '@/components/ui/form/fields';
import { toastError } from '@/components/ui/toaster';
import type { Skip } from '@/engine/simulation';
import { capitalize, formatNumber } from '@/lib/protocol/format';
import type { Lab, LabClock } from '@/lib/protocol/lab';
import { BarDivider } from './bar';

const SPEEDS = [1, 10, 60, 600, 3600];
const SKIPS_THAT_FIT = 4;
const BELOW_BAR =
  'absolute top-full mt-1.5 flex items-center gap-3 rounded-lg bg-lab whitespace-nowrap shadow-xl ring-1 ring-lab-raised';

function formatSpeed(speed: number): string {
  return `${formatNumber(speed, speed < 1 ? 2 : 0)}×`;
}

type ClockChange = Skip | { speed: number };

function useClockChange(labId: string): UseMutationResult<Lab, Error, ClockChange> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (change: ClockChange) => api.moveClock(labId, change),
    onSuccess(lab) {
      client.setQueryData(queries.lab(labId).queryKey, lab);
      return refreshState(client, labId);
    },
    onError: toastError,
  });
}

export function ClockControls(): ReactNode {
  const { id, clock } = useLab();
  const time = useTimeFormat();
  const change = useClockChange(id);
  const [resumeSpeed, setResumeSpeed] = useState(1);
  const isPaused = clock.speed === 0;
  const speed = isPaused ? resumeSpeed : clock.speed;
  const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);

  const togglePause = (): void => {
    setResumeSpeed(speed);
    change.mutate({ speed: isPaused ? speed : 0 });
  };

  return (
    <>
      <time
        role="timer"
        aria-label="Simulated time"
        dateTime={clock.now}
        title={`Simulated time, ${clock.timeZone}`}
        className="w-44 shrink-0 text-center font-medium whitespace-nowrap text-lab-accent"
      >
        {time.full(clock.now)}
      </time>
      <Button
        variant="lab"
        icon={isPaused ? Play : Pause}
        label={isPaused ? 'Run the clock' : 'Pause the clock'}
        refusal={skipRefusal(clock)}
        onClick={togglePause}
      />
      <Select
        aria-label="Speed"
        className="h-7 rounded-md bg-lab-raised px-1 outline-lab-accent"
        options={[
          ...(isPaused ? [{ value: 0, label: 'Paused' }] : []),
          ...speeds.map((value) => ({
            value,
            label: formatSpeed(value),
          })),
        ]}
        value={clock.speed}
        onChange={(value) => change.mutate({ speed: value })}
      />
      <BarDivider />
      <SkipButtons busy={change.isPending} refusal={skipRefusal(clock)} onSkip={change.mutate} />
      {clock.slowedTo !== undefined && !clock.skip && (
        <p role="status" className={`${BELOW_BAR} left-44 px-3 py-1.5`}>
          <Snail aria-hidden className="size-4 text-lab-accent" />
          Slowed to {formatSpeed(clock.slowedTo)}: the server cannot keep up.
        </p>
      )}
      {clock.skip && <SkipProgress labId={id} now={clock.now} skip={clock.skip} />}
    </>
  );
}

function skipRefusal(clock: LabClock): Reason {
  return clock.skip && { detail: 'A skip is running.' };
}

function SkipButtons({
  busy,
  refusal,
  onSkip,
}: {
  busy: boolean;
  refusal: Reason;
  onSkip(skip: Skip): void;
}): ReactNode {
  // These reads must not throw: the bar is the way to a fault rule that refuses them.
  const jobs = useViewQuery<CommonViews['jobs']>('jobs', {}).data ?? [];
  const milestones = useViewQuery<CommonViews['milestones']>('milestones', {}).data ?? [];
  const hasJobs = jobs.some(({ state }) => state === 'running');
  const skips: { text: string; name: string; skip: Skip; refusal?: Reason }[] = [
    { text: '1 hour', name: 'Skip 1 hour', skip: { advance: '1h' } },
    { text: '1 day', name: 'Skip 1 day', skip: { advance: '24h' } },
    ...milestones.map((milestone) => ({
      text: capitalize(milestone.label.replace(/^Next /, '')),
      name: `Skip to ${milestone.label.toLowerCase()}`,
      skip: { until: milestone.id },
      refusal: milestone.refusal,
    })),
    {
      text: 'End of jobs',
      name: 'Skip to end of jobs',
      skip: { until: 'idle' },
      refusal: hasJobs ? null : { detail: 'No job is running.' },
    },
  ];
  const shown = skips.length > SKIPS_THAT_FIT ? skips.filter((each) => !each.refusal) : skips;
  return (
    <div
      role="group"
      aria-label="Skip ahead"
      className="flex min-w-0 [scrollbar-width:none] items-center overflow-x-auto *:-outline-offset-2"
    >
      <span className="px-1 text-lab-muted">Skip</span>
      {shown.map((each) => (
        <Button
          key={each.name}
          variant="lab"
          aria-label={each.name}
          busy={busy}
          refusal={refusal ?? each.refusal}
          onClick={() => onSkip(each.skip)}
        >
          {each.text}
        </Button>
      ))}
    </div>
  );
}

function SkipProgress({
  labId,
  now,
  skip,
}: {
  labId: string;
  now: string;
  skip: NonNullable<LabClock['skip']>;
}): ReactNode {
  const time = useTimeFormat();
  const from = Date.parse(skip.from);
  const percent =
    skip.to === null
      ? null
      : Math.floor((100 * (Date.parse(now) - from)) / (Date.parse(skip.to) - from || 1));
  return (
    <div className={`${BELOW_BAR} left-1/2 -translate-x-1/2 py-1 pr-1 pl-3`}>
      {skip.to === null
        ? 'Skipping to the end of the jobs'
        : `Skipping to ${time.dayAndTime(skip.to)}`}
      <Progress
        label="Skip progress"
        percent={percent}
        className="w-40 bg-lab-raised"
        fillClassName="bg-lab-accent"
      />
      <Button
        variant="lab"
        aria-label="Stop skipping"
        onClick={() => api.stopSkip(labId).catch(toastError)}
      >
        Stop
      </Button>
    </div>
  );
}
