import type { ReactNode } from 'react';
import { SystemFrame, type ConsoleProps } from '@/components/console/system-frame';
import { FaultsTool } from './faults-tool';
import { PlacesContext, type Places } from './places';

interface FastFrameProps extends ConsoleProps {
  places: Places;
  ownFaults?: ReactNode;
}

export function FastFrame({ places, ownFaults, ...frame }: FastFrameProps): ReactNode {
  return (
    <PlacesContext value={places}>
      <SystemFrame {...frame} faults={<FaultsTool>{ownFaults}</FaultsTool>} />
    </PlacesContext>
  );
}
