import type { ReactNode } from 'react';
import { closeDialog } from '@/components/browser/location';
import { Button, type Reason } from '../button';
import { Form } from '../form/form';
import { ErrorNotice } from '../notice';
import { Dialog, DialogBody, DialogFooter, type DialogProps } from './dialog';

export interface FormDialogProps extends DialogProps {
  submitLabel?: string;
  isDestructive?: boolean;
  /** Why it cannot be submitted yet. */
  refusal?: Reason;
  runs?: string;
  onSubmit(): void;
  error: Error | null;
  busy: boolean;
}

/** A dialog with one form. A refusal appears in it, and the input stays. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const {
    submitLabel = 'OK',
    isDestructive,
    refusal,
    runs,
    onSubmit,
    error,
    busy,
    children,
    ...dialog
  } = props;
  return (
    <Dialog {...dialog}>
      <Form error={error} onSubmit={onSubmit} className="flex min-h-0 flex-1 flex-col">
        <DialogBody>
          {children}
          <ErrorNotice error={error} />
        </DialogBody>
        <DialogFooter>
          <Button onClick={dialog.onClose ?? closeDialog}>Cancel</Button>
          <Button
            type="submit"
            variant={isDestructive ? 'danger' : 'primary'}
            refusal={refusal}
            runs={runs}
            busy={busy}
          >
            {submitLabel}
          </Button>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
