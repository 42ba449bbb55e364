'use client';

import type { ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { FlaskConical, Upload } from 'lucide-react';
import { queries } from '@/components/browser/queries';
import { timeFormat } from '@/components/browser/time-format';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { FileButton } from '@/components/ui/file-button';
import { EmptyState, Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Warnings } from '@/components/ui/notice';
import { deleteAction } from '@/components/ui/table/actions';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { formatNumber } from '@/lib/protocol/format';
import { consolePath, type Lab, type ScenarioList } from '@/lib/protocol/lab';
import { PlainPage } from '../plain-page';
import { useImport } from '../use-import';
import { ExerciseList } from './exercise-list';
import { DeleteLabDialog } from './lab-dialogs';
import { ScenarioGallery } from './scenario-gallery';

const POLL_MS = 5000;

const columns: Column<Lab>[] = [
  textColumn('Name', (lab) => lab.name, {
    wraps: true,
    cell: (lab) => <Link to={consolePath(lab)}>{lab.name}</Link>,
  }),
  textColumn('Model', (lab) => lab.model),
  textColumn('Scenario', (lab) => lab.scenario),
  textColumn('Simulated Time', ({ clock }) => timeFormat(clock.timeZone).dayAndTime(clock.now), {
    value: ({ clock }) => clock.now,
  }),
  numberColumn('Speed', ({ clock }) => clock.speed, {
    text: ({ clock, damage }) =>
      damage ? 'Set aside' : clock.speed === 0 ? 'Paused' : `${formatNumber(clock.speed)}×`,
  }),
  numberColumn('Seed', (lab) => lab.seed, { text: (lab) => String(lab.seed) }),
  textColumn('ID', (lab) => lab.id),
];

export function LabsPage(): ReactNode {
  const labs = useQuery({ ...queries.labs(), refetchInterval: POLL_MS });
  const scenarios = useQuery(queries.scenarios());
  const isLearner = Boolean(useQuery(queries.me()).data?.learner);
  const error = labs.error ?? scenarios.error;
  return (
    <PlainPage
      title="Labs"
      actions={
        <nav aria-label="Elsewhere" className="flex gap-5">
          {isLearner && <Link to="/learn">Your class</Link>}
          <Link to="#exercises">Exercises</Link>
          <Link to="/classes">Classes</Link>
          <Link to="/reference">Control API reference</Link>
        </nav>
      }
      help="A lab is one emulated array with its own clock, workloads and history. Labs share nothing, and all survive a restart."
    >
      <ErrorNotice error={error} />
      {labs.data && scenarios.data ? (
        <Contents labs={labs.data} scenarios={scenarios.data} />
      ) : (
        !error && <Loading />
      )}
    </PlainPage>
  );
}

function Contents({ labs, scenarios }: { labs: Lab[]; scenarios: ScenarioList }): ReactNode {
  const upload = useImport();
  const exercises = useQuery(queries.exercises()).data;
  return (
    <>
      <ErrorNotice error={upload.error} />
      <Warnings warnings={labs.flatMap(({ damage }) => damage ?? [])} />
      <DataTable
        label="Labs"
        columns={columns}
        rows={labs}
        actions={[deleteAction()]}
        toolbar={
          <FileButton
            icon={Upload}
            accept=".tierlab"
            busy={upload.isPending}
            onFile={upload.mutate}
          >
            Import
          </FileButton>
        }
        empty={
          <EmptyState
            icon={FlaskConical}
            title="No labs yet"
            hint="Create one from a scenario below."
          />
        }
      />
      <ScenarioGallery {...scenarios} />
      {exercises && <ExerciseList exercises={exercises} />}
      <RoutedDialogs items={labs} itemDialogs={{ delete: DeleteLabDialog }} />
    </>
  );
}
