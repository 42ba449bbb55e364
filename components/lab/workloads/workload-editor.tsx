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
import { useDraft, type Binding } from '@/components/ui/form/use-draft';
import { usualQueueDepth } from '@/engine/workload/demand';
import {
  FILE_PROFILE_NAMES,
  IO_SIZES_KB,
  PROFILES,
  PROFILE_NAMES,
  defaultSettings,
  type ProfileName,
  type WorkloadSettings,
} from '@/engine/workload/profiles';
import type { WorkloadView } from '@/engine/workload/views';
import { formatNumber } from '@/lib/protocol/format';

const SIZE_OPTIONS = IO_SIZES_KB.map((value) => ({ value, label: `${value} KB` }));

/** What the fields show until they are edited. The depth and burstiness outlast a change of profile. */
function settingsOf(
  profile: ProfileName,
  sizeBytes: number,
  workload?: WorkloadView,
): WorkloadSettings {
  const defaults = defaultSettings(profile, sizeBytes);
  if (!workload) return defaults;
  const queueDepth = workload.hasOwnQueueDepth ? workload.queueDepth : null;
  return workload.profile === profile
    ? { ...workload, queueDepth }
    : { ...defaults, queueDepth, burstiness: workload.burstiness };
}

/** Starts a workload, or changes the one given. */
export function WorkloadEditor({ workload }: { workload?: WorkloadView }): ReactNode {
  const { targets, clientNodes, canPrefill } = useCommonView('workload-targets');
  const profiles = [...(clientNodes ? FILE_PROFILE_NAMES : []), ...PROFILE_NAMES];
  const choice = useDraft({
    target: workload?.target.id ?? targets[0].id,
    profile: workload?.profile ?? profiles[0],
    prefill: workload ? undefined : true,
  });
  const { profile } = choice.values;
  const prefill = canPrefill ? choice.values.prefill : undefined;
  const target = targets.find(({ id }) => id === choice.values.target) ?? targets[0];
  const draft = useDraft(settingsOf(profile, target.sizeBytes, workload));
  const { iops, queueDepth } = draft.values;

  // Naming a profile resets the settings to its own, so an edit names one only to change it.
  const settings = workload?.profile === profile ? draft.changes : { profile, ...draft.values };
  const command: CommonCommand = workload
    ? { type: 'workload.modify', workload: workload.id, prefill, ...settings }
    : { type: 'workload.start', target: target.id, profile, prefill, ...settings };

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
        <NumberField
          label="Queue depth"
          hint="The most requests outstanding. Leave it empty to follow the rate."
          placeholder={iops > 0 ? `Usual: ${formatNumber(usualQueueDepth(iops))}` : 'Usual'}
          name="queueDepth"
          value={queueDepth ?? NaN}
          onChange={(depth) => draft.set({ queueDepth: Number.isNaN(depth) ? null : depth })}
        />
        <NumberField
          label="Burstiness"
          hint="0 is steady; 1 surges and lulls from minute to minute."
          {...draft.bind('burstiness')}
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
      {canPrefill && <FillFields workload={workload} {...choice.bind('prefill')} />}
    </CommandDialog>
  );
}

function unfilledHint(workload?: WorkloadView): string {
  if (!workload)
    return 'Unticked, thin storage takes space only as it is written, and a read of unwritten space reaches no drive.';
  return workload.staysThin
    ? 'Unticked, it stays thin, and takes space only as it writes.'
    : 'Unticked, a workload that writes fills as much as fits, and one that only reads fills nothing.';
}

/** An edit leaves `prefill` out until a box is ticked, so that the workload goes on as it was started. */
function FillFields({
  workload,
  name,
  value: prefill,
  onChange,
}: Binding<boolean | undefined> & { workload?: WorkloadView }): ReactNode {
  return (
    <>
      <Checkbox
        label="Fill the working set with data first"
        hint={`The pool must have room for all of it. ${unfilledHint(workload)}`}
        name={name}
        value={prefill === true}
        onChange={(fills) => onChange(fills || (workload ? undefined : false))}
      />
      {workload && !workload.staysThin && (
        <Checkbox
          label="Stay thin from now on"
          hint="It takes more space only as it writes."
          value={prefill === false}
          onChange={(staysThin) => onChange(staysThin ? false : undefined)}
        />
      )}
    </>
  );
}
