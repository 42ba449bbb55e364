'use client';

import { Suspense, useState, type ReactNode } from 'react';
import { QueryClientProvider } from '@tanstack/react-query';
import { Tooltip } from 'radix-ui';
import { createQueryClient } from '@/components/browser/queries';
import { Toaster } from '@/components/ui/toaster';

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  return (
    <QueryClientProvider client={client}>
      <Tooltip.Provider delayDuration={300} disableHoverableContent>
        <Suspense>{children}</Suspense>
        <Toaster />
      </Tooltip.Provider>
    </QueryClientProvider>
  );
}
