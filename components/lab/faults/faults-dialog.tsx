import type { ReactNode } from 'react';
import { ListX, LogOut, Plus, Trash2 } from 'lucide-react';
import { useCommand, useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { closeTool, toolParams, useToolItem } from '@/components/browser/tools';
import { Button } from '@/components/ui/button';
import { CloseFooter, Dialog } from '@/components/ui/dialog/dialog';
import { EmptyState } from '@/components/ui/layout';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { Tabs } from '@/components/ui/tabs';
import { toastDone, toastError } from '@/components/ui/toaster';
import type { FaultRule } from '@/engine/core/rule-types';
import { SECOND_MS } from '@/engine/core/units';
import { formatDuration } from '@/lib/protocol/format';
import { AddRuleDialog } from './add-rule-dialog';

const NEW_RULE = 'new-rule';

/** The system's own faults, beside the rules that work on every system. */
export function FaultsDialog({ children }: { children: ReactNode }): ReactNode {
  const isAdding = useToolItem() === NEW_RULE;
  return (
    <>
      <Dialog title="Faults" size="large" onClose={closeTool}>
        <Tabs
          label="Faults"
          place="tool"
          tabs={[
            { id: 'array', label: 'Array', content: children },
            { id: 'rules', label: 'Rules', content: <Rules /> },
          ]}
        />
        <CloseFooter onClose={closeTool} />
      </Dialog>
      {isAdding && <AddRuleDialog />}
    </>
  );
}

function describeMatch(rule: FaultRule): string {
  if (rule.kind === 'request')
    return [rule.method, rule.path, rule.command].filter(Boolean).join(' ');
  return rule.task === null ? `Job ${rule.job}` : `Job ${rule.job}, task ${rule.task}`;
}

function describeEffect(rule: FaultRule): string {
  if (rule.kind === 'request')
    return [rule.delayMs && `Delay ${rule.delayMs} ms`, rule.status && `Refuse with ${rule.status}`]
      .filter(Boolean)
      .join(', ');
  if (rule.kind === 'failJob') return 'Fail';
  return rule.stallMs === null
    ? 'Stall until removed'
    : `Stall for ${formatDuration(rule.stallMs / SECOND_MS)}`;
}

const columns: Column<FaultRule>[] = [
  textColumn('ID', ({ id }) => id),
  textColumn('Matches', describeMatch, { wraps: true }),
  textColumn('Effect', describeEffect),
  numberColumn('To Skip', ({ skip }) => skip),
  numberColumn('Times Left', ({ remaining }) => remaining),
];

function Rules(): ReactNode {
  const command = useCommand<CommonCommand>();
  const actions: RowAction<FaultRule>[] = [
    {
      label: 'Remove',
      icon: Trash2,
      run: ({ id }) => command.mutate({ type: 'fault.remove', rule: id }, { onError: toastError }),
    },
  ];
  const expire = (): void =>
    command.mutate(
      { type: 'fault.expireLogins' },
      { onSuccess: () => toastDone('Every login has been expired.'), onError: toastError },
    );
  return (
    <DataTable
      label="Fault rules"
      columns={columns}
      rows={useCommonView('fault-rules')}
      actions={actions}
      toolbar={
        <>
          <Button variant="primary" icon={Plus} to={toolParams('faults', NEW_RULE)}>
            Add Rule
          </Button>
          <Button icon={LogOut} onClick={expire}>
            Expire Logins
          </Button>
        </>
      }
      empty={
        <EmptyState
          icon={ListX}
          title="No fault rules"
          hint="A rule refuses or delays the next matching requests, or fails or stalls the next matching jobs."
        />
      }
    />
  );
}
