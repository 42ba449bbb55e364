import type { LabOptions } from '@/lib/testing/playwright';
import type { Address } from './addresses';
import { sendTwoProbes } from './states';

export const VSP_DEMO: LabOptions = { scenario: 'vsp-demo' };
export const VSP_EMPTY: LabOptions = { scenario: 'vsp-empty' };

const OWN: Address[] = [
  { path: '.', title: 'Dashboard' },
  { path: 'parity-groups', title: 'Parity Groups' },
  { path: 'ldevs', title: 'LDEVs' },
  { path: 'io-probe', title: 'I/O Probe', after: sendTwoProbes },
];

export const VSP_ADDRESSES = OWN.map((address): Address => ({
  lab: VSP_DEMO,
  state: 'VSP',
  ...address,
}));
