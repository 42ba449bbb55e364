'use client';

import type { ReactNode } from 'react';
import { Combine, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs, UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox } from '@/components/ui/form/choices';
import { SelectField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState } from '@/components/ui/layout';
import { deleteAction } from '@/components/ui/table/actions';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { CompatibilityView } from '@/engine/systems/onefs/views/smartpools';
import { useView, type OnefsCommand } from '../api';
import { SmartPoolsPage } from './smartpools-page';

const TITLE = 'Create SSD Compatibility';
const RULE =
  'An SSD compatibility merges two node pools of one model that differ only in their SSDs.';

const columns: Column<CompatibilityView>[] = [
  textColumn('Merged Pool', ({ name }) => name, { wraps: true }),
  textColumn('Its Nodes', ({ lnns }) => lnns.join(', '), { wraps: true }),
  textColumn('Now Part Of', ({ nodePool }) => nodePool.name, { wraps: true }),
];
const actions = [
  deleteAction<CompatibilityView>('compatibility.delete', ({ refusals }) => refusals.delete),
];

function CreateDialog(): ReactNode {
  const pools = useView('node-pools');
  const pairs = pools.flatMap((kept) =>
    pools.filter(({ id }) => kept.compatibleIds.includes(id)).map((merged) => ({ kept, merged })),
  );
  const draft = useDraft({ pair: 0, align: false });
  const chosen = pairs.at(draft.values.pair);
  if (!chosen)
    return <UnavailableDialog title={TITLE} reason={`${RULE} This cluster has no such pair.`} />;
  const { kept, merged } = chosen;
  return (
    <CommandDialog<OnefsCommand>
      title={TITLE}
      submitLabel="Merge"
      command={{
        type: 'compatibility.create',
        nodePools: [kept.id, merged.id],
        align: draft.values.align,
      }}
      doneMessage={`${merged.name} is now part of ${kept.name}.`}
    >
      <SelectField
        label="Node pools"
        options={pairs.map((each, value) => ({
          value,
          label: `Merge ${each.merged.name} into ${each.kept.name}`,
        }))}
        {...draft.bind('pair')}
      />
      <Checkbox
        label="Align their settings"
        hint={`${merged.name} takes the protection, tier and L3 setting of ${kept.name}.`}
        {...draft.bind('align')}
      />
    </CommandDialog>
  );
}

function SplitDialog({ item: { id, name, nodePool } }: { item: CompatibilityView }): ReactNode {
  return (
    <DeleteDialog<OnefsCommand>
      noun="Compatibility"
      name={`The compatibility of ${name}`}
      command={{ type: 'compatibility.delete', compatibility: id }}
      consequence={`Its nodes leave ${nodePool.name}, and are a pool again.`}
    />
  );
}

export function CompatibilitiesPage(): ReactNode {
  const compatibilities = useView('compatibilities');
  return (
    <SmartPoolsPage
      tab="compatibilities"
      help={`${RULE} Their protection and L3 settings must be aligned.`}
    >
      <DataTable
        label="SSD compatibilities"
        columns={columns}
        rows={compatibilities}
        actions={actions}
        toolbar={
          <Button
            variant="primary"
            icon={Plus}
            to={dialogParams('create')}
            runs="compatibility.create"
          >
            Create
          </Button>
        }
        empty={<EmptyState icon={Combine} title="No SSD compatibilities" hint={RULE} />}
      />
      <RoutedDialogs
        items={compatibilities}
        dialogs={{ create: CreateDialog }}
        itemDialogs={{ delete: SplitDialog }}
      />
    </SmartPoolsPage>
  );
}
