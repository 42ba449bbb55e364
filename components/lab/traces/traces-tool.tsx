import type { ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { AudioWaveform, Play, Trash2, Upload } from 'lucide-react';
import { setParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { closeTool, toolParams, useToolItem } from '@/components/browser/tools';
import { RemovalDialog } from '@/components/lab/removal-dialog';
import { Button } from '@/components/ui/button';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { EmptyState, Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Warnings } from '@/components/ui/notice';
import {
  numberColumn,
  percentColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { formatSpan } from '@/lib/protocol/format';
import type { TraceSummary } from '@/lib/protocol/trace';
import { RunTraceDialog } from './run-trace-dialog';
import { UploadDialog } from './upload-dialog';

const UPLOAD = 'upload';
const DELETE = 'delete-';

const columns: Column<TraceSummary>[] = [
  textColumn('Name', ({ name }) => name, {
    wraps: true,
    cell: ({ id, name }) => <Link to={toolParams('traces', id)}>{name}</Link>,
  }),
  textColumn('Format', ({ format }) => format),
  numberColumn('Requests', ({ requests }) => requests),
  numberColumn('Span', ({ spanMs }) => spanMs, {
    unit: 'ms',
    text: ({ spanMs }) => formatSpan(spanMs),
  }),
  percentColumn('Reads', ({ reads, requests }) => reads / requests),
  sizeColumn('Working Set', ({ workingSetBytes }) => workingSetBytes),
  numberColumn('Volumes', ({ volumeCount }) => volumeCount),
  textColumn('ID', ({ id }) => id, { hiddenByDefault: true }),
];

const actions: RowAction<TraceSummary>[] = [
  { label: 'Preview and Run', icon: Play, to: ({ id }) => toolParams('traces', id) },
  { label: 'Delete', icon: Trash2, to: ({ id }) => toolParams('traces', DELETE + id) },
];

const backToList = (): void => setParams(toolParams('traces'));

export function TracesTool(): ReactNode {
  const { data: list, error } = useQuery(queries.traces());
  const item = useToolItem();
  const chosen = list?.items.find(({ id }) => id === item);
  const doomed = list?.items.find(({ id }) => DELETE + id === item);
  return (
    <>
      <Dialog title="Traces" size="wide" onClose={closeTool}>
        <DialogBody>
          <p className="text-muted">
            A trace is a record of a real host&apos;s I/O. Every lab on this server can play it.
          </p>
          <ErrorNotice error={error} />
          <Warnings warnings={list?.errors} />
          {list ? (
            <DataTable
              label="Traces"
              columns={columns}
              rows={list.items}
              actions={actions}
              toolbar={
                <Button variant="primary" icon={Upload} to={toolParams('traces', UPLOAD)}>
                  Upload Trace
                </Button>
              }
              empty={
                <EmptyState
                  icon={AudioWaveform}
                  title="No traces yet"
                  hint="Upload the output of blkparse, an fio log, a CSV file or one of the public trace formats."
                />
              }
            />
          ) : (
            !error && <Loading />
          )}
        </DialogBody>
        <CloseFooter onClose={closeTool} />
      </Dialog>
      {item === UPLOAD && <UploadDialog onClose={backToList} />}
      {chosen && <RunTraceDialog key={chosen.id} summary={chosen} onClose={backToList} />}
      {doomed && (
        <RemovalDialog
          noun="Trace"
          name={doomed.name}
          consequence="A checkpoint that was playing it will wait until it is uploaded again."
          remove={() => api.deleteTrace(doomed.id)}
          onClose={backToList}
        />
      )}
    </>
  );
}
