'use client';

import { useState, type ReactNode } from 'react';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Download, ExternalLink, RotateCcw, Siren, Square, UserX, Users } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { PlainPage } from '@/components/lab/plain-page';
import { Button, type Reason } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox } from '@/components/ui/form/choices';
import { CONTROL } from '@/components/ui/form/fields';
import { Card, EmptyState, Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { gaugeColumn, numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import type { ClassView, RosterRow } from '@/lib/protocol/classes';
import { NO_VALUE, formatDuration } from '@/lib/protocol/format';
import { EndDialog, FaultDialog, RemoveDialog, ResetDialog, useClassId } from './roster-dialogs';
import { ROW_STATES, RowStatus } from './row-status';

const POLL_MS = 2000;

const columns: Column<RosterRow>[] = [
  textColumn('Learner', ({ learner }) => learner, { wraps: true }),
  textColumn('Exercise', ({ title }) => title, { wraps: true }),
  textColumn('State', ({ state }) => ROW_STATES[state].label, {
    cell: ({ state }) => <RowStatus state={state} />,
  }),
  textColumn('Step', ({ step }) => step ?? NO_VALUE, { wraps: true }),
  gaugeColumn('Score', ({ score }) => score),
  numberColumn('Hints', ({ hints }) => hints),
  numberColumn('Solutions', ({ solutions }) => solutions),
  numberColumn('Time', ({ seconds }) => seconds, {
    unit: 's',
    text: ({ state, seconds }) => (state === 'waiting' ? NO_VALUE : formatDuration(seconds)),
  }),
];

const needsLab = ({ labId }: RosterRow): Reason =>
  labId ? null : { detail: 'They have no lab for this exercise.' };

const actions: RowAction<RosterRow>[] = [
  {
    label: 'Open Lab',
    icon: ExternalLink,
    run: ({ labId }) => void window.open(`/labs/${labId}`),
    refusal: needsLab,
  },
  { label: 'Reset', icon: RotateCcw, to: ({ id }) => dialogParams('reset', id), refusal: needsLab },
  {
    label: 'Inject Fault',
    icon: Siren,
    to: ({ id }) => dialogParams('fault', id),
    refusal: needsLab,
  },
  { label: 'Remove', icon: UserX, to: ({ id }) => dialogParams('remove', id) },
];

function Invitation({
  view: { id, joinPath, hidesSolutions },
  onChanged,
}: {
  view: ClassView;
  onChanged(): Promise<unknown>;
}): ReactNode {
  const isHosted = useQuery(queries.me()).data?.isHosted;
  // A mutation reports that it is pending a tick late, which would let the box flick back.
  const [asked, setAsked] = useState<boolean | null>(null);
  const hide = useMutation({
    mutationFn: (isHidden: boolean) => api.classes.hideSolutions(id, isHidden),
    onSuccess: onChanged,
    onSettled: () => setAsked(null),
  });
  const ask = (isHidden: boolean): void => {
    setAsked(isHidden);
    hide.mutate(isHidden);
  };
  return (
    <Card title="Invitation">
      <div className="flex items-center gap-6">
        <input
          readOnly
          aria-label="Join link"
          className={`${CONTROL} flex-1 font-mono`}
          value={location.origin + joinPath}
          onFocus={({ target }) => target.select()}
        />
        <Checkbox label="Hide the solutions" value={asked ?? hidesSolutions} onChange={ask} />
      </div>
      <ErrorNotice error={hide.error} />
      {isHosted === false && (
        <Notice tone="info">
          Only this machine can follow the link, and everyone on it is an instructor. For a real
          class, start the server with --host 0.0.0.0.
        </Notice>
      )}
    </Card>
  );
}

export function RosterPage(): ReactNode {
  const id = useClassId();
  const {
    data: view,
    error,
    refetch,
  } = useQuery({ ...queries.class(id), refetchInterval: POLL_MS });
  const buttons = view && (
    <>
      <Link to="/classes" className="mr-2 text-accent hover:underline">
        All classes
      </Link>
      <Button
        icon={Download}
        onClick={() => void window.open(`/api/v1/classes/${id}/results`, '_self')}
      >
        Export Results
      </Button>
      {!view.endedAt && (
        <>
          <Button icon={Siren} to={dialogParams('fault-all')}>
            Fault for Everyone
          </Button>
          <Button icon={Square} to={dialogParams('end')}>
            End Class
          </Button>
        </>
      )}
    </>
  );
  return (
    <PlainPage title={view?.name ?? 'Class'} actions={buttons}>
      <ErrorNotice error={error} />
      {!view && !error && <Loading />}
      {view && (
        <>
          {view.endedAt ? (
            <Notice tone="info">This class has ended, and its labs are gone.</Notice>
          ) : (
            <Invitation view={view} onChanged={refetch} />
          )}
          <DataTable
            label="Roster"
            columns={columns}
            rows={view.roster}
            actions={actions}
            nameOf={({ learner, title }) => `${learner}, ${title}`}
            empty={
              <EmptyState
                icon={Users}
                title="No one has joined yet"
                hint="Learners appear here as they follow the link."
              />
            }
          />
          <RoutedDialogs
            items={view.roster}
            dialogs={{ 'fault-all': FaultDialog, end: EndDialog }}
            itemDialogs={{ reset: ResetDialog, fault: FaultDialog, remove: RemoveDialog }}
          />
        </>
      )}
    </PlainPage>
  );
}
