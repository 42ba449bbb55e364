import {
  Bell,
  Box,
  Boxes,
  ChartLine,
  Database,
  Gauge,
  Grid2x2,
  HardDrive,
  LayoutDashboard,
  ListChecks,
  Radar,
  ScrollText,
  Users,
} from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';
import type { OntapPaths } from './paths';

export function mainNavigation(paths: OntapPaths): NavigationGroup[] {
  return [
    { items: [{ label: 'Overview', icon: LayoutDashboard, to: paths.dashboard }] },
    {
      heading: 'Storage',
      items: [
        { label: 'Aggregates', icon: Database, to: paths.aggregates },
        { label: 'Volumes', icon: Box, to: paths.volumes },
        { label: 'Storage Pools', icon: Grid2x2, to: paths.storagePools },
        { label: 'Storage VMs', icon: Boxes, to: paths.svms },
      ],
    },
    {
      heading: 'Analysis',
      items: [
        { label: 'Performance', icon: ChartLine, to: paths.performance },
        { label: 'Cache Sizing', icon: Gauge, to: paths.analyzer },
      ],
    },
    {
      heading: 'Events & Jobs',
      items: [
        { label: 'Alerts', icon: Bell, to: paths.alerts },
        { label: 'Jobs', icon: ListChecks, to: paths.jobs },
        { label: 'Logs', icon: ScrollText, to: paths.logs },
      ],
    },
    {
      heading: 'Cluster',
      items: [
        { label: 'Disks', icon: HardDrive, to: paths.disks },
        { label: 'Users', icon: Users, to: paths.users },
      ],
    },
    { heading: 'Inside (lab only)', items: [{ label: 'I/O Probe', icon: Radar, to: paths.probe }] },
  ];
}
