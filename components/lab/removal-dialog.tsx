import type { ReactNode } from 'react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { closeDialog } from '@/components/browser/location';
import { FormDialog } from '@/components/ui/dialog/form-dialog';

interface RemovalProps {
  noun: string;
  name: string;
  consequence: string;
  remove(): Promise<void>;
  onClose?(): void;
}

/** For what belongs to the server, and is not deleted by a lab's command. */
export function RemovalDialog({
  noun,
  name,
  consequence,
  remove,
  onClose = closeDialog,
}: RemovalProps): ReactNode {
  const client = useQueryClient();
  const removal = useMutation({
    mutationFn: remove,
    onSuccess() {
      onClose();
      return client.invalidateQueries();
    },
  });
  return (
    <FormDialog
      title={`Delete ${noun}`}
      submitLabel="Delete"
      isDestructive
      onSubmit={removal.mutate}
      onClose={onClose}
      error={removal.error}
      busy={removal.isPending}
    >
      <p className="wrap-anywhere">
        Delete <strong>{name}</strong>? {consequence}
      </p>
    </FormDialog>
  );
}
