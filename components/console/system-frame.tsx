import type { ReactNode } from 'react';
import { useUntypedView } from '@/components/browser/hooks';
import { useTool } from '@/components/browser/tools';
import { HoldersContext, type Holders } from '@/components/lab/bottlenecks';
import { failedPage } from '@/components/lab/page-error';
import { Loading } from '@/components/ui/layout';
import { ReadBoundary } from '@/components/ui/read-boundary';
import type { Health } from '@/engine/core/alerts';
import { ConsoleFrame } from './frame';
import type { NavigationGroup } from './navigation';

export interface ConsoleProps {
  navigation: NavigationGroup[];
  settingsPath: string;
  palette: ReactNode;
  holders: Holders;
  children: ReactNode;
}

/** Faults stays outside the console, so that a rule which refuses the console can be removed. */
export function SystemFrame({ faults, ...frame }: ConsoleProps & { faults: ReactNode }): ReactNode {
  const tool = useTool();
  return (
    <>
      <ReadBoundary loading={<Loading />} around={(failure) => <main>{failedPage(failure)}</main>}>
        <Console {...frame} />
      </ReadBoundary>
      {tool === 'faults' && faults}
    </>
  );
}

function Console({ holders, ...props }: ConsoleProps): ReactNode {
  const { model, name, health } = useUntypedView<{ model: string; name: string; health: Health }>(
    'system',
  );
  return (
    <HoldersContext value={holders}>
      <ConsoleFrame model={model} systemName={name} health={health} {...props} />
    </HoldersContext>
  );
}
