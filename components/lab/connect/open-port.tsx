import type { ReactNode } from 'react';
import { Plug } from 'lucide-react';
import { useLabChange } from '@/components/browser/hooks';
import { api } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';

export function OpenPort(): ReactNode {
  const open = useLabChange((id) => api.openEndpoints(id));
  return (
    <>
      <EmptyState
        icon={Plug}
        title="This lab has no port yet"
        hint="The vendor's own clients reach a lab on HTTPS and SSH ports of its own. They stay the same until you close them or delete the lab."
      >
        <Button variant="primary" busy={open.isPending} onClick={() => open.mutate()}>
          Open Port
        </Button>
      </EmptyState>
      <ErrorNotice error={open.error} />
    </>
  );
}
