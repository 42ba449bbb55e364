import {
  Box,
  Boxes,
  ChartLine,
  Database,
  Folder,
  HardDrive,
  LayoutDashboard,
  Server,
  Settings,
} from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';
import { eventItems } from '@/components/console/places';
import { insideNavigation } from '@/components/fast/places';
import type { UnityPaths } from './paths';

export const STORAGE_SECTIONS = {
  Block: [
    { label: 'LUNs', page: 'block' },
    { label: 'Consistency Groups', page: 'consistencyGroups' },
  ],
  File: [
    { label: 'File Systems', page: 'file' },
    { label: 'NAS Servers', page: 'nasServers' },
  ],
  VMware: [
    { label: 'Datastores', page: 'vmware' },
    { label: 'Virtual Volumes', page: 'vvols' },
  ],
} as const;

export function mainNavigation(paths: UnityPaths): NavigationGroup[] {
  return [
    { items: [{ label: 'Dashboard', icon: LayoutDashboard, to: paths.dashboard }] },
    {
      heading: 'System',
      items: [
        { label: 'System View', icon: HardDrive, to: paths.systemView },
        { label: 'Performance', icon: ChartLine, to: paths.performance },
        { label: 'Settings', icon: Settings, to: paths.fastCache, section: paths.settings },
      ],
    },
    {
      heading: 'Storage',
      items: [
        { label: 'Pools', icon: Database, to: paths.pools },
        { label: 'Block', icon: Box, to: paths.block, section: paths.block },
        { label: 'File', icon: Folder, to: paths.file, section: paths.file },
        { label: 'VMware', icon: Boxes, to: paths.vmware, section: paths.vmware },
      ],
    },
    { heading: 'Access', items: [{ label: 'Hosts', icon: Server, to: paths.hosts }] },
    {
      heading: 'Events',
      items: eventItems(paths),
    },
    insideNavigation(paths),
  ];
}

export function settingsNavigation(paths: UnityPaths): NavigationGroup[] {
  return [
    {
      heading: 'Storage Configuration',
      items: [
        { label: 'FAST Cache', to: paths.fastCache },
        { label: 'FAST Cache Drives', to: paths.fastCacheDrives },
        { label: 'FAST VP', to: paths.fastVp },
        { label: 'Drives', to: paths.drives },
      ],
    },
    {
      heading: 'Software and Licenses',
      items: [
        { label: 'License Information', to: paths.licenses },
        { label: 'Software Upgrades', to: paths.upgrades },
      ],
    },
    { heading: 'Users and Groups', items: [{ label: 'User Management', to: paths.users }] },
  ];
}
