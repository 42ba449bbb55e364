import { useLabIdentity } from '@/components/browser/lab-context';
import { pathsUnder, type ConsolePaths } from '@/components/console/paths';

const PAGES = {
  nodes: 'nodes',
  drives: 'drives',
  pools: 'smartpools',
  compatibilities: 'smartpools/compatibilities',
  policies: 'smartpools/policies',
  settings: 'smartpools/settings',
  files: 'files',
  jobEngine: 'job-engine',
  hitRates: 'hit-rates',
  sizing: 'l3-sizing',
  users: 'users',
  probe: 'io-probe',
};

export type OnefsPaths = ConsolePaths & typeof PAGES;

export function usePaths(): OnefsPaths {
  return pathsUnder(useLabIdentity().home, PAGES);
}
