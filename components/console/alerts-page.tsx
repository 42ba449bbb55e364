'use client';

import { useMemo, type ReactNode } from 'react';
import { BellOff, Check, ListTree } from 'lucide-react';
import { useCommand, useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { useTimeFormat, type TimeFormat } from '@/components/browser/time-format';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { EmptyState, Fact, Facts, Page } from '@/components/ui/layout';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { linkColumn, textColumn, timeColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { toastError } from '@/components/ui/toaster';
import type { AlertView } from '@/engine/core/alerts';
import { yesNo } from '@/lib/protocol/format';
import { SeverityStatus, severityColumn } from './severity';

const stateOf = (alert: AlertView): string => (alert.active ? 'Active' : 'Inactive');

function alertColumns(time: TimeFormat): Column<AlertView>[] {
  return [
    severityColumn,
    timeColumn('Time', (alert) => alert.raisedAt, time),
    linkColumn('Message', (alert) => alert.message),
    textColumn('State', stateOf),
    textColumn('Acknowledged', (alert) => yesNo(alert.acknowledged)),
  ];
}

function AlertDetails({ item: alert }: { item: AlertView }): ReactNode {
  const time = useTimeFormat();
  return (
    <Dialog title="Alert Details" size="medium">
      <DialogBody>
        <Facts>
          <Fact label="Severity">
            <SeverityStatus severity={alert.severity} />
          </Fact>
          <Fact label="Time">{time.full(alert.raisedAt)}</Fact>
          <Fact label="State">{stateOf(alert)}</Fact>
          <Fact label="Message">{alert.message}</Fact>
          {alert.resolution && <Fact label="What to do">{alert.resolution}</Fact>}
        </Facts>
      </DialogBody>
      <CloseFooter />
    </Dialog>
  );
}

function DeleteAlert({ item }: { item: AlertView }): ReactNode {
  return (
    <DeleteDialog<CommonCommand>
      noun="Alert"
      name={`“${item.message}”`}
      command={{ type: 'alert.delete', alert: item.id }}
      consequence="The event log keeps its record."
    />
  );
}

export function AlertsPage(): ReactNode {
  const alerts = useCommonView('alerts');
  const time = useTimeFormat();
  const columns = useMemo(() => alertColumns(time), [time]);
  const command = useCommand<CommonCommand>();
  const actions: RowAction<AlertView>[] = [
    { ...propertiesAction('Details'), icon: ListTree },
    {
      label: 'Acknowledge',
      icon: Check,
      runs: 'alert.acknowledge',
      refusal: (alert) => alert.refusals.acknowledge,
      run: ({ id }) =>
        command.mutate({ type: 'alert.acknowledge', alert: id }, { onError: toastError }),
    },
    deleteAction('alert.delete', (alert) => alert.refusals.delete),
  ];
  return (
    <Page
      title="Alerts"
      help="An alert is active while its cause lasts. An object's health is that of its worst active alert."
    >
      <DataTable
        label="Alerts"
        columns={columns}
        rows={alerts}
        nameOf={(alert) => alert.message}
        actions={actions}
        empty={<EmptyState icon={BellOff} title="No alerts" hint="Nothing needs your attention." />}
      />
      <RoutedDialogs
        items={alerts}
        itemDialogs={{ properties: AlertDetails, delete: DeleteAlert }}
      />
    </Page>
  );
}
