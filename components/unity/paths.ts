import { consolePaths, dialogPath, type ConsolePaths } from '@/components/console/paths';
import { useLabIdentity } from '@/lib/client/lab-context';

type Page =
  | 'pools'
  | 'block'
  | 'settings'
  | 'drives'
  | 'fastCache'
  | 'fastCacheDrives'
  | 'fastVp'
  | 'createPool';

export interface UnityPaths extends ConsolePaths, Record<Page, string> {
  pool(id: string, tab?: string): string;
  lun(id: string, tab?: string): string;
}

export function unityPaths(home: string): UnityPaths {
  const pools = `${home}/pools`;
  const block = `${home}/block`;
  const settings = `${home}/settings`;
  return {
    ...consolePaths(home),
    pools,
    createPool: dialogPath(pools, 'create'),
    pool: (id, tab) => dialogPath(pools, 'properties', id, tab),
    block,
    lun: (id, tab) => dialogPath(block, 'properties', id, tab),
    settings,
    drives: `${settings}/drives`,
    fastCache: `${settings}/fast-cache`,
    fastCacheDrives: `${settings}/fast-cache-drives`,
    fastVp: `${settings}/fast-vp`,
  };
}

export function usePaths(): UnityPaths {
  return unityPaths(useLabIdentity().home);
}
