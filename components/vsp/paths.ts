import { useLabIdentity } from '@/components/browser/lab-context';
import { pathsUnder, type ConsolePaths } from '@/components/console/paths';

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
