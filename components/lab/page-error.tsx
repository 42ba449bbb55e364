'use client';

import type { ReactNode } from 'react';
import { useQueryErrorResetBoundary } from '@tanstack/react-query';
import { Button } from '@/components/ui/button';
import { Page } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';

/** For a read that fails, as a fault rule can make it. What is around the page stays usable. */
export function PageError({ error, reset }: { error: Error; reset(): void }): ReactNode {
  const queries = useQueryErrorResetBoundary();
  const retry = (): void => {
    queries.reset();
    reset();
  };
  return (
    <Page title="This page could not be shown">
      <Notice tone="bad">{error.message}</Notice>
      <div>
        <Button onClick={retry}>Try again</Button>
      </div>
    </Page>
  );
}
