import type { ReactNode } from 'react';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { FieldGrid, NumberField, SelectField, plainOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { formatBytes } from '@/engine/core/units';
import { GROUP_RAID_TYPES, type GroupRaidType } from '@/engine/systems/vnx2/terms';
import type { DiskGroupView } from '@/engine/systems/vnx2/views/disks';
import { useDryRun, useView, type CommandOf } from '../api';
import {
  ChosenDisks,
  ManualDisks,
  ModeField,
  automatically,
  type Mode,
} from '../disks/disk-choice';

const TITLE = 'Create RAID Group';

export function CreateRaidGroupDialog(): ReactNode {
  const refusal = useView('system').refusals.createRaidGroup;
  const kinds = useView('drive-groups').filter(({ freeDrives }) => freeDrives > 0);
  return refusal || kinds.length === 0 ? (
    <UnavailableDialog title={TITLE} reason={refusal?.detail ?? 'No disk is free.'} />
  ) : (
    <CreateForm kinds={kinds} />
  );
}

function CreateForm({ kinds }: { kinds: DiskGroupView[] }): ReactNode {
  const plentiful = kinds.reduce((best, kind) => (kind.freeDrives > best.freeDrives ? kind : best));
  const draft = useDraft({
    number: useView('system').next.raidGroupNumber,
    raid: 'RAID 5' as GroupRaidType,
    mode: 'automatic' as Mode,
    kindId: plentiful.id,
    count: 5,
    disks: [] as string[],
  });
  const { number, raid, mode, kindId, count, disks } = draft.values;
  const usable = useView('drives').filter(({ usage }) => usage === 'free' || usage === 'vault');
  const kind = kinds.find(({ id }) => id === kindId) ?? plentiful;
  const isEmpty = mode === 'manual' && disks.length === 0;
  const command: CommandOf<'raidGroup.create'> = {
    type: 'raidGroup.create',
    number,
    raid,
    ...(mode === 'manual' ? { disks } : automatically(kind, count)),
  };
  const { data, error } = useDryRun(isEmpty ? null : command);
  return (
    <CommandDialog
      title={TITLE}
      size="medium"
      command={command}
      refusal={isEmpty ? { detail: 'Choose some disks.' } : null}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`RAID Group ${number} has been created.`}
    >
      <FieldGrid>
        <NumberField label="RAID Group ID" min={0} {...draft.bind('number')} />
        <SelectField
          label="RAID Type"
          options={plainOptions(GROUP_RAID_TYPES)}
          {...draft.bind('raid')}
        />
      </FieldGrid>
      <ModeField {...draft.bind('mode')} />
      {mode === 'manual' ? (
        <ManualDisks disks={usable} {...draft.bind('disks')} />
      ) : (
        <FieldGrid>
          <SelectField
            label="Disk Type"
            options={kinds.map(({ id, label, freeDrives }) => ({
              value: id,
              label: `${label} (${freeDrives} free)`,
            }))}
            {...draft.bind('kindId')}
          />
          <NumberField label="Number of Disks" min={2} {...draft.bind('count')} />
        </FieldGrid>
      )}
      <ChosenDisks
        error={error}
        ids={data?.preview?.disks}
        size={data?.preview && formatBytes(data.preview.sizeBytes)}
      />
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}
