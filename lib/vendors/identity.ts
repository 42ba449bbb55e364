import { createHash } from 'node:crypto';
import type { LabAccess } from './lab-access';

type Seeded = Pick<LabAccess, 'state'>;

/** Serial numbers and addresses. They follow from the seed, so they are the same on every run. */

function bytesFor({ state }: Seeded, subject: string): Buffer {
  return createHash('sha256').update(`${state.seed} ${state.model} ${subject}`).digest();
}

function withColons(prefix: string, bytes: Buffer): string {
  return `${prefix}${bytes.toString('hex').toUpperCase()}`.match(/../g)!.join(':');
}

export function serialOf(lab: Seeded, id: string): string {
  const digits = String(bytesFor(lab, id).readUIntBE(0, 6) % 1e11).padStart(11, '0');
  return `${id === 'system' ? 'FNM' : 'TLB'}${digits}`;
}

export function partNumberOf(model: string): string {
  const digits = createHash('sha256').update(model).digest().readUInt32BE() % 1e6;
  return `005${String(digits).padStart(6, '0')}`;
}

const WWN_PREFIXES = { storage: '60060160', port: '50060160', drive: '06000000' };

/** Of 16 bytes. */
export function wwnOf(
  lab: Seeded,
  id: string,
  kind: keyof typeof WWN_PREFIXES = 'storage',
): string {
  return withColons(WWN_PREFIXES[kind], bytesFor(lab, id).subarray(0, 12));
}

export function macAddressOf(lab: Seeded, id: string): string {
  return withColons('020016', bytesFor(lab, id).subarray(0, 3));
}

export const MANUFACTURER = 'TierLab';

export function uuidOf(lab: Seeded, id: string): string {
  const hex = bytesFor(lab, id).toString('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
