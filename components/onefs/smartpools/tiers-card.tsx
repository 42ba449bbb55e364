import type { ReactNode } from 'react';
import { Plus, Trash2 } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { CheckboxGroup } from '@/components/ui/form/choices';
import { TextField, namedOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Card } from '@/components/ui/layout';
import type { TierView } from '@/engine/systems/onefs/views/smartpools';
import { freeName } from '@/lib/protocol/format';
import { useView, type OnefsCommand } from '../api';

function CreateTierDialog(): ReactNode {
  const draft = useDraft({ name: freeName('tier', useView('tiers')), nodePools: [] as string[] });
  return (
    <CommandDialog<OnefsCommand>
      title="Create Tier"
      command={{ type: 'tier.create', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`${draft.values.name} has been created.`}
    >
      <TextField label="Name" {...draft.bind('name')} />
      <CheckboxGroup
        label="Node pools"
        options={namedOptions(useView('node-pools'))}
        {...draft.bind('nodePools')}
      />
    </CommandDialog>
  );
}

function DeleteTierDialog({ item: { id, name } }: { item: TierView }): ReactNode {
  return (
    <DeleteDialog<OnefsCommand>
      noun="Tier"
      name={name}
      command={{ type: 'tier.delete', tier: id }}
      consequence="Its node pools and their data stay."
    />
  );
}

export function TiersCard(): ReactNode {
  const tiers = useView('tiers');
  const create = (
    <Button
      icon={Plus}
      to={dialogParams('create-tier')}
      runs="tier.create"
      refusal={useView('system').refusals.smartPools}
    >
      Create Tier
    </Button>
  );
  return (
    <Card title="Tiers" actions={create}>
      {tiers.length === 0 && (
        <p className="text-muted">
          There is none. A tier lets one policy target several node pools.
        </p>
      )}
      {tiers.map(({ id, name, nodePools, refusals }) => (
        <div key={id} className="flex items-center gap-4 rounded-md border px-3 py-1.5">
          <h3 className="font-medium wrap-anywhere">{name}</h3>
          <p className="flex-1 wrap-anywhere text-muted">
            {nodePools.map((pool) => pool.name).join(', ') || 'No node pools'}
          </p>
          <Button
            icon={Trash2}
            aria-label={`Delete tier ${name}`}
            to={dialogParams('delete-tier', id)}
            runs="tier.delete"
            refusal={refusals.delete}
          >
            Delete
          </Button>
        </div>
      ))}
      <RoutedDialogs
        items={tiers}
        dialogs={{ 'create-tier': CreateTierDialog }}
        itemDialogs={{ 'delete-tier': DeleteTierDialog }}
      />
    </Card>
  );
}
