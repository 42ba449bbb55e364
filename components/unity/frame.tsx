'use client';

import type { ReactNode } from 'react';
import { FastFrame } from '@/components/fast/frame';
import { mainNavigation } from './navigation';
import { UnityPalette } from './palette';
import { usePaths } from './paths';

export function UnityFrame({ children }: { children: ReactNode }): ReactNode {
  const paths = usePaths();
  return (
    <FastFrame
      places={{ ...paths, fastVpTitle: 'FAST VP' }}
      navigation={mainNavigation(paths)}
      settingsPath={paths.fastCache}
      palette={<UnityPalette />}
    >
      {children}
    </FastFrame>
  );
}
