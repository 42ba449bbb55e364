import { DistributionBar, describeDistribution } from '@/components/fast/layers';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { TIERING_POLICY_LABELS } from '@/engine/fast/vp/terms';
import type { LunView } from '@/engine/systems/unity/views/luns';
import { NO_VALUE } from '@/lib/client/format';

export const policyColumn: Column<LunView> = textColumn('Tiering Policy', ({ tieringPolicy }) =>
  tieringPolicy ? TIERING_POLICY_LABELS[tieringPolicy] : NO_VALUE,
);

export const distributionColumn: Column<LunView> = textColumn(
  'Data Distribution',
  ({ bytesByTier }) => describeDistribution(bytesByTier),
  {
    cell: ({ bytesByTier }) => (
      <DistributionBar bytesByTier={bytesByTier} className="h-2.5 w-28 max-xl:w-24" />
    ),
  },
);
