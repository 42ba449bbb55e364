'use client';

import type { ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { FlaskConical, Plus } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { DialogHost } from '@/components/ui/dialog/dialog-host';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Loading, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { deleteAction } from '@/components/ui/table/actions';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { formatNumber } from '@/lib/client/format';
import { dialogParams } from '@/lib/client/location';
import { queries } from '@/lib/client/queries';
import { timeFormat } from '@/lib/client/time-format';
import { consolePath, type Lab } from '@/lib/labs/lab';
import type { ScenarioSummary } from '@/lib/labs/scenarios';
import { Bar } from '../bar';
import { CreateLabDialog, DeleteLabDialog } from './lab-dialogs';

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
    text: ({ clock }) => (clock.speed === 0 ? 'Paused' : `${formatNumber(clock.speed)}×`),
  }),
  numberColumn('Seed', (lab) => lab.seed, { text: (lab) => String(lab.seed) }),
  textColumn('ID', (lab) => lab.id),
];

export function LabsPage(): ReactNode {
  const labs = useQuery({ ...queries.labs(), refetchInterval: POLL_MS });
  const scenarios = useQuery(queries.scenarios());
  const error = labs.error ?? scenarios.error;
  return (
    <>
      <Bar />
      <DialogHost>
        <main className="overflow-y-auto">
          <div className="mx-auto max-w-6xl">
            <Page
              title="Labs"
              help="A lab is one emulated array with its own clock, workloads and history. Labs share nothing, and all survive a restart."
            >
              <ErrorNotice error={error} />
              {labs.data && scenarios.data ? (
                <Contents labs={labs.data} scenarios={scenarios.data} />
              ) : (
                !error && <Loading />
              )}
            </Page>
          </div>
        </main>
      </DialogHost>
    </>
  );
}

function Contents({ labs, scenarios }: { labs: Lab[]; scenarios: ScenarioSummary[] }): ReactNode {
  return (
    <>
      <DataTable
        label="Labs"
        columns={columns}
        rows={labs}
        actions={[deleteAction()]}
        empty={
          <EmptyState
            icon={FlaskConical}
            title="No labs yet"
            hint="Create one from a scenario below."
          />
        }
      />
      <h2 className="mt-2 text-base font-semibold">Start from a scenario</h2>
      <ul aria-label="Scenarios" className="grid grid-cols-3 gap-4">
        {scenarios.map(({ name, title = name, description, model }) => (
          <li
            key={name}
            className="flex flex-col items-start gap-2 rounded-lg border bg-surface p-4"
          >
            <div>
              <h3 className="font-semibold">{title}</h3>
              <p className="text-xs text-muted">
                {model} · {name}
              </p>
            </div>
            <p className="mb-1 flex-1 text-muted">{description}</p>
            <Button
              icon={Plus}
              aria-label={`Create lab from ${title}`}
              to={dialogParams('create', name)}
            >
              Create lab
            </Button>
          </li>
        ))}
      </ul>
      <RoutedDialogs items={labs} itemDialogs={{ delete: DeleteLabDialog }} />
      <RoutedDialogs
        items={scenarios.map((scenario) => ({ ...scenario, id: scenario.name }))}
        itemDialogs={{ create: CreateLabDialog }}
      />
    </>
  );
}
