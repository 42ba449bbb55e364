'use client';

import type { ReactNode } from 'react';
import { Database, Gauge, Play, Square, Zap } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { dialogParams, setParams, useParam } from '@/components/browser/location';
import { latencyColumn } from '@/components/console/load-columns';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Card, EmptyState, Page } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { toastError } from '@/components/ui/toaster';
import type { AwaReport } from '@/engine/systems/ontap/awa/report';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import { AddCacheWizard } from '../aggregates/add-cache-wizard';
import { useView, type OntapCommand } from '../api';
import { VERDICTS } from '../awa-verdict';
import { busyColumn, cacheColumn, typeColumn } from '../columns';
import { Report } from './report';

type Row = AggregateView & { report?: AwaReport };

const NOT_RUNNING = { tone: 'idle', label: 'Not running' } as const;
const statusOf = ({ report }: Row) => (report ? VERDICTS[report.verdict] : NOT_RUNNING);

const columns: Column<Row>[] = [
  textColumn('Name', ({ name }) => name, { wraps: true }),
  typeColumn,
  cacheColumn,
  busyColumn,
  latencyColumn(),
  textColumn('AWA', (row) => statusOf(row).label, {
    cell: (row) => <Status tone={statusOf(row).tone}>{statusOf(row).label}</Status>,
  }),
];

function StopDialog({ item: { id, name } }: { item: AggregateView }): ReactNode {
  return (
    <CommandDialog<OntapCommand>
      title="Stop AWA"
      submitLabel="Stop"
      isDestructive
      command={{ type: 'awa.stop', aggregate: id }}
    >
      <p>
        Stop analyzing <strong>{name}</strong>? All that AWA has collected is lost.
      </p>
    </CommandDialog>
  );
}

function Analysis({ row: { id, name, report, refusals } }: { row: Row }): ReactNode {
  const command = useCommand<OntapCommand>();
  const actions = (
    <>
      <Button icon={Square} to={dialogParams('stop', id)} runs="awa.stop">
        Stop AWA
      </Button>
      <Button
        variant="primary"
        icon={Zap}
        to={dialogParams('add-cache', id)}
        runs="aggregate.addCache"
        refusal={refusals.addCache}
      >
        Add Cache
      </Button>
    </>
  );
  return (
    <Card title={`Analysis of ${name}`} actions={report && actions}>
      {report ? (
        <Report report={report} />
      ) : (
        <EmptyState
          icon={Gauge}
          title={`AWA is not running on ${name}`}
          hint="Start it, then skip the lab's clock past a peak of the load. A day is a good run."
        >
          <Button
            variant="primary"
            icon={Play}
            runs="awa.start"
            refusal={refusals.startAwa}
            busy={command.isPending}
            onClick={() =>
              command.mutate({ type: 'awa.start', aggregate: id }, { onError: toastError })
            }
          >
            Start AWA
          </Button>
        </EmptyState>
      )}
    </Card>
  );
}

export function AwaPage(): ReactNode {
  const reports = useView('awa');
  const rows = useView('aggregates').map((aggregate): Row => ({
    ...aggregate,
    report: reports.find(({ id }) => id === aggregate.id),
  }));
  const wanted = useParam('aggregate');
  const shown = rows.find(({ id }) => id === wanted) ?? rows.at(0);
  const selection = {
    nameOf: ({ name }: Row) => name,
    isSelected: ({ id }: Row) => id === shown?.id,
    select: (row: Row | null) => row && setParams({ aggregate: row.id }, { replace: true }),
  };
  return (
    <Page
      title="Cache Sizing"
      help="The Automated Workload Analyzer (AWA) runs an aggregate's real I/O through models of caches of many sizes, under the default policy. It looks at the last week, and sizes for the peak."
    >
      {shown ? (
        <>
          <div className="overflow-hidden rounded-lg border bg-surface">
            <Grid label="Aggregates" columns={columns} rows={rows} selection={selection} />
          </div>
          <Analysis row={shown} />
        </>
      ) : (
        <EmptyState icon={Database} title="There is no aggregate to analyze" />
      )}
      <RoutedDialogs items={rows} itemDialogs={{ stop: StopDialog, 'add-cache': AddCacheWizard }} />
    </Page>
  );
}
