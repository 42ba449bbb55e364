import type { ReactNode } from 'react';
import { Bar } from '@/components/ui/bars';
import { formatBytes } from '@/engine/core/units';
import type { TierName } from '@/engine/drives/tiers';
import type { Capacity } from '@/engine/fast/views/pools';
import { TIER_COLORS, TierLabel } from './layers';

export function TierCapacity({ tiers }: { tiers: (Capacity & { tier: TierName })[] }): ReactNode {
  return (
    <ul aria-label="Capacity by tier" className="flex flex-col gap-3">
      {tiers.map(({ tier, usedBytes, totalBytes }) => (
        <li key={tier} className="flex flex-col gap-1.5">
          <div className="flex flex-wrap justify-between gap-x-3">
            <TierLabel tier={tier} />
            <span className="text-muted">
              {totalBytes > 0
                ? `${formatBytes(usedBytes)} of ${formatBytes(totalBytes)}`
                : 'In no pool'}
            </span>
          </div>
          <Bar
            total={totalBytes}
            segments={[{ label: 'Used', value: usedBytes, color: TIER_COLORS[tier] }]}
          />
        </li>
      ))}
    </ul>
  );
}
