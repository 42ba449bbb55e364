import type { ReactNode } from 'react';
import { useMutation } from '@tanstack/react-query';
import { describeError } from '@/components/browser/errors';
import { api } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import { ApiError } from '@/lib/client/api';
import { DeadEnd } from './dead-end';

export function UnopenableLab({ labId, error }: { labId: string; error: Error }): ReactNode {
  const isDamaged = error instanceof ApiError && error.problem.code === 'lab_damaged';
  const reset = useMutation({
    mutationFn: () => api.resetLab(labId),
    onSuccess: () => location.reload(),
  });
  return (
    <DeadEnd title="This lab cannot be opened" hint={describeError(error)}>
      {isDamaged && (
        <Button busy={reset.isPending} onClick={() => reset.mutate()}>
          Reset It to Its Scenario
        </Button>
      )}
      <ErrorNotice error={reset.error} />
    </DeadEnd>
  );
}
