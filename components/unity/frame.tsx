'use client';

import { Suspense, type ReactNode } from 'react';
import { ConsoleFrame } from '@/components/console/frame';
import { useTool } from '@/lib/client/tools';
import { useView } from './api';
import { FaultsTool } from './faults-tool';
import { mainNavigation } from './navigation';
import { UnityPalette } from './palette';
import { usePaths } from './paths';

export function UnityFrame({ children }: { children: ReactNode }): ReactNode {
  const { model, name, health } = useView('system');
  const paths = usePaths();
  const tool = useTool();
  return (
    <>
      <ConsoleFrame
        model={model}
        systemName={name}
        health={health}
        navigation={mainNavigation(paths)}
        settingsPath={paths.fastCache}
        palette={<UnityPalette />}
      >
        {children}
      </ConsoleFrame>
      <Suspense>{tool === 'faults' && <FaultsTool />}</Suspense>
    </>
  );
}
