import type { ReactNode } from 'react';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { Checkbox, CheckboxGroup } from '@/components/ui/form/choices';
import { FieldGrid, TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { WEEKDAYS } from '@/engine/fast/vp/terms';
import { capitalize } from '@/lib/protocol/format';
import { useFastView, type FastCommand } from '../api';
import { RateField } from '../vp-fields';

const DAY_OPTIONS = WEEKDAYS.map((day) => ({ value: day, label: capitalize(day) }));

export function RateDialog(): ReactNode {
  const draft = useDraft({ rate: useFastView('fast-vp').rate });
  return (
    <CommandDialog<FastCommand>
      title="Modify relocation rate"
      command={{ type: 'fastVp.modify', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
    >
      <RateField {...draft.bind('rate')} />
    </CommandDialog>
  );
}

export function ScheduleDialog(): ReactNode {
  const { enabled, ...window } = useFastView('fast-vp').schedule;
  const draft = useDraft({ scheduleEnabled: enabled, ...window });
  return (
    <CommandDialog<FastCommand>
      title="Modify data relocation schedule"
      command={{ type: 'fastVp.modify', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
    >
      <Checkbox label="Schedule data relocations" {...draft.bind('scheduleEnabled')} />
      <CheckboxGroup
        label="Days"
        className="grid grid-cols-4 gap-2"
        options={DAY_OPTIONS}
        {...draft.bind('days')}
      />
      <FieldGrid>
        <TextField label="Start time" type="time" {...draft.bind('startTime')} />
        <TextField label="End time" type="time" {...draft.bind('endTime')} />
      </FieldGrid>
      <p className="text-xs text-muted">
        A window that crosses midnight belongs to the day that it starts on.
      </p>
    </CommandDialog>
  );
}
