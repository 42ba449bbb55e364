import type { ReactNode } from 'react';
import { Palette, objectEntries } from '@/components/console/palette';
import { dialogPath } from '@/components/console/paths';
import { useView } from './api';
import { mainNavigation } from './navigation';
import { usePaths } from './paths';

export function VnxPalette(): ReactNode {
  const paths = usePaths();
  const groups = {
    Page: [
      ...mainNavigation(paths).flatMap(({ items }) => items),
      { label: 'RAID Groups', to: paths.raidGroups },
    ],
    Setting: [
      { label: 'FAST Cache', to: paths.fastCache },
      { label: 'SP Cache', to: `${paths.properties}?view=sp-cache` },
      { label: 'Software and enablers', to: paths.software },
      { label: 'Encryption', to: `${paths.properties}?view=encryption` },
    ],
    Action: [
      { label: 'Create Storage Pool', to: dialogPath(paths.pools, 'create') },
      { label: 'Create RAID Group', to: dialogPath(paths.raidGroups, 'create') },
      { label: 'Create LUN', to: dialogPath(paths.luns, 'create') },
      { label: 'Create FAST Cache', to: `${paths.fastCache}&dialog=create` },
      { label: 'Destroy FAST Cache', to: `${paths.fastCache}&dialog=destroy` },
      { label: 'Install Drives', to: dialogPath(paths.disks, 'install') },
      { label: 'Customize Charts', to: dialogPath(paths.performance, 'customize') },
    ],
    Object: [
      ...objectEntries(useView('pools'), 'Pool', paths.pools),
      ...objectEntries(useView('raid-groups'), 'RAID Group', paths.raidGroups),
      ...objectEntries(useView('luns'), 'LUN', paths.luns),
    ],
  };
  return <Palette groups={groups} />;
}
