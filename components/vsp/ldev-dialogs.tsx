import type { ReactNode } from 'react';
import { ChartedProperties } from '@/components/console/charted-properties';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  type Option,
} from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { formatBytes } from '@/engine/core/units';
import { DRIVE_TYPES, IO_CLASS_LABELS } from '@/engine/systems/vsp/terms';
import type { GroupView, LdevView } from '@/engine/systems/vsp/views';
import { formatPercent, freeName } from '@/lib/protocol/format';
import { useView, type VspCommand } from './api';
import { VspChart } from './charts';

type Props = { item: LdevView };

const CREATE = 'Create LDEV';

function useOwnerOptions(): Option<string>[] {
  return useView('controllers').map(({ id, name, mpUnit, cbxPair }) => ({
    value: id,
    label: `${name} (${mpUnit}, CBX pair ${cbxPair})`,
  }));
}

export function CreateLdevDialog(): ReactNode {
  const groups = useView('parity-groups');
  return groups.length > 0 ? (
    <CreateForm groups={groups} />
  ) : (
    <UnavailableDialog
      title={CREATE}
      reason="An LDEV is cut from a parity group. Create one first."
    />
  );
}

function CreateForm({ groups }: { groups: GroupView[] }): ReactNode {
  const draft = useDraft({
    label: freeName('vol', useView('ldevs')),
    parityGroup: groups[0].id,
    sizeGB: 500,
    owner: '',
  });
  const command: VspCommand = {
    type: 'ldev.create',
    ...draft.values,
    owner: draft.values.owner || undefined,
  };
  const groupOptions = groups.map(({ id, name, driveType, freeBytes }) => ({
    value: id,
    label: `${name} (${DRIVE_TYPES[driveType].label}, ${formatBytes(freeBytes)} free)`,
  }));
  return (
    <CommandDialog
      title={CREATE}
      size="medium"
      command={command}
      hasUnsavedChanges={draft.isChanged}
      doneMessage="The LDEV has been created."
    >
      <FieldGrid>
        <TextField label="Name" {...draft.bind('label')} />
        <NumberField label="Size (GB)" {...draft.bind('sizeGB')} />
        <SelectField label="Parity group" options={groupOptions} {...draft.bind('parityGroup')} />
        <SelectField
          label="Owner"
          options={[{ value: '', label: 'The controller with the fewest' }, ...useOwnerOptions()]}
          {...draft.bind('owner')}
        />
      </FieldGrid>
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}

function General({ item }: Props): ReactNode {
  const { id, label, owner, usualOwner, sampledHitRatio, usesDxbf } = item;
  const draft = useDraft({ label, owner: owner.id });
  return (
    <>
      <Facts>
        <Fact label="LDEV">
          {item.code}, {formatBytes(item.sizeBytes)}, in {item.clpr.name}
        </Fact>
        <Fact label="Parity group">
          {item.parityGroup.name}, back-end {item.isCross ? 'cross' : 'straight'}
        </Fact>
        <Fact label="I/O class">{IO_CLASS_LABELS[item.ioClass]}</Fact>
        <Fact
          label="Random reads"
          hint={
            sampledHitRatio === null
              ? undefined
              : `In the last sample, ${formatPercent(sampledHitRatio)} of them hit, or would have.`
          }
        >
          {usesDxbf ? 'Through DXBF, uncached' : 'Cached'}
        </Fact>
      </Facts>
      <ApplyForm<VspCommand>
        draft={draft}
        command={{ type: 'ldev.modify', ldev: id, ...draft.changes }}
      >
        <FieldGrid>
          <TextField label="Name" {...draft.bind('label')} />
          <SelectField
            label="Owner"
            hint={
              owner.id === usualOwner.id
                ? 'Its data stays cached where it is.'
                : `It returns to ${usualOwner.name} when that is back.`
            }
            options={useOwnerOptions()}
            {...draft.bind('owner')}
          />
        </FieldGrid>
      </ApplyForm>
    </>
  );
}

export function LdevProperties({ item }: Props): ReactNode {
  return (
    <ChartedProperties
      item={item}
      general={<General item={item} />}
      Chart={VspChart}
      metrics={['responseTimeMs', 'readHitRatio', 'dxbfShare', 'driveOperationsPerSecond']}
    />
  );
}

export function DeleteLdevDialog({ item: { id, name } }: Props): ReactNode {
  return (
    <DeleteDialog<VspCommand>
      noun="LDEV"
      name={name}
      command={{ type: 'ldev.delete', ldev: id }}
      consequence="Its space returns to its parity group."
      losesData
    />
  );
}
