import { useState, type ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { FieldGrid, NumberField, SelectField, plainOptions } from '@/components/ui/form/fields';
import { useDraft, type Draft } from '@/components/ui/form/use-draft';
import { JOB_TYPES, STARTABLE_JOBS, type ImpactPolicy } from '@/engine/systems/onefs/terms';
import type { EngineJobView } from '@/engine/systems/onefs/views/jobs';
import type { OnefsCommand } from './api';
import { ImpactField } from './fields';

type Tuning = { policy: ImpactPolicy; priority: number };
type Startable = (typeof STARTABLE_JOBS)[number];

function TuningFields({ draft }: { draft: Draft<Tuning> }): ReactNode {
  return (
    <FieldGrid>
      <ImpactField {...draft.bind('policy')} />
      <NumberField
        label="Priority"
        hint="1 is the highest. Three jobs run at once."
        min={1}
        max={10}
        {...draft.bind('priority')}
      />
    </FieldGrid>
  );
}

export function StartJobDialog(): ReactNode {
  const [jobType, setJobType] = useState<Startable>('SmartPools');
  const { description, policy, priority } = JOB_TYPES[jobType];
  const draft = useDraft<Tuning>({ policy, priority });
  const command: OnefsCommand = { type: 'job.start', jobType, ...draft.values };
  return (
    <CommandDialog
      title="Start Job"
      size="medium"
      submitLabel="Start"
      command={command}
      onJob={showJob}
    >
      <SelectField<Startable>
        label="Type"
        hint={description}
        options={plainOptions(STARTABLE_JOBS)}
        value={jobType}
        onChange={setJobType}
      />
      <TuningFields draft={draft} />
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}

export function TuneJobDialog({
  item: { number, type, policy, priority },
}: {
  item: EngineJobView;
}): ReactNode {
  const draft = useDraft<Tuning>({ policy, priority });
  return (
    <CommandDialog<OnefsCommand>
      title={`Edit Job ${number}, ${type}`}
      size="medium"
      command={{ type: 'job.modify', job: number, ...draft.values }}
    >
      <TuningFields draft={draft} />
    </CommandDialog>
  );
}

export function CancelJobDialog({ item: { number, type } }: { item: EngineJobView }): ReactNode {
  return (
    <CommandDialog<OnefsCommand>
      title={`Cancel Job ${number}`}
      submitLabel="Cancel Job"
      isDestructive
      command={{ type: 'job.cancel', job: number }}
    >
      <p>
        {type === 'SetProtectPlus'
          ? 'The SSDs stay storage, and L3 stays off.'
          : `${type} stops. If it is started again, it begins anew.`}
      </p>
    </CommandDialog>
  );
}
