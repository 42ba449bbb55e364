'use client';

import type { ReactNode } from 'react';
import {
  Bell,
  Box,
  ChartLine,
  Database,
  LayoutDashboard,
  ListChecks,
  Settings,
} from 'lucide-react';
import { ConsoleFrame } from '@/components/console/frame';
import type { NavigationGroup } from '@/components/console/navigation';
import { useView } from './api';
import { usePaths, type UnityPaths } from './paths';

function navigation(paths: UnityPaths): NavigationGroup[] {
  return [
    { items: [{ label: 'Dashboard', icon: LayoutDashboard, to: paths.dashboard }] },
    {
      heading: 'System',
      items: [
        { label: 'Performance', icon: ChartLine, to: paths.performance },
        { label: 'Settings', icon: Settings, to: paths.fastCache, section: paths.settings },
      ],
    },
    {
      heading: 'Storage',
      items: [
        { label: 'Pools', icon: Database, to: paths.pools },
        { label: 'Block', icon: Box, to: paths.block },
      ],
    },
    {
      heading: 'Events',
      items: [
        { label: 'Alerts', icon: Bell, to: paths.alerts },
        { label: 'Jobs', icon: ListChecks, to: paths.jobs },
      ],
    },
  ];
}

export function UnityFrame({ children }: { children: ReactNode }): ReactNode {
  const { model, name, health } = useView('system');
  const paths = usePaths();
  return (
    <ConsoleFrame
      model={model}
      systemName={name}
      health={health}
      navigation={navigation(paths)}
      settingsPath={paths.fastCache}
    >
      {children}
    </ConsoleFrame>
  );
}
