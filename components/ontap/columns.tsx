import { optionalColumn } from '@/components/console/load-columns';
import { gaugeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { formatBytes } from '@/engine/core/units';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import type { Recent } from '@/engine/systems/ontap/views/recent';
import { formatPercent } from '@/lib/protocol/format';

type Measured = { recent: Recent };

export function hitsColumn<Row extends Measured>(): Column<Row> {
  return optionalColumn('Read Hits', ({ recent }) => recent.readHitRatio, formatPercent, 'ratio');
}

export const typeColumn: Column<AggregateView> = textColumn('Type', ({ cache, hdd }) =>
  cache ? 'Flash Pool' : `${hdd.driveType} HDD`,
);
export const cacheColumn: Column<AggregateView> = optionalColumn(
  'Cache',
  ({ cache }) => cache?.sizeBytes ?? null,
  formatBytes,
  'bytes',
);
export const busyColumn: Column<AggregateView> = gaugeColumn(
  'HDD Busy',
  ({ recent }) => recent.hddUtilization,
);
