import type { ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { FieldGrid, SelectField, plainOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { formatBytes } from '@/engine/core/units';
import type { FastCacheView } from '@/engine/systems/vnx2/views/system';
import { useDryRun, useView, type CommandOf } from '../api';
import {
  ChosenDisks,
  ManualDisks,
  ModeField,
  automatically,
  type Mode,
} from '../disks/disk-choice';

const CREATE = 'Create FAST Cache';
const DESTROY = 'Destroy FAST Cache';

export function CreateCacheDialog(): ReactNode {
  const { refusals, choices } = useView('fast-cache');
  const refusal = refusals.create ?? refusals.drives;
  return refusal ? (
    <UnavailableDialog title={CREATE} reason={refusal.detail} />
  ) : (
    <CreateForm choices={choices} />
  );
}

function CreateForm({ choices }: Pick<FastCacheView, 'choices'>): ReactNode {
  const draft = useDraft({
    mode: 'automatic' as Mode,
    label: choices[0].label,
    count: 2,
    disks: [] as string[],
  });
  const { mode, label, disks } = draft.values;
  const kind = choices.find((choice) => choice.label === label) ?? choices[0];
  const count = Math.min(draft.values.count, kind.counts.at(-1)!);
  const usable = useView('drives').filter(
    (disk) => disk.usage === 'free' && choices.some((choice) => choice.label === disk.label),
  );
  const isEmpty = mode === 'manual' && disks.length === 0;
  const command: CommandOf<'fastCache.create'> = {
    type: 'fastCache.create',
    ...(mode === 'manual' ? { disks } : automatically(kind, count)),
  };
  const { data, error } = useDryRun(isEmpty ? null : command);
  return (
    <CommandDialog
      title={CREATE}
      size="medium"
      command={command}
      refusal={isEmpty ? { detail: 'Choose some disks.' } : null}
      hasUnsavedChanges={draft.isChanged}
      onJob={showJob}
    >
      <p className="text-muted">
        FAST Cache is read/write, and made of RAID 1 pairs of one kind of flash disk.
      </p>
      <ModeField {...draft.bind('mode')} />
      {mode === 'manual' ? (
        <ManualDisks disks={usable} {...draft.bind('disks')} />
      ) : (
        <FieldGrid>
          <SelectField
            label="Disk Type"
            options={plainOptions(choices.map((choice) => choice.label))}
            {...draft.bind('label')}
          />
          <SelectField
            label="Number of Disks"
            options={kind.counts.map((value) => ({ value, label: String(value) }))}
            {...draft.bind('count')}
            value={count}
          />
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

export function DestroyCacheDialog(): ReactNode {
  const { refusals } = useView('fast-cache');
  const command: CommandOf<'fastCache.delete'> = { type: 'fastCache.delete' };
  if (refusals.delete) return <UnavailableDialog title={DESTROY} reason={refusals.delete.detail} />;
  return (
    <CommandDialog
      title={DESTROY}
      submitLabel="Destroy"
      isDestructive
      command={command}
      onJob={showJob}
    >
      <p>
        Destroy FAST Cache? Its disks become free, and pools and LUNs keep their FAST Cache setting.
      </p>
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}
