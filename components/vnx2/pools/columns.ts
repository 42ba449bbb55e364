import { gaugeColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import type { PoolView, RaidGroupView } from '@/engine/systems/vnx2/views/storage';
import { shareOf } from '@/lib/protocol/format';

/** What pools and RAID groups both show. */
export const makeupColumns: Column<PoolView | RaidGroupView>[] = [
  textColumn('RAID Type', ({ raid }) => raid),
  textColumn('Drive Type', ({ driveType }) => driveType, { needsWidth: true }),
  sizeColumn('User Capacity', ({ totalBytes }) => totalBytes),
  sizeColumn('Free Capacity', ({ freeBytes }) => freeBytes),
  gaugeColumn('% Full', ({ usedBytes, totalBytes }) => shareOf(usedBytes, totalBytes)),
];
