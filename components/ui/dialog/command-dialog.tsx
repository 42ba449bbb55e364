import { useState, type ReactNode } from 'react';
import { useCommand, useUntypedDryRun } from '@/components/browser/hooks';
import { closeDialog } from '@/components/browser/location';
import type { AnyCommand } from '@/lib/protocol/systems';
import { Checkbox } from '../form/choices';
import { Warnings } from '../notice';
import { toastDone } from '../toaster';
import { FormDialog, type FormDialogProps } from './form-dialog';

export interface CommandDialogProps<Input> extends Omit<
  FormDialogProps,
  'onSubmit' | 'error' | 'busy'
> {
  command: Input;
  /** Announced when the command succeeds. */
  doneMessage?: string;
  /** Takes the place of closing, for a command that starts a job. */
  onJob?: (jobId: string) => void;
}

/** A form that sends one command, and shows the engine's warnings beforehand. */
export function CommandDialog<Input extends AnyCommand>(
  props: CommandDialogProps<Input>,
): ReactNode {
  const { command, doneMessage, onJob, children, ...dialog } = props;
  const mutation = useCommand<Input>(({ jobId }) => {
    if (doneMessage) toastDone(doneMessage);
    if (onJob && jobId) onJob(jobId);
    else (dialog.onClose ?? closeDialog)();
  });
  const dryRun = useUntypedDryRun(dialog.refusal && !dialog.isDestructive ? null : command);
  return (
    <FormDialog
      {...dialog}
      runs={command.type}
      onSubmit={() => mutation.mutate(command)}
      error={mutation.error}
      busy={mutation.isPending}
    >
      {children}
      <Warnings warnings={dryRun.data?.warnings} />
    </FormDialog>
  );
}

interface DeleteDialogProps<Input> {
  noun: string;
  name: string;
  command: Input;
  consequence: string;
  /** Asks for a tick as well. */
  losesData?: boolean;
}

export function DeleteDialog<Input extends AnyCommand>(props: DeleteDialogProps<Input>): ReactNode {
  const { noun, name, command, consequence, losesData } = props;
  const [isUnderstood, setUnderstood] = useState(false);
  return (
    <CommandDialog
      title={`Delete ${noun}`}
      command={command}
      submitLabel="Delete"
      isDestructive
      refusal={losesData && !isUnderstood ? { detail: 'Tick the box to confirm.' } : null}
      doneMessage={`${name} has been deleted.`}
    >
      <p className="wrap-anywhere">
        Delete <strong>{name}</strong>? {consequence}
      </p>
      {losesData && (
        <Checkbox
          label="I understand that its data will be lost"
          value={isUnderstood}
          onChange={setUnderstood}
        />
      )}
    </CommandDialog>
  );
}
