import type { ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { Checkbox } from '@/components/ui/form/choices';
import { FieldGrid, TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { formatBytes } from '@/engine/core/units';
import { DEFAULT_ALERT_THRESHOLD_PERCENT } from '@/engine/fast/pool';
import type { PoolView } from '@/engine/systems/vnx2/views/storage';
import { useDryRun, useView, type CommandOf } from '../api';
import { ChosenDisks } from '../disks/disk-choice';
import { TabbedFields } from '../tabbed-fields';
import { AdvancedPoolFields } from './pool-properties';
import { usePoolDisks } from './use-pool-disks';

type DisksCommand = CommandOf<'pool.create' | 'pool.expand'>;

const noDisks = ({ tiers }: DisksCommand) =>
  tiers.length === 0 ? { detail: 'Choose some disks.' } : null;

function Preview({ command }: { command: DisksCommand }): ReactNode {
  const { data, error } = useDryRun(noDisks(command) ? null : command);
  const preview = data?.preview;
  return (
    <ChosenDisks
      error={error}
      ids={preview?.parts.flatMap(({ disks }) => disks)}
      size={preview && formatBytes(preview.addedBytes)}
    />
  );
}

export function CreatePoolDialog(): ReactNode {
  const { next, licenses, refusals } = useView('system');
  const disks = usePoolDisks();
  const draft = useDraft({
    name: next.poolName,
    description: '',
    useFastCache: licenses.fastCache,
    relocationScheduled: licenses.fastVp,
    alertThresholdPercent: DEFAULT_ALERT_THRESHOLD_PERCENT,
  });
  const { relocationScheduled, ...settings } = draft.values;
  const command: DisksCommand = {
    type: 'pool.create',
    ...settings,
    ...(licenses.fastVp && { relocationScheduled }),
    tiers: disks.tiers,
  };
  const general = (
    <>
      <FieldGrid>
        <TextField label="Storage Pool Name" {...draft.bind('name')} />
        <TextField label="Description" {...draft.bind('description')} />
      </FieldGrid>
      {disks.fields}
      <Preview command={command} />
    </>
  );
  const advanced = (
    <>
      <AdvancedPoolFields draft={draft} />
      <Checkbox
        label="Scheduled Auto-Tiering"
        hint="The pool relocates in the system's window."
        refusal={refusals.tiering}
        {...draft.bind('relocationScheduled')}
      />
    </>
  );
  return (
    <CommandDialog
      title="Create Storage Pool"
      size="wide"
      command={command}
      refusal={noDisks(command)}
      hasUnsavedChanges={draft.isChanged || disks.isChanged}
      onJob={showJob}
    >
      <TabbedFields general={general} advanced={advanced} />
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}

export function ExpandPoolDialog({ item: pool }: { item: PoolView }): ReactNode {
  const { tiers, fields, isChanged } = usePoolDisks(pool);
  const command: DisksCommand = { type: 'pool.expand', pool: pool.id, tiers };
  return (
    <CommandDialog
      title={`Expand ${pool.name}`}
      size="wide"
      command={command}
      refusal={noDisks(command)}
      hasUnsavedChanges={isChanged}
      onJob={showJob}
    >
      {fields}
      <Preview command={command} />
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}
