/** Fastest first. A tier's number is its place in this list. */
export const TIERS = ['extremePerformance', 'performance', 'capacity'] as const;
export type TierName = (typeof TIERS)[number];

export const FLASH_TIER = 0;

export const TIER_LABELS: Record<TierName, string> = {
  extremePerformance: 'Extreme Performance',
  performance: 'Performance',
  capacity: 'Capacity',
};

export function byTier<T>(value: (tier: number) => T): Record<TierName, T> {
  return { extremePerformance: value(0), performance: value(1), capacity: value(2) };
}
