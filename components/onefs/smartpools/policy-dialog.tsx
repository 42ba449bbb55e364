import type { ReactNode } from 'react';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  optionsOf,
  plainOptions,
  type Option,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import type { AccessPattern, Criterion, SsdStrategy } from '@/engine/systems/onefs/terms';
import type { PolicyView } from '@/engine/systems/onefs/views/smartpools';
import { freeName } from '@/lib/protocol/format';
import { useView, type OnefsCommand } from '../api';
import { PATTERN_OPTIONS, STRATEGY_OPTIONS, useTargets } from '../fields';
import { FilterEditor } from './filter-editor';

const COALESCER_OPTIONS = optionsOf({ true: 'On', false: 'Off' });

function orDefault<Value extends string>(options: Option<Value>[]): Option<Value | ''>[] {
  return [{ value: '', label: 'As the default policy' }, ...options];
}

/** Creates a policy, or edits the one given. */
export function PolicyDialog({ item }: { item?: PolicyView }): ReactNode {
  const policies = useView('policies');
  const draft = useDraft({
    name: item?.name ?? freeName('policy', policies),
    description: item?.description ?? '',
    applyOrder: item?.applyOrder ?? policies.length + 1,
    filter: item?.filter ?? [[{ type: 'path', operator: '==', value: '/ifs/data' } as Criterion]],
    target: item?.actions.target ?? '',
    ssdStrategy: (item?.actions.ssdStrategy ?? '') as SsdStrategy | '',
    accessPattern: (item?.actions.accessPattern ?? '') as AccessPattern | '',
    coalescer: String(item?.actions.coalescer ?? '') as 'true' | 'false' | '',
  });
  const { target, ssdStrategy, accessPattern, coalescer, ...rest } = draft.values;
  const fields = {
    ...item?.actions,
    ...rest,
    target: target || undefined,
    ssdStrategy: ssdStrategy || undefined,
    accessPattern: accessPattern || undefined,
    coalescer: coalescer ? coalescer === 'true' : undefined,
  };
  const command: OnefsCommand = item
    ? { type: 'policy.modify', policy: item.id, replaceActions: true, ...fields }
    : { type: 'policy.create', ...fields };
  return (
    <CommandDialog
      title={item ? `Edit ${item.name}` : 'Create File Pool Policy'}
      size="large"
      command={command}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`${rest.name} has been saved.`}
    >
      <FieldGrid columns={3}>
        <TextField label="Name" {...draft.bind('name')} />
        <TextField label="Description" {...draft.bind('description')} />
        <NumberField label="Order" min={1} {...draft.bind('applyOrder')} />
      </FieldGrid>
      <FilterEditor {...draft.bind('filter')} />
      <FieldGrid>
        <SelectField
          label="Storage target"
          options={orDefault(plainOptions(useTargets()))}
          {...draft.bind('target')}
        />
        <SelectField
          label="SSD strategy"
          options={orDefault(STRATEGY_OPTIONS)}
          {...draft.bind('ssdStrategy')}
        />
        <SelectField
          label="Access pattern"
          options={orDefault(PATTERN_OPTIONS)}
          {...draft.bind('accessPattern')}
        />
        <SelectField
          label="SmartCache"
          options={orDefault(COALESCER_OPTIONS)}
          {...draft.bind('coalescer')}
        />
      </FieldGrid>
      {!item && <ShowAsCommand command={command} />}
    </CommandDialog>
  );
}
