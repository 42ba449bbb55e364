import type { ReactNode } from 'react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { closeDialog } from '@/components/browser/location';
import { FormDialog, type FormDialogProps } from '@/components/ui/dialog/form-dialog';

type ActionDialogProps = Omit<FormDialogProps, 'onSubmit' | 'error' | 'busy'> & {
  act(): Promise<unknown>;
};

/** Does one thing to a class, then closes and reads the classes again. */
export function ActionDialog({ act, ...dialog }: ActionDialogProps): ReactNode {
  const client = useQueryClient();
  const action = useMutation({
    mutationFn: act,
    onSuccess() {
      closeDialog();
      return client.invalidateQueries({ queryKey: ['classes'] });
    },
  });
  return (
    <FormDialog {...dialog} onSubmit={action.mutate} error={action.error} busy={action.isPending} />
  );
}
