'use client';

import type { ReactNode } from 'react';
import {
  Bell,
  Box,
  ChartLine,
  ChartPie,
  Database,
  LayoutDashboard,
  ListChecks,
  Radar,
  ScrollText,
  Users,
} from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';
import { Palette, objectEntries } from '@/components/console/palette';
import { dialogPath } from '@/components/console/paths';
import { SystemFrame } from '@/components/console/system-frame';
import { FaultsDialog } from '@/components/lab/faults/faults-dialog';
import { useView } from './api';
import { VspFaults } from './faults';
import { usePaths, type VspPaths } from './paths';

function mainNavigation(paths: VspPaths): NavigationGroup[] {
  return [
    { items: [{ label: 'Dashboard', icon: LayoutDashboard, to: paths.dashboard }] },
    {
      heading: 'Storage',
      items: [
        { label: 'Parity Groups', icon: Database, to: paths.groups },
        { label: 'LDEVs', icon: Box, to: paths.ldevs },
        { label: 'Cache Partitions', icon: ChartPie, to: paths.clprs },
      ],
    },
    {
      heading: 'System',
      items: [
        { label: 'Performance', icon: ChartLine, to: paths.performance },
        { label: 'Users', icon: Users, to: paths.users },
      ],
    },
    {
      heading: 'Events',
      items: [
        { label: 'Alerts', icon: Bell, to: paths.alerts },
        { label: 'Jobs', icon: ListChecks, to: paths.jobs },
        { label: 'Logs', icon: ScrollText, to: paths.logs },
      ],
    },
    { heading: 'Inside (lab only)', items: [{ label: 'I/O Probe', icon: Radar, to: paths.probe }] },
  ];
}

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

export function VspFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  return (
    <SystemFrame
      navigation={mainNavigation(paths)}
      settingsPath={paths.users}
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
