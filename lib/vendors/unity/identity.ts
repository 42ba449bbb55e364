import type { PartKind } from '@/engine/systems/unity/views/parts';
import type { UnityArray } from './array';

export const SAS_GBPS = 12;

export const PART_MODELS: Record<PartKind, string> = {
  dpe: 'Disk processor enclosure',
  dae: 'Disk array enclosure',
  storageProcessor: 'Storage processor',
  powerSupply: 'Power supply',
  fan: 'Cooling module',
  battery: 'Battery',
  memoryModule: 'Memory module',
  ssd: 'Internal disk',
  ssc: 'System status card',
  lcc: 'Link control card',
  ethernetPort: 'Ethernet port',
  fcPort: 'Fibre Channel port',
  sasPort: 'SAS port',
};

/** Such as `5.4.0`. */
export function softwareVersion({ state }: UnityArray): string {
  return [...state.oeVersion.split('.'), '0'].slice(0, 3).join('.');
}

export function fullVersion(array: UnityArray): string {
  return `${softwareVersion(array)}.0.5.094`;
}
