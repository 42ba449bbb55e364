import type { ReactNode } from 'react';
import { RotateCcw } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { Button } from '@/components/ui/button';
import { toastDone, toastError } from '@/components/ui/toaster';
import type { OnefsCommand } from '../api';

export function ResetCountersButton(): ReactNode {
  const command = useCommand<OnefsCommand>(() =>
    toastDone("Every node's cache counters are at zero."),
  );
  return (
    <Button
      icon={RotateCcw}
      busy={command.isPending}
      onClick={() => command.mutate({ type: 'cacheStats.reset' }, { onError: toastError })}
    >
      Reset Counters
    </Button>
  );
}
