'use client';

import type { ReactNode } from 'react';
import { ListFilter, Play, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog } from '@/components/console/job-progress';
import { Button } from '@/components/ui/button';
import { DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { FieldGrid, SelectField, plainOptions } from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Card, EmptyState } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';
import { deleteAction, propertiesAction } from '@/components/ui/table/actions';
import { linkColumn, numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import { STRATEGY_LABELS, describeFilter } from '@/engine/systems/onefs/terms';
import type { PolicyView } from '@/engine/systems/onefs/views/smartpools';
import { NO_VALUE, capitalize } from '@/lib/protocol/format';
import { useView, type OnefsCommand } from '../api';
import { PATTERN_OPTIONS, STRATEGY_OPTIONS, useTargets } from '../fields';
import { StartJobDialog } from '../job-dialogs';
import { PolicyDialog } from './policy-dialog';
import { SmartPoolsPage } from './smartpools-page';

const columns: Column<PolicyView>[] = [
  numberColumn('Order', ({ applyOrder }) => applyOrder, { alignRight: false }),
  linkColumn('Name', ({ name }) => name),
  textColumn('Filter', ({ filter }) => describeFilter(filter), { wraps: true }),
  textColumn('Target', ({ actions }) => actions.target ?? NO_VALUE, { wraps: true }),
  textColumn('SSD Strategy', ({ actions }) =>
    actions.ssdStrategy ? STRATEGY_LABELS[actions.ssdStrategy] : NO_VALUE,
  ),
  textColumn('Access', ({ actions }) => capitalize(actions.accessPattern ?? NO_VALUE), {
    needsWidth: true,
  }),
  numberColumn('Matches', ({ matches }) => matches.length),
];
const actions = [propertiesAction<PolicyView>('Edit'), deleteAction<PolicyView>('policy.delete')];

function DeletePolicyDialog({ item: { id, name } }: { item: PolicyView }): ReactNode {
  return (
    <DeleteDialog<OnefsCommand>
      noun="Policy"
      name={name}
      command={{ type: 'policy.delete', policy: id }}
      consequence="Files stay as they are until the next SmartPools job."
    />
  );
}

function DefaultPolicyCard(): ReactNode {
  const draft = useDraft(useView('default-policy'));
  return (
    <Card title="Default policy">
      <ApplyForm<OnefsCommand>
        draft={draft}
        command={{ type: 'defaultPolicy.modify', ...draft.changes }}
      >
        <FieldGrid columns={3}>
          <SelectField
            label="Default target"
            options={plainOptions(useTargets())}
            {...draft.bind('target')}
          />
          <SelectField
            label="Default SSD strategy"
            options={STRATEGY_OPTIONS}
            {...draft.bind('ssdStrategy')}
          />
          <SelectField
            label="Default access pattern"
            options={PATTERN_OPTIONS}
            {...draft.bind('accessPattern')}
          />
        </FieldGrid>
      </ApplyForm>
    </Card>
  );
}

export function PoliciesPage(): ReactNode {
  const policies = useView('policies');
  const pending = useView('datasets').filter(({ isPending }) => isPending);
  const unlicensed = useView('system').refusals.smartPools;
  return (
    <SmartPoolsPage
      tab="policies"
      help="The first policy that matches applies, and the default policy fills in what it leaves out. Files that exist change when the SmartPools job runs."
    >
      {pending.length > 0 && (
        <Notice tone="info">
          The next SmartPools job will change {pending.map(({ name }) => name).join(', ')}.
        </Notice>
      )}
      <DataTable
        label="File pool policies"
        columns={columns}
        rows={policies}
        actions={actions}
        toolbar={
          <>
            <Button
              variant="primary"
              icon={Plus}
              to={dialogParams('create')}
              runs="policy.create"
              refusal={unlicensed}
            >
              Create
            </Button>
            <Button icon={Play} to={dialogParams('start')} runs="job.start" refusal={unlicensed}>
              Run SmartPools
            </Button>
          </>
        }
        empty={
          <EmptyState
            icon={ListFilter}
            title="No file pool policies"
            hint="The default policy applies to every file."
          />
        }
      />
      <DefaultPolicyCard />
      <RoutedDialogs
        items={policies}
        dialogs={{ create: PolicyDialog, start: StartJobDialog, job: JobDialog }}
        itemDialogs={{ properties: PolicyDialog, delete: DeletePolicyDialog }}
      />
    </SmartPoolsPage>
  );
}
