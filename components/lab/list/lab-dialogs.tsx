import type { ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation } from '@tanstack/react-query';
import { api } from '@/components/browser/queries';
import { RemovalDialog } from '@/components/lab/removal-dialog';
import { FormDialog } from '@/components/ui/dialog/form-dialog';
import { Checkbox } from '@/components/ui/form/choices';
import { FieldGrid, NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { consolePath, type Lab, type ScenarioSummary } from '@/lib/protocol/lab';

export function CreateLabDialog({ item: scenario }: { item: ScenarioSummary }): ReactNode {
  const router = useRouter();
  const draft = useDraft({
    name: scenario.title,
    model: scenario.model,
    seed: scenario.seed,
    login: scenario.login,
    paused: false,
  });
  const { paused, ...settings } = draft.values;
  const create = useMutation({
    mutationFn: () =>
      api.createLab({ scenario: scenario.name, speed: paused ? 0 : 1, ...settings }),
    onSuccess: (lab) => router.replace(consolePath(lab)),
  });
  return (
    <FormDialog
      title="Create Lab"
      submitLabel="Create"
      onSubmit={create.mutate}
      error={create.error}
      busy={create.isPending || create.isSuccess}
    >
      <TextField label="Name" {...draft.bind('name')} />
      <FieldGrid>
        <SelectField
          label="Model"
          options={scenario.models.map((model) => ({ value: model, label: model }))}
          {...draft.bind('model')}
        />
        <NumberField
          label="Seed"
          hint="The same seed gives the same I/O."
          {...draft.bind('seed')}
        />
      </FieldGrid>
      <Checkbox
        label="Ask for a login"
        hint="The console then binds each user to their role."
        {...draft.bind('login')}
      />
      <Checkbox label="Start with the clock paused" {...draft.bind('paused')} />
    </FormDialog>
  );
}

export function DeleteLabDialog({ item: lab }: { item: Lab }): ReactNode {
  return (
    <RemovalDialog
      noun="Lab"
      name={lab.name}
      consequence="Its configuration, history and checkpoints cannot be brought back."
      remove={() => api.deleteLab(lab.id)}
    />
  );
}

export function DeleteScenarioDialog({ item }: { item: ScenarioSummary }): ReactNode {
  return (
    <RemovalDialog
      noun="Scenario"
      name={item.title}
      consequence="Labs made from it are not affected."
      remove={() => api.deleteScenario(item.name)}
    />
  );
}
