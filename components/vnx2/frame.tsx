'use client';

import type { ReactNode } from 'react';
import { FastFrame } from '@/components/fast/frame';
import { WearOutFault } from './disks/wear-out-fault';
import { mainNavigation } from './navigation';
import { VnxPalette } from './palette';
import { usePaths } from './paths';

export function VnxFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  return (
    <FastFrame
      places={{ ...paths, fastVpTitle: 'Manage Auto-Tiering' }}
      navigation={mainNavigation(paths)}
      settingsPath={paths.properties}
      palette={<VnxPalette />}
      ownFaults={<WearOutFault />}
    >
      {children}
    </FastFrame>
  );
}
