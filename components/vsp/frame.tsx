'use client';

import type { ReactNode } from 'react';
import { Palette, objectEntries } from '@/components/console/palette';
import { dialogPath } from '@/components/console/paths';
import { SystemFrame } from '@/components/console/system-frame';
import type { Holders } from '@/components/lab/bottlenecks';
import { FaultsDialog } from '@/components/lab/faults/faults-dialog';
import type { LdevView } from '@/engine/systems/vsp/views';
import { useView } from './api';
import { VspFaults } from './faults';
import { mainNavigation } from './navigation';
import { usePaths } from './paths';

function VspPalette(): ReactNode {
  const paths = usePaths();
  const groups = {
    Page: mainNavigation(paths).flatMap(({ items }) => items),
    Action: [
      { label: 'Create Parity Group', to: dialogPath(paths.groups, 'create') },
      { label: 'Create LDEV', to: dialogPath(paths.ldevs, 'create') },
      { label: 'Create CLPR', to: dialogPath(paths.clprs, 'create') },
    ],
    Object: [
      ...objectEntries(useView('ldevs'), 'LDEV', paths.ldevs),
      ...objectEntries(useView('clprs'), 'CLPR', paths.clprs),
    ],
  };
  return <Palette groups={groups} />;
}

const HOLDERS: Holders<LdevView> = { view: 'ldevs', of: ({ parityGroup }) => [parityGroup.id] };

export function VspFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  return (
    <SystemFrame
      navigation={mainNavigation(paths)}
      settingsPath={paths.users}
      holders={HOLDERS}
      palette={<VspPalette />}
      faults={
        <FaultsDialog>
          <VspFaults />
        </FaultsDialog>
      }
    >
      {children}
    </SystemFrame>
  );
}
