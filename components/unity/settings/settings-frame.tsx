'use client';

import { Suspense, type ReactNode } from 'react';
import { Navigation } from '@/components/console/navigation';
import { Loading } from '@/components/ui/layout';
import { usePaths } from '../paths';

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  const storage = [
    { label: 'FAST Cache', to: paths.fastCache },
    { label: 'FAST Cache Drives', to: paths.fastCacheDrives },
    { label: 'FAST VP', to: paths.fastVp },
    { label: 'Drives', to: paths.drives },
  ];
  return (
    <div className="flex min-h-full">
      <Navigation
        label="Settings"
        groups={[{ heading: 'Storage Configuration', items: storage }]}
        className="w-48 border-r bg-surface p-2 pt-6"
      />
      <div className="min-w-0 flex-1">
        <Suspense fallback={<Loading />}>{children}</Suspense>
      </div>
    </div>
  );
}
