import { createContext, use } from 'react';
import { Grid3x3, Radar, Waves } from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';

/** Where a system's console keeps the pages that shared screens link to. */
export interface Places {
  pools: string;
  fastCache: string;
  fastVp: string;
  fastVpTitle: string;
}

export const PlacesContext = createContext<Places | null>(null);

export function usePlaces(): Places {
  return use(PlacesContext)!;
}

export type InsidePaths = Record<'sliceMap' | 'cacheActivity' | 'probe', string>;

export function insidePaths(home: string): InsidePaths {
  return {
    sliceMap: `${home}/slice-map`,
    cacheActivity: `${home}/cache-activity`,
    probe: `${home}/io-probe`,
  };
}

export function insideNavigation(paths: InsidePaths): NavigationGroup {
  return {
    heading: 'Inside (lab only)',
    items: [
      { label: 'Slice Map', icon: Grid3x3, to: paths.sliceMap },
      { label: 'Cache Activity', icon: Waves, to: paths.cacheActivity },
      { label: 'I/O Probe', icon: Radar, to: paths.probe },
    ],
  };
}
