import type { ReactNode } from 'react';
import { useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { setParams } from '@/components/browser/location';
import { toolParams } from '@/components/browser/tools';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { Checkbox } from '@/components/ui/form/choices';
import {
  FieldGrid,
  NumberField,
  PercentField,
  SelectField,
  namedOptions,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import {
  FILE_PROFILE_NAMES,
  IO_SIZES_KB,
  PROFILES,
  PROFILE_NAMES,
  defaultSettings,
  type WorkloadSettings,
} from '@/engine/workload/profiles';
import type { WorkloadView } from '@/engine/workload/views';

const SIZE_OPTIONS = IO_SIZES_KB.map((value) => ({ value, label: `${value} KB` }));

function settingsOf({
  id,
  target,
  profile,
  offeredIops,
  servedIops,
  ...settings
}: WorkloadView): WorkloadSettings {
  return settings;
}

/** Starts a workload, or changes the one given. */
export function WorkloadEditor({ workload }: { workload?: WorkloadView }): ReactNode {
  const { targets, clientNodes, canPrefill } = useCommonView('workload-targets');
  const profiles = [...(clientNodes ? FILE_PROFILE_NAMES : []), ...PROFILE_NAMES];
  const choice = useDraft({
    target: workload?.target.id ?? targets[0].id,
    profile: workload?.profile ?? profiles[0],
    prefill: !workload,
  });
  const { profile, prefill } = choice.values;
  const target = targets.find(({ id }) => id === choice.values.target) ?? targets[0];
  const draft = useDraft(
    workload?.profile === profile
      ? settingsOf(workload)
      : defaultSettings(profile, target.sizeBytes),
  );

  const command: CommonCommand = workload
    ? { type: 'workload.modify', workload: workload.id, profile, prefill, ...draft.values }
    : { type: 'workload.start', target: target.id, profile, prefill, ...draft.values };

  return (
    <CommandDialog
      title={workload ? 'Edit Workload' : 'Start Workload'}
      size="medium"
      command={command}
      submitLabel={workload ? 'Apply' : 'Start'}
      hasUnsavedChanges={choice.isChanged || draft.isChanged}
      onClose={() => setParams(toolParams('workloads'))}
    >
      <FieldGrid>
        <SelectField
          label="Target"
          hint="The storage that the host uses."
          options={namedOptions(targets)}
          refusal={workload && { detail: 'A workload stays on its target.' }}
          {...choice.bind('target')}
        />
        <SelectField
          label="Profile"
          hint={PROFILES[profile].description}
          options={profiles.map((value) => ({ value, label: PROFILES[value].label }))}
          {...choice.bind('profile')}
        />
      </FieldGrid>
      <FieldGrid columns={3}>
        <NumberField label="IOPS" {...draft.bind('iops')} />
        <PercentField label="Reads (%)" {...draft.bind('readShare')} />
        <SelectField label="I/O size" options={SIZE_OPTIONS} {...draft.bind('ioSizeKB')} />
        <NumberField
          label="Working set (GB)"
          hint="The part that is touched."
          {...draft.bind('workingSetGB')}
        />
        <NumberField label="Skew" hint="0 is even; 2 is a tiny hot set." {...draft.bind('skew')} />
        <PercentField
          label="Sequential (%)"
          hint="The rest is random."
          {...draft.bind('sequentialShare')}
        />
        <PercentField
          label="Daily swing (%)"
          hint="Above and below the mean."
          {...draft.bind('dailySwing')}
        />
        <NumberField
          label="Peak hour"
          hint="0 to 24, on the lab's clock."
          {...draft.bind('peakHour')}
        />
        <PercentField
          label="Hot set drift (% a day)"
          hint="Of the working set."
          {...draft.bind('driftPerDay')}
        />
        {clientNodes && (
          <>
            <PercentField
              label="Metadata (%)"
              hint="Requests that touch no data."
              {...draft.bind('metadataShare')}
              value={draft.values.metadataShare ?? 0}
            />
            <SelectField<number>
              label="Clients connect to"
              options={[
                { value: 0, label: 'All storage nodes' },
                ...clientNodes.map(({ number, name }) => ({ value: number, label: name })),
              ]}
              {...draft.bind('node')}
              value={draft.values.node ?? 0}
            />
          </>
        )}
      </FieldGrid>
      {canPrefill && (
        <Checkbox
          label="Fill the working set with data first"
          hint="Thin storage starts empty, and a read of unwritten space reaches no drive."
          {...choice.bind('prefill')}
        />
      )}
    </CommandDialog>
  );
}
