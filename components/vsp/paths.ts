import { pathsUnder, type ConsolePaths } from '@/components/console/paths';
import { useLabIdentity } from '@/lib/client/lab-context';

const PAGES = {
  groups: 'parity-groups',
  ldevs: 'ldevs',
  clprs: 'cache-partitions',
  users: 'users',
  probe: 'io-probe',
};

export type VspPaths = ConsolePaths & typeof PAGES;

export function usePaths(): VspPaths {
  return pathsUnder(useLabIdentity().home, PAGES);
}
