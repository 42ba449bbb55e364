import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { Activity, Pencil, Plus, Square } from 'lucide-react';
import { useCommand, useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { closeTool, toolParams, useToolItem } from '@/components/browser/tools';
import { Button } from '@/components/ui/button';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { EmptyState } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import {
  numberColumn,
  percentColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { toastError } from '@/components/ui/toaster';
import { GB, withArticle } from '@/engine/core/units';
import { PROFILES } from '@/engine/workload/profiles';
import type { WorkloadView } from '@/engine/workload/views';
import { NO_VALUE, formatNumber, formatPercent } from '@/lib/protocol/format';
import { Bottlenecks, useBottlenecks } from '../bottlenecks';
import { WorkloadEditor } from './workload-editor';

const NEW_WORKLOAD = 'new';

function profileOf({ profile, trace }: WorkloadView): string {
  if (!trace) return PROFILES[profile].label;
  const share = formatPercent(Math.floor(100 * (trace.passes % 1)) / 100);
  const playing = trace.loops
    ? `pass ${formatNumber(Math.floor(trace.passes) + 1)}, ${share}`
    : share;
  return `Trace ${trace.name} (${{ playing, ended: 'ended', missing: 'not on this server' }[trace.state]})`;
}

type Row = WorkloadView & { bottleneck?: string };

const columns: Column<Row>[] = [
  textColumn('Target', ({ target }) => target.name, { wraps: true }),
  textColumn('Profile', profileOf, { wraps: true }),
  numberColumn('Mean IOPS', ({ iops }) => iops),
  numberColumn('IOPS Now', ({ servedIops }) => servedIops, {
    cell: ({ servedIops, offeredIops }) =>
      servedIops < offeredIops ? (
        <Status tone="warn">{`${formatNumber(servedIops)} of ${formatNumber(offeredIops)}`}</Status>
      ) : (
        formatNumber(servedIops)
      ),
  }),
  percentColumn('Reads', ({ readShare }) => readShare),
  numberColumn('I/O Size', ({ ioSizeKB }) => ioSizeKB, {
    unit: 'KB',
    text: ({ ioSizeKB }) => `${ioSizeKB} KB`,
  }),
  sizeColumn('Working Set', ({ workingSetGB }) => workingSetGB * GB),
  numberColumn('Skew', ({ skew }) => skew, {
    text: ({ skew, trace }) => (trace ? NO_VALUE : formatNumber(skew, 1)),
  }),
  percentColumn('Sequential', ({ sequentialShare }) => sequentialShare),
  numberColumn('Queue Depth', ({ queueDepth }) => queueDepth, { hiddenByDefault: true }),
  numberColumn('Burstiness', ({ burstiness }) => burstiness, {
    hiddenByDefault: true,
    text: ({ burstiness, trace }) => (trace ? NO_VALUE : formatNumber(burstiness, 2)),
  }),
  textColumn('Bottleneck', ({ bottleneck }) => bottleneck ?? NO_VALUE, {
    wraps: true,
    hiddenByDefault: true,
  }),
];

/** The dialog is centred, so its buttons would move whenever a line came or went. */
function NeverShrinks({ children }: { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current!;
    const observer = new ResizeObserver(() => {
      element.style.minHeight = `${element.getBoundingClientRect().height}px`;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={box} className="-mt-4">
      {children}
    </div>
  );
}

export function WorkloadsTool(): ReactNode {
  const workloads = useCommonView('workloads');
  const { noun, refusals } = useCommonView('workload-targets');
  const messages = new Map(useBottlenecks().map(({ id, message }) => [id, message]));
  const rows = workloads.map((each): Row => ({
    ...each,
    bottleneck: messages.get(each.target.id),
  }));
  const item = useToolItem();
  const edited = workloads.find(({ id, trace }) => id === item && !trace);
  const command = useCommand<CommonCommand>();
  const actions: RowAction<Row>[] = [
    {
      label: 'Edit',
      icon: Pencil,
      to: ({ id }) => toolParams('workloads', id),
      refusal: ({ trace }) => trace && { detail: 'A trace plays as it was recorded.' },
    },
    {
      label: 'Stop',
      icon: Square,
      run: ({ id }) =>
        command.mutate({ type: 'workload.stop', workload: id }, { onError: toastError }),
    },
  ];

  return (
    <>
      <Dialog title="Workloads" size="wide" onClose={closeTool}>
        <DialogBody>
          <p className="text-muted">
            A workload stands for a host that sends I/O. A saturated array serves less than the host
            asks for.
          </p>
          <DataTable
            label="Workloads"
            columns={columns}
            rows={rows}
            nameOf={({ target }) => `workload on ${target.name}`}
            actions={actions}
            toolbar={
              <Button
                variant="primary"
                icon={Plus}
                to={toolParams('workloads', NEW_WORKLOAD)}
                refusal={refusals.start}
              >
                Start Workload
              </Button>
            }
            empty={
              <EmptyState
                icon={Activity}
                title="No workload is running"
                hint={
                  refusals.start?.detail ??
                  `Start one on ${withArticle(noun)} to see the caches and tiers at work.`
                }
              />
            }
          />
          <NeverShrinks>
            <Bottlenecks place="workloads" />
          </NeverShrinks>
        </DialogBody>
        <CloseFooter onClose={closeTool} />
      </Dialog>
      {(edited || (item === NEW_WORKLOAD && !refusals.start)) && (
        <WorkloadEditor key={item} workload={edited} />
      )}
    </>
  );
}
