import { hashOf } from '@/lib/formats/keys';
import type { LabAccess } from './lab-access';

type Seeded = Pick<LabAccess, 'state'>;

/** Serial numbers and addresses. They follow from the seed, so they are the same on every run. */

function hexFor({ state }: Seeded, subject: string): string {
  return hashOf(`${state.seed} ${state.model} ${subject}`);
}

function withColons(hex: string): string {
  return hex.toUpperCase().match(/../g)!.join(':');
}

export function serialOf(lab: Seeded, id: string): string {
  const digits = String(parseInt(hexFor(lab, id).slice(0, 12), 16) % 1e11).padStart(11, '0');
  return `${id === 'system' ? 'FNM' : 'TLB'}${digits}`;
}

export function partNumberOf(model: string): string {
  const digits = parseInt(hashOf(model).slice(0, 8), 16) % 1e6;
  return `005${String(digits).padStart(6, '0')}`;
}

const WWN_PREFIXES = { storage: '60060160', port: '50060160', drive: '06000000' };

/** Of 16 bytes. */
export function wwnOf(
  lab: Seeded,
  id: string,
  kind: keyof typeof WWN_PREFIXES = 'storage',
): string {
  return withColons(WWN_PREFIXES[kind] + hexFor(lab, id).slice(0, 24));
}

export function macAddressOf(lab: Seeded, id: string): string {
  return withColons(`020016${hexFor(lab, id).slice(0, 6)}`);
}

export const MANUFACTURER = 'TierLab';

export function uuidOf(lab: Seeded, id: string): string {
  const hex = hexFor(lab, id);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
