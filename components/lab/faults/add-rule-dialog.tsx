import type { ReactNode } from 'react';
import type { CommonCommand } from '@/components/browser/hooks';
import { setParams } from '@/components/browser/location';
import { toolParams } from '@/components/browser/tools';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  optionsOf,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';

const EFFECTS = {
  refuse: 'Refuse requests',
  delay: 'Delay requests',
  fail: 'Fail a job',
  stall: 'Stall a job',
};

const BLANK = {
  effect: 'refuse' as keyof typeof EFFECTS,
  request: '*',
  status: 503,
  delayMs: 2000,
  job: '*',
  task: '',
  count: 1,
  skip: 0,
};

function commandFor({
  effect,
  request,
  status,
  delayMs,
  job,
  task,
  count,
  skip,
}: typeof BLANK): CommonCommand {
  if (effect === 'refuse' || effect === 'delay') {
    const match = request.startsWith('/') ? { path: request } : { command: request };
    return {
      type: 'fault.request',
      ...match,
      ...(effect === 'refuse' ? { status } : { delayMs }),
      count,
      skip,
    };
  }
  const which = task === '' ? {} : { task: /^\d+$/.test(task) ? Number(task) : task };
  return {
    type: effect === 'fail' ? 'fault.failJob' : 'fault.stallJob',
    job,
    ...which,
    count,
    skip,
  };
}

export function AddRuleDialog(): ReactNode {
  const draft = useDraft(BLANK);
  const { effect } = draft.values;
  return (
    <CommandDialog
      title="Add Fault Rule"
      size="medium"
      submitLabel="Add"
      command={commandFor(draft.values)}
      hasUnsavedChanges={draft.isChanged}
      onClose={() => setParams(toolParams('faults'))}
    >
      <SelectField label="Effect" options={optionsOf(EFFECTS)} {...draft.bind('effect')} />
      <FieldGrid>
        {effect === 'fail' || effect === 'stall' ? (
          <>
            <TextField
              label="Job"
              hint="Its title or id. * matches anything."
              {...draft.bind('job')}
            />
            <TextField
              label="Task"
              hint="Its name or number. Left empty, the first."
              {...draft.bind('task')}
            />
          </>
        ) : (
          <>
            <TextField
              label="Request"
              hint="A command such as pool.*, or a path such as /views/pools, /api/* or /cli."
              {...draft.bind('request')}
            />
            {effect === 'refuse' ? (
              <NumberField label="Status" {...draft.bind('status')} />
            ) : (
              <NumberField label="Delay (ms)" hint="Real time." {...draft.bind('delayMs')} />
            )}
          </>
        )}
        <NumberField label="Count" hint="How many times it strikes." {...draft.bind('count')} />
        <NumberField label="Skip" hint="How many matches pass first." {...draft.bind('skip')} />
      </FieldGrid>
    </CommandDialog>
  );
}
