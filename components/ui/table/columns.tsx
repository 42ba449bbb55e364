import type { ReactNode } from 'react';
import { dialogParams } from '@/components/browser/location';
import type { TimeFormat } from '@/components/browser/time-format';
import type { Health } from '@/engine/core/alerts';
import { formatBytes } from '@/engine/core/units';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import { Bar } from '../bars';
import { Link } from '../link';
import { HEALTH, HealthStatus } from '../status';

export interface Column<Row> {
  header: string;
  /** What the cell says. Filtering reads it, as do sorting and export unless there is a `value`. */
  text(row: Row): string;
  value?(row: Row): number | string;
  /** The unit of `value`, for the heading of an export. */
  unit?: string;
  cell?(row: Row): ReactNode;
  alignRight?: boolean;
  /** Long text wraps; everything else stays on one line. */
  wraps?: boolean;
  hiddenByDefault?: boolean;
  /** Hidden by default in a narrow window only. */
  needsWidth?: boolean;
}

export function textColumn<Row>(
  header: string,
  text: (row: Row) => string,
  more?: Partial<Column<Row>>,
): Column<Row> {
  return { header, text, ...more };
}

export function numberColumn<Row>(
  header: string,
  value: (row: Row) => number,
  more?: Partial<Column<Row>>,
): Column<Row> {
  return { header, value, text: (row) => formatNumber(value(row)), alignRight: true, ...more };
}

export function sizeColumn<Row>(
  header: string,
  bytes: (row: Row) => number,
  more?: Partial<Column<Row>>,
): Column<Row> {
  return numberColumn(header, bytes, {
    text: (row) => formatBytes(bytes(row)),
    unit: 'bytes',
    ...more,
  });
}

export function percentColumn<Row>(
  header: string,
  ratio: (row: Row) => number,
  more?: Partial<Column<Row>>,
): Column<Row> {
  const percent = (row: Row): number => Number((100 * ratio(row)).toFixed(2));
  return numberColumn(header, percent, { text: (row) => formatPercent(ratio(row)), ...more });
}

/** A percentage with a bar beside it. */
export function gaugeColumn<Row>(header: string, ratio: (row: Row) => number): Column<Row> {
  return percentColumn(header, ratio, {
    alignRight: false,
    cell: (row) => (
      <div className="flex items-center gap-2">
        <Bar
          className="h-2 w-16 max-xl:w-8"
          total={1}
          segments={[{ label: header, value: ratio(row), color: 'var(--color-accent)' }]}
        />
        {formatPercent(ratio(row))}
      </div>
    ),
  });
}

export function healthColumn<Row extends { health: Health }>(): Column<Row> {
  return {
    header: 'Health',
    text: ({ health }) => HEALTH[health.state].label,
    cell: ({ health }) => <HealthStatus health={health} />,
  };
}

/** Opens the row's properties. */
export function linkColumn<Row extends { id: string }>(
  header: string,
  text: (row: Row) => string,
  dialog = 'properties',
): Column<Row> {
  return {
    header,
    text,
    wraps: true,
    cell: (row) => <Link to={dialogParams(dialog, row.id)}>{text(row)}</Link>,
  };
}

export function timeColumn<Row>(
  header: string,
  instant: (row: Row) => string | null,
  time: TimeFormat,
): Column<Row> {
  return {
    header,
    text: (row) => time.dayAndTime(instant(row)),
    value: (row) => instant(row) ?? '',
  };
}
