import { gaugeColumn, numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { formatBytes } from '@/engine/core/units';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import type { Recent } from '@/engine/systems/ontap/views/recent';
import { NO_VALUE, formatNumber, formatPercent } from '@/lib/client/format';

type Measured = { recent: Recent };

function optionalColumn<Row>(
  header: string,
  value: (row: Row) => number | null,
  format: (value: number) => string,
  unit: string,
): Column<Row> {
  return numberColumn(header, (row) => value(row) ?? 0, {
    unit,
    text: (row) => (value(row) === null ? NO_VALUE : format(value(row)!)),
  });
}

export const formatLatency = (ms: number): string => `${formatNumber(ms, ms < 10 ? 2 : 1)} ms`;

export function latencyColumn<Row extends Measured>(): Column<Row> {
  return optionalColumn('Latency', ({ recent }) => recent.responseTimeMs, formatLatency, 'ms');
}

export function hitsColumn<Row extends Measured>(): Column<Row> {
  return optionalColumn('Read Hits', ({ recent }) => recent.readHitRatio, formatPercent, 'ratio');
}

export function iopsColumn<Row extends Measured>(): Column<Row> {
  return numberColumn('IOPS', ({ recent }) => Math.round(recent.iops), { needsWidth: true });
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
