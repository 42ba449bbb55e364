import { useMemo, useState, type ReactNode } from 'react';
import { useSuspenseQuery } from '@tanstack/react-query';
import { Eraser, Inbox } from 'lucide-react';
import { useLabChange } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { api, queries } from '@/components/browser/queries';
import { useTimeFormat, type TimeFormat } from '@/components/browser/time-format';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/form/choices';
import { EmptyState } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import { Status, type Tone } from '@/components/ui/status';
import { textColumn, timeColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { LoggedRequest } from '@/lib/protocol/lab';

/** A read changes nothing, so no event announces it. */
const REFRESH_MS = 1000;
const SHORT_LENGTH = 110;

function outcomeOf({ unsupported, refused }: LoggedRequest): { tone: Tone; label: string } {
  if (unsupported) return { tone: 'warn', label: 'Not supported' };
  return refused ? { tone: 'bad', label: 'Refused' } : { tone: 'good', label: 'OK' };
}

function Request({ request, body, detail }: LoggedRequest): ReactNode {
  const isShort = request.length <= SHORT_LENGTH;
  const rest = [isShort ? null : request, body].filter(Boolean).join('\n\n');
  return (
    <div className="wrap-anywhere">
      {rest === '' ? (
        <span className="font-mono text-xs">{request}</span>
      ) : (
        <details className="font-mono text-xs">
          <summary className="py-1">
            {isShort ? request : `${request.slice(0, SHORT_LENGTH)}…`}
          </summary>
          <pre className="my-1 rounded-md bg-raised p-2 whitespace-pre-wrap">{rest}</pre>
        </details>
      )}
      {detail && <p className="text-xs text-muted">{detail}</p>}
    </div>
  );
}

function requestColumns(time: TimeFormat): Column<LoggedRequest>[] {
  return [
    timeColumn('Time', (row) => row.at, time),
    textColumn('User', (row) => row.user ?? ''),
    textColumn('Request', (row) => [row.request, row.body, row.detail].filter(Boolean).join(' '), {
      wraps: true,
      cell: Request,
    }),
    textColumn('Status', (row) => (row.via === 'cli' ? `exit ${row.status}` : String(row.status))),
    textColumn('Outcome', (row) => outcomeOf(row).label, {
      cell: (row) => <Status tone={outcomeOf(row).tone}>{outcomeOf(row).label}</Status>,
    }),
    textColumn('Commands', (row) => row.commands.join(', '), {
      hiddenByDefault: true,
      wraps: true,
    }),
  ];
}

export function RequestLog(): ReactNode {
  const { data: requests } = useSuspenseQuery({
    ...queries.requests(useLabIdentity().id),
    refetchInterval: REFRESH_MS,
  });
  const time = useTimeFormat();
  const columns = useMemo(() => requestColumns(time), [time]);
  const [isNarrowed, setNarrowed] = useState(false);
  const clear = useLabChange((id) => api.clearRequests(id));
  return (
    <>
      <ErrorNotice error={clear.error} />
      <DataTable
        label="Requests"
        columns={columns}
        rows={isNarrowed ? requests.filter(({ unsupported }) => unsupported) : requests}
        toolbar={
          <>
            <Button icon={Eraser} busy={clear.isPending} onClick={() => clear.mutate()}>
              Clear
            </Button>
            <Checkbox
              label="Only what is not supported"
              className="ml-2"
              value={isNarrowed}
              onChange={setNarrowed}
            />
          </>
        }
        empty={
          <EmptyState
            icon={Inbox}
            title={
              isNarrowed && requests.length > 0
                ? 'Everything that was sent is supported'
                : 'No requests yet'
            }
            hint="The latest 500 from the vendor's REST API and command line are listed here."
          />
        }
      />
    </>
  );
}
