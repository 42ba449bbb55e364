'use client';

import type { ReactNode } from 'react';
import { Page } from '@/components/ui/layout';
import { ReadFailure, type ReadFailureProps } from '@/components/ui/read-boundary';

/** For a read that fails, as a fault rule can make it. What is around the page stays usable. */
export function PageError({ error, reset }: ReadFailureProps): ReactNode {
  return failedPage(<ReadFailure error={error} reset={reset} />);
}

export function failedPage(failure: ReactNode): ReactNode {
  return <Page title="This page could not be shown">{failure}</Page>;
}
