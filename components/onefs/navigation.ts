import {
  ChartLine,
  Cog,
  FolderTree,
  Gauge,
  HardDrive,
  Layers,
  LayoutDashboard,
  Server,
  Target,
  Users,
} from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';
import { eventItems, insideGroup } from '@/components/console/places';
import type { OnefsPaths } from './paths';

export function mainNavigation(paths: OnefsPaths): NavigationGroup[] {
  return [
    { items: [{ label: 'Dashboard', icon: LayoutDashboard, to: paths.dashboard }] },
    {
      heading: 'Cluster',
      items: [
        { label: 'Nodes', icon: Server, to: paths.nodes },
        { label: 'Drives', icon: HardDrive, to: paths.drives },
        { label: 'Job Engine', icon: Cog, to: paths.jobEngine },
        { label: 'Users', icon: Users, to: paths.users },
      ],
    },
    {
      heading: 'File System',
      items: [
        { label: 'SmartPools', icon: Layers, to: paths.pools },
        { label: 'Directories', icon: FolderTree, to: paths.files },
      ],
    },
    {
      heading: 'Analysis',
      items: [
        { label: 'Hit Rates', icon: Target, to: paths.hitRates },
        { label: 'L3 Sizing', icon: Gauge, to: paths.sizing },
        { label: 'Performance', icon: ChartLine, to: paths.performance },
      ],
    },
    {
      heading: 'Events',
      items: eventItems(paths),
    },
    insideGroup(paths.probe),
  ];
}
