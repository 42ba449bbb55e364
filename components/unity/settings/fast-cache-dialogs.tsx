import { useState, type ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
import { Wizard } from '@/components/console/wizard';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox, RadioGroup } from '@/components/ui/form/choices';
import { SelectField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts, Figure } from '@/components/ui/layout';
import { formatBytes, plural } from '@/engine/core/units';
import { driveSizeLabel } from '@/engine/drives/drive';
import { NO_VALUE } from '@/lib/protocol/format';
import { useDryRun, useView, type CommandOf, type UnityCommand } from '../api';
import { driveCountOptions } from '../pools/drive-steps';

export function CreateCacheWizard(): ReactNode {
  const { choices, refusals } = useView('fast-cache');
  const draft = useDraft({ label: '', count: 2, enableForExistingPools: true });
  const { enableForExistingPools } = draft.values;
  // There are no choices once the cache exists, when only the Results step is on screen.
  const choice =
    choices.create.find(({ label }) => label === draft.values.label) ?? choices.create.at(0);
  const { label = '', driveType = 'SAS Flash 2', driveSizeGB = 0, counts = [] } = choice ?? {};
  const count = counts.includes(draft.values.count) ? draft.values.count : 2;
  const command: CommandOf<'fastCache.create'> = {
    type: 'fastCache.create',
    driveType,
    driveSizeGB,
    count,
    enableForExistingPools,
  };
  const preview = useDryRun(choice ? command : null).data?.preview;
  const size = preview ? formatBytes(preview.sizeBytes) : NO_VALUE;

  const drives = (
    <>
      {choices.create.length > 1 && (
        <RadioGroup
          label="Drive size"
          options={choices.create.map((each) => ({
            value: each.label,
            label: driveSizeLabel(each.driveSizeGB),
          }))}
          {...draft.bind('label')}
          value={label}
        />
      )}
      <SelectField
        label={label}
        hint="Drives of one size, in mirrored pairs."
        className="max-w-xs"
        options={driveCountOptions(counts)}
        {...draft.bind('count')}
        value={count}
      />
      <Checkbox
        label="Enable FAST Cache for existing pools"
        hint="Each pool can also be switched later, on its General tab."
        {...draft.bind('enableForExistingPools')}
      />
      <Figure label="Usable size">{size}</Figure>
    </>
  );

  return (
    <Wizard
      title="Create FAST Cache"
      command={command}
      refusal={refusals.create}
      hasUnsavedChanges={draft.isChanged}
      steps={[
        {
          title: 'Drives',
          heading: 'Select FAST Cache Drives',
          check: command,
          content: drives,
        },
      ]}
      summary={
        <Facts>
          <Fact label="Drive Size">{driveSizeLabel(driveSizeGB)}</Fact>
          <Fact label="Number of drives">{count}</Fact>
          <Fact label="Usable size">{size}</Fact>
          <Fact label="Configure Pools">
            FAST Cache will {!enableForExistingPools && 'not '}be enabled for existing pools.
          </Fact>
        </Facts>
      }
    />
  );
}

function ResizeDialog({
  action,
  title,
  countLabel,
}: {
  action: 'expand' | 'shrink';
  title: string;
  countLabel: string;
}): ReactNode {
  const cache = useView('fast-cache');
  const [count, setCount] = useState(2);
  const command = { type: `fastCache.${action}` as const, count };
  const preview = useDryRun(command).data?.preview;
  const refusal = cache.refusals[action];
  if (refusal) return <UnavailableDialog title={title} reason={refusal.detail} />;
  return (
    <CommandDialog<UnityCommand> title={title} command={command} onJob={showJob}>
      <SelectField
        label={countLabel}
        hint={cache.drive?.label}
        options={driveCountOptions(cache.choices[action])}
        name="count"
        value={count}
        onChange={(chosen) => setCount(chosen)}
      />
      <Facts>
        <Fact label="Now">{describeSize(cache)}</Fact>
        <Fact label="Afterwards">{preview ? describeSize(preview) : NO_VALUE}</Fact>
      </Facts>
    </CommandDialog>
  );
}

function describeSize({
  driveCount,
  sizeBytes,
}: {
  driveCount: number;
  sizeBytes: number;
}): string {
  return `${plural(driveCount, 'drive')}, ${formatBytes(sizeBytes)}`;
}

export function ExpandCacheDialog(): ReactNode {
  return <ResizeDialog action="expand" title="Expand FAST Cache" countLabel="Drives to add" />;
}

export function ShrinkCacheDialog(): ReactNode {
  return <ResizeDialog action="shrink" title="Shrink FAST Cache" countLabel="Drives to remove" />;
}

export function DeleteCacheDialog(): ReactNode {
  const { driveCount, refusals } = useView('fast-cache');
  const title = 'Delete FAST Cache';
  if (refusals.delete) return <UnavailableDialog title={title} reason={refusals.delete.detail} />;
  return (
    <CommandDialog<UnityCommand>
      title={title}
      command={{ type: 'fastCache.delete' }}
      submitLabel="Delete"
      isDestructive
      onJob={showJob}
    >
      <p>Delete FAST Cache, and free its {driveCount} drives? No data is lost.</p>
    </CommandDialog>
  );
}
