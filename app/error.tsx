'use client';

import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/lab/dead-end';
import { Button } from '@/components/ui/button';

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <DeadEnd title="This page could not be shown" hint={error.message}>
      <Button onClick={() => location.reload()}>Try again</Button>
    </DeadEnd>
  );
}
