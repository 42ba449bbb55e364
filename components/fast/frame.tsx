import type { ReactNode } from 'react';
import { ConsoleFrame } from '@/components/console/frame';
import type { NavigationGroup } from '@/components/console/navigation';
import { failedPage } from '@/components/lab/page-error';
import { Loading } from '@/components/ui/layout';
import { ReadBoundary } from '@/components/ui/read-boundary';
import { useTool } from '@/lib/client/tools';
import { useFastView } from './api';
import { FaultsTool } from './faults-tool';
import { PlacesContext, type Places } from './places';

interface ConsoleProps {
  navigation: NavigationGroup[];
  settingsPath: string;
  palette: ReactNode;
  children: ReactNode;
}

interface FastFrameProps extends ConsoleProps {
  places: Places;
  ownFaults?: ReactNode;
}

/** Faults stays outside the console, so that a rule which refuses the console can be removed. */
export function FastFrame({ places, ownFaults, ...frame }: FastFrameProps): ReactNode {
  const tool = useTool();
  return (
    <PlacesContext value={places}>
      <ReadBoundary loading={<Loading />} around={(failure) => <main>{failedPage(failure)}</main>}>
        <Console {...frame} />
      </ReadBoundary>
      {tool === 'faults' && <FaultsTool>{ownFaults}</FaultsTool>}
    </PlacesContext>
  );
}

function Console(props: ConsoleProps): ReactNode {
  const { model, name, health } = useFastView('system');
  return <ConsoleFrame model={model} systemName={name} health={health} {...props} />;
}
