import type { ReactNode } from 'react';
import { Bar, Swatch } from '@/components/ui/bars';
import { sumOf } from '@/engine/core/collections';
import { TIERS, TIER_LABELS, type TierName } from '@/engine/drives/tiers';
import { formatPercent, shareOf } from '@/lib/protocol/format';

export const SYSTEM_CACHE_COLOR = 'var(--color-system-cache)';
export const FAST_CACHE_COLOR = 'var(--color-fast-cache)';

export const TIER_COLORS: Record<TierName, string> = {
  extremePerformance: 'var(--color-extreme-performance)',
  performance: 'var(--color-performance)',
  capacity: 'var(--color-capacity)',
};

export function TierLabel({ tier }: { tier: TierName }): ReactNode {
  return <Swatch color={TIER_COLORS[tier]}>{TIER_LABELS[tier]}</Swatch>;
}

export function describeDistribution(bytesByTier: Record<TierName, number>): string {
  const total = sumOf(TIERS, (tier) => bytesByTier[tier]);
  const shares = TIERS.filter((tier) => bytesByTier[tier] > 0).map(
    (tier) => `${formatPercent(shareOf(bytesByTier[tier], total))} ${TIER_LABELS[tier]}`,
  );
  return shares.join(', ') || 'No data';
}

/** How a resource's data divides among the tiers. */
export function DistributionBar({
  bytesByTier,
  className,
}: {
  bytesByTier: Record<TierName, number>;
  className: string;
}): ReactNode {
  const description = describeDistribution(bytesByTier);
  return (
    <div role="img" aria-label={description}>
      <Bar
        className={className}
        total={sumOf(TIERS, (tier) => bytesByTier[tier])}
        segments={TIERS.map((tier) => ({
          label: description,
          value: bytesByTier[tier],
          color: TIER_COLORS[tier],
        }))}
      />
    </div>
  );
}
