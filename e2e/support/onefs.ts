import type { LabOptions } from '@/lib/testing/playwright';
import type { Address } from './addresses';

export const ONEFS_DEMO: LabOptions = { scenario: 'onefs-demo' };
export const ONEFS_EMPTY: LabOptions = { scenario: 'onefs-empty' };

const OWN: Address[] = [
  { path: '.', title: 'Dashboard' },
  { path: 'nodes', title: 'Nodes' },
  { path: 'smartpools', title: 'SmartPools' },
  { path: 'smartpools/policies?dialog=create', title: 'Create File Pool Policy' },
  { path: 'smartpools/settings', title: 'SmartPools' },
  { path: 'files?dialog=properties&id=dataset-1', title: '/ifs/data/designs Properties' },
  { path: 'hit-rates', title: 'Hit Rates' },
  { path: 'l3-sizing', title: 'L3 Sizing' },
];

export const ONEFS_ADDRESSES = OWN.map((address): Address => ({
  lab: ONEFS_DEMO,
  state: 'OneFS',
  ...address,
}));
