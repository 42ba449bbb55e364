'use client';

import type { ReactNode } from 'react';
import { Lock, Pause, Pencil, Play } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { dialogParams } from '@/components/browser/location';
import { useTimeFormat } from '@/components/browser/time-format';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Card, EmptyState, Fact, Facts, Figure, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { Status } from '@/components/ui/status';
import { toastError } from '@/components/ui/toaster';
import { formatBytes } from '@/engine/core/units';
import { RELOCATION_RATE_LABELS, WEEKDAYS } from '@/engine/fast/vp/terms';
import type { FastVpView } from '@/engine/fast/vp/views';
import { capitalize, formatDuration, yesNo } from '@/lib/protocol/format';
import { useFastView, type FastCommand } from '../api';
import { usePlaces } from '../places';
import { RATE_HINT } from '../vp-fields';
import { RateDialog, ScheduleDialog } from './fast-vp-dialogs';

const HELP =
  "FAST VP ranks each pool's 256 MB slices every hour, by tiering policy and then by temperature. During the relocation window it moves them between tiers, and keeps 10% of each faster tier free.";

export function FastVpPage(): ReactNode {
  const fastVp = useFastView('fast-vp');
  const unlicensed = fastVp.refusals.modify;
  return (
    <Page title={usePlaces().fastVpTitle} help={HELP}>
      {unlicensed ? (
        <div className="rounded-lg border bg-surface">
          <EmptyState icon={Lock} title="FAST VP is not available" hint={unlicensed.detail} />
        </div>
      ) : (
        <>
          <Settings fastVp={fastVp} />
          <Amounts fastVp={fastVp} />
          <RoutedDialogs dialogs={{ rate: RateDialog, schedule: ScheduleDialog }} />
        </>
      )}
    </Page>
  );
}

function describeWindow({ days, startTime, endTime }: FastVpView['schedule']): string {
  const when =
    days.length === WEEKDAYS.length
      ? 'Every day'
      : days.map((day) => capitalize(day.slice(0, 3))).join(', ');
  return `${when}, ${startTime} to ${endTime}${endTime < startTime ? ' the next day' : ''}`;
}

function Settings({
  fastVp: { status, rate, schedule, window },
}: {
  fastVp: FastVpView;
}): ReactNode {
  const command = useCommand<FastCommand>();
  const time = useTimeFormat();
  const { timeZone } = useLabIdentity();
  const isPaused = status === 'Paused';
  const toggle = (): void =>
    command.mutate({ type: isPaused ? 'fastVp.resume' : 'fastVp.pause' }, { onError: toastError });
  return (
    <Card
      title="FAST VP Settings"
      actions={
        <Button
          icon={isPaused ? Play : Pause}
          runs="fastVp.pause"
          busy={command.isPending}
          onClick={toggle}
        >
          {isPaused ? 'Resume' : 'Pause'}
        </Button>
      }
    >
      <Facts className="gap-y-3!">
        <Fact
          label="Data relocation status"
          hint="Pausing holds every relocation, scheduled or manual."
        >
          <Status tone={isPaused ? 'paused' : 'good'}>{status}</Status>
        </Fact>
        <Fact label="Data relocation rate" hint={RATE_HINT}>
          {RELOCATION_RATE_LABELS[rate]}
          <Button
            variant="quiet"
            icon={Pencil}
            runs="fastVp.modify"
            label="Edit data relocation rate"
            className="-my-2 ml-1 align-middle"
            to={dialogParams('rate')}
          />
        </Fact>
        <Fact
          label="Schedule data relocation"
          hint="With no schedule, data moves only when you start a relocation on a pool."
        >
          {yesNo(schedule.enabled)}
        </Fact>
        {window && (
          <>
            <Fact
              label="Relocation Window"
              hint={`In the system's time zone, ${timeZone}. Moves that are unfinished at the end wait for the next window.`}
            >
              {describeWindow(schedule)}
            </Fact>
            <Fact label={window.open ? 'Open until' : 'Next window'}>
              {time.dayAndTime(window.open ? window.endsAt : window.startsAt)}
            </Fact>
          </>
        )}
      </Facts>
      <div>
        <Link to={dialogParams('schedule')}>Modify data relocation schedule</Link>
      </div>
    </Card>
  );
}

function Amounts({ fastVp }: { fastVp: FastVpView }): ReactNode {
  return (
    <Card title="Amount of scheduled data to relocate">
      <div className="flex flex-wrap gap-x-10 gap-y-3">
        <Figure label="Move up">{formatBytes(fastVp.moveUpBytes)}</Figure>
        <Figure label="Move down">{formatBytes(fastVp.moveDownBytes)}</Figure>
        <Figure label="Move within a tier">{formatBytes(fastVp.rebalanceBytes)}</Figure>
        <Figure label="Estimated scheduled relocation time">
          {formatDuration(fastVp.estimatedSeconds)}
        </Figure>
      </div>
      <p className="text-xs text-muted">
        From the latest hourly analysis of the pools that follow the schedule.
      </p>
    </Card>
  );
}
