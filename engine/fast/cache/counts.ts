import { invalid, type Refusal } from '../../core/refusal';

export function evenCountsUpTo(most: number): number[] {
  return Array.from({ length: Math.max(0, Math.floor(most / 2)) }, (_, pair) => 2 * (pair + 1));
}

export function checkPaired(count: number): Refusal | null {
  if (count >= 2 && count % 2 === 0) return null;
  return invalid(
    'drives_not_paired',
    `FAST Cache drives come in mirrored pairs, so ${count} will not do.`,
    'count',
  );
}
