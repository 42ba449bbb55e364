import { Box, ChartLine, ChartPie, Database, LayoutDashboard, Users } from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';
import { eventItems, insideGroup } from '@/components/console/places';
import type { VspPaths } from './paths';

export function mainNavigation(paths: VspPaths): NavigationGroup[] {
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
      items: eventItems(paths),
    },
    insideGroup(paths.probe),
  ];
}
