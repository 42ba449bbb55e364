import type { ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { downloadCsv, downloadFile } from '@/components/browser/download';
import { setParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { toolParams } from '@/components/browser/tools';
import { Progress } from '@/components/ui/bars';
import { Button } from '@/components/ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/components/ui/dialog/dialog';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { csvRows } from '@/lib/client/comparison-report';
import { formatPercent } from '@/lib/protocol/format';
import { SideBySide } from './side-by-side';
import { SizingCurve } from './sizing-curve';

const POLL_MS = 400;

export function ResultDialog({ id }: { id: string }): ReactNode {
  const { data: comparison, error } = useQuery({
    ...queries.comparison(id),
    refetchInterval: ({ state }) =>
      state.data?.state === 'running' && !state.error ? POLL_MS : false,
  });
  const { state = 'running', progress = 0, result, error: cause } = comparison ?? {};
  const isRunning = state === 'running' && !error;
  const close = (): void => {
    // One that has just ended needs no cancelling.
    if (isRunning) api.deleteComparison(id).catch(() => {});
    setParams(toolParams('compare'));
  };
  const title = { compare: 'Side by Side', sizing: 'FAST Cache Sizing', none: 'Comparison' }[
    result?.kind ?? 'none'
  ];

  return (
    <Dialog title={title} size={result ? 'wide' : 'small'} onClose={close}>
      <DialogBody>
        <ErrorNotice error={error} />
        {cause && <Notice tone="bad">{cause}</Notice>}
        {isRunning && (
          <>
            <p role="status">Running: {formatPercent(progress)}</p>
            <Progress label="Comparison progress" percent={Math.floor(100 * progress)} />
          </>
        )}
        {result && (
          <>
            <p className="wrap-anywhere text-muted">{result.load}.</p>
            {result.notes.map((note) => (
              <Notice key={note} tone="info">
                {note}
              </Notice>
            ))}
            {result.kind === 'compare' ? (
              <SideBySide outcomes={result.outcomes} />
            ) : (
              <SizingCurve points={result.points} />
            )}
          </>
        )}
      </DialogBody>
      <DialogFooter>
        {result && (
          <>
            <Button icon={Download} onClick={() => downloadCsv(title, csvRows(result))}>
              CSV
            </Button>
            <Button
              icon={Download}
              onClick={() => downloadFile(JSON.stringify(result, null, 2), title, 'json')}
            >
              JSON
            </Button>
          </>
        )}
        <Button onClick={close}>{isRunning ? 'Cancel' : 'Close'}</Button>
      </DialogFooter>
    </Dialog>
  );
}
