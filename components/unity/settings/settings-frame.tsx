'use client';

import { Suspense, type ReactNode } from 'react';
import { Navigation } from '@/components/console/navigation';
import { Loading } from '@/components/ui/layout';
import { settingsNavigation } from '../navigation';
import { usePaths } from '../paths';

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  return (
    <div className="flex min-h-full">
      <Navigation
        label="Settings"
        groups={settingsNavigation(paths)}
        className="w-48 border-r bg-surface p-2 pt-6"
      />
      <div className="min-w-0 flex-1">
        <Suspense fallback={<Loading />}>{children}</Suspense>
      </div>
    </div>
  );
}
