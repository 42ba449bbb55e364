'use client';

import type { ReactNode } from 'react';
import { ConsoleFrame } from '@/components/console/frame';
import { failedPage } from '@/components/lab/page-error';
import { Loading } from '@/components/ui/layout';
import { ReadBoundary } from '@/components/ui/read-boundary';
import { useTool } from '@/lib/client/tools';
import { useView } from './api';
import { FaultsTool } from './faults-tool';
import { mainNavigation } from './navigation';
import { UnityPalette } from './palette';
import { usePaths } from './paths';

/** Faults stays outside the console, so that a rule which refuses the console can be removed. */
export function UnityFrame({ children }: { children: ReactNode }): ReactNode {
  const tool = useTool();
  return (
    <>
      <ReadBoundary loading={<Loading />} around={(failure) => <main>{failedPage(failure)}</main>}>
        <UnityConsole>{children}</UnityConsole>
      </ReadBoundary>
      {tool === 'faults' && <FaultsTool />}
    </>
  );
}

function UnityConsole({ children }: { children: ReactNode }): ReactNode {
  const { model, name, health } = useView('system');
  const paths = usePaths();
  return (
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
  );
}
