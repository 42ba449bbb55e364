'use client';

import type { ReactNode } from 'react';
import { Palette, objectEntries } from '@/components/console/palette';
import { dialogPath } from '@/components/console/paths';
import { SystemFrame } from '@/components/console/system-frame';
import type { Holders } from '@/components/lab/bottlenecks';
import { FaultsDialog } from '@/components/lab/faults/faults-dialog';
import type { DatasetView } from '@/engine/systems/onefs/views/smartpools';
import { useView } from './api';
import { ClusterFaults } from './cluster/faults';
import { mainNavigation } from './navigation';
import { usePaths } from './paths';

function OnefsPalette(): ReactNode {
  const paths = usePaths();
  const pools = useView('node-pools');
  const groups = {
    Page: [
      ...mainNavigation(paths).flatMap(({ items }) => items),
      { label: 'File Pool Policies', to: paths.policies },
      { label: 'SSD Compatibilities', to: paths.compatibilities },
      { label: 'SmartPools Settings', note: 'GNA', to: paths.settings },
    ],
    Action: [
      { label: 'Add Nodes', to: dialogPath(paths.nodes, 'add') },
      { label: 'Create Directory', to: dialogPath(paths.files, 'create') },
      { label: 'Create File Pool Policy', to: dialogPath(paths.policies, 'create') },
      { label: 'Start Job', to: dialogPath(paths.jobEngine, 'start') },
      ...pools
        .filter(({ refusals }) => !refusals.switchL3)
        .map(({ id, name, l3Status }) => ({
          label: `${l3Status === 'storage' ? 'Enable' : 'Disable'} L3 on ${name}`,
          to: dialogPath(paths.pools, 'l3', id),
        })),
    ],
    Object: [
      ...objectEntries(pools, 'Node pool', paths.pools),
      ...objectEntries(useView('datasets'), 'Directory', paths.files),
    ],
  };
  return <Palette groups={groups} />;
}

const HOLDERS: Holders<DatasetView> = { view: 'datasets', of: ({ nodePool }) => [nodePool.id] };

export function OnefsFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  return (
    <SystemFrame
      navigation={mainNavigation(paths)}
      settingsPath={paths.settings}
      holders={HOLDERS}
      palette={<OnefsPalette />}
      faults={
        <FaultsDialog>
          <ClusterFaults />
        </FaultsDialog>
      }
    >
      {children}
    </SystemFrame>
  );
}
