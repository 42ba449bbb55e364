import { numberColumn, type Column } from '@/components/ui/table/columns';
import { NO_VALUE, formatNumber } from '@/lib/protocol/format';

/** Over the last five minutes. What had nothing to measure is null. */
type Measured = { recent: { iops: number | null; responseTimeMs: number | null } };

export function optionalColumn<Row>(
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

export function iopsColumn<Row extends Measured>(): Column<Row> {
  return numberColumn('IOPS', ({ recent }) => Math.round(recent.iops ?? 0), { needsWidth: true });
}
