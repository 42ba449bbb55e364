/**
 * A sliding count of accesses in one 32-bit word: eight periods of four bits, newest lowest. A
 * period counts up to 15.
 */
export const PERIODS_PER_WINDOW = 8;

export function ageAccesses(accesses: number, periodsPassed: number): number {
  return periodsPassed >= PERIODS_PER_WINDOW ? 0 : accesses << (4 * periodsPassed);
}

export function addAccess(accesses: number): number {
  return (accesses & 0xf) === 0xf ? accesses : accesses + 1;
}

export function countAccesses(accesses: number): number {
  const byteSums = (accesses & 0x0f0f0f0f) + ((accesses >>> 4) & 0x0f0f0f0f);
  return Math.imul(byteSums, 0x01010101) >>> 24;
}
