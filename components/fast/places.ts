import { createContext, use } from 'react';
import { Grid3x3, Waves } from 'lucide-react';
import type { NavigationGroup } from '@/components/console/navigation';
import { insideGroup } from '@/components/console/places';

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
  return insideGroup(paths.probe, [
    { label: 'Slice Map', icon: Grid3x3, to: paths.sliceMap },
    { label: 'Cache Activity', icon: Waves, to: paths.cacheActivity },
  ]);
}
