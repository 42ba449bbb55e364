import { createHash } from 'node:crypto';
import type { PartKind } from '@/engine/systems/unity/views/parts';
import type { UnityArray } from './array';

/** Serial numbers and addresses. They follow from the seed, so they are the same on every run. */

function bytesFor({ state }: UnityArray, subject: string): Buffer {
  return createHash('sha256').update(`${state.seed} ${state.model} ${subject}`).digest();
}

function withColons(prefix: string, bytes: Buffer): string {
  return `${prefix}${bytes.toString('hex').toUpperCase()}`.match(/../g)!.join(':');
}

export function serialOf(array: UnityArray, id: string): string {
  const digits = String(bytesFor(array, id).readUIntBE(0, 6) % 1e11).padStart(11, '0');
  return `${id === 'system' ? 'FNM' : 'TLB'}${digits}`;
}

export function partNumberOf(model: string): string {
  const digits = createHash('sha256').update(model).digest().readUInt32BE() % 1e6;
  return `005${String(digits).padStart(6, '0')}`;
}

const WWN_PREFIXES = { storage: '60060160', port: '50060160', drive: '06000000' };

/** Of 16 bytes. */
export function wwnOf(
  array: UnityArray,
  id: string,
  kind: keyof typeof WWN_PREFIXES = 'storage',
): string {
  return withColons(WWN_PREFIXES[kind], bytesFor(array, id).subarray(0, 12));
}

export function macAddressOf(array: UnityArray, id: string): string {
  return withColons('020016', bytesFor(array, id).subarray(0, 3));
}

export const MANUFACTURER = 'TierLab';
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
