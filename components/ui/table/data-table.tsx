import { useMemo, useState, type ReactNode } from 'react';
import {
  ChevronLeft,
  ChevronRight,
  Columns3,
  Download,
  SearchX,
  type LucideIcon,
} from 'lucide-react';
import { downloadCsv } from '@/components/browser/download';
import { usePreferences } from '@/components/browser/stores';
import { plural } from '@/engine/core/units';
import { Button, useGoTo, type Reason } from '../button';
import { Checkbox } from '../form/choices';
import { CONTROL } from '../form/fields';
import { EmptyState } from '../layout';
import type { Destination } from '../link';
import { Popover } from '../popover';
import { useIsWide } from '../use-is-wide';
import type { Column } from './columns';
import { Grid } from './grid';
import { useRows } from './use-rows';

const PAGE_ROWS = 100;

/** A toolbar button that acts on the selected row. */
export interface RowAction<Row> {
  label: string;
  icon: LucideIcon;
  to?(row: Row): Destination;
  run?(row: Row): void;
  /** The type of command that it leads to. */
  runs?: string;
  refusal?(row: Row): Reason;
}

interface DataTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Buttons that need no row, such as Create. */
  toolbar?: ReactNode;
  actions?: RowAction<Row>[];
  nameOf?(row: Row): string;
  /** Shown when there are no rows at all. */
  empty?: ReactNode;
}

/** A page declares its columns and actions; this owns selection, sorting, filtering and export. */
export function DataTable<Row extends { id: string; name?: string }>(
  props: DataTableProps<Row>,
): ReactNode {
  const {
    label,
    columns,
    toolbar,
    actions = [],
    nameOf = (row) => row.name ?? row.id,
    empty,
  } = props;
  const [filter, setFilter] = useState('');
  const [selectedId, setSelectedId] = useState<string>();
  const [wantedPage, setPage] = useState(0);
  const choices = usePreferences((preferences) => preferences.columns[label]);
  const isWide = useIsWide();
  const shown = useMemo(() => {
    const chosen = columns.filter(
      ({ header, hiddenByDefault, needsWidth }) =>
        choices?.[header] ?? !(hiddenByDefault || (needsWidth && !isWide)),
    );
    return chosen.length > 0 ? chosen : columns;
  }, [columns, choices, isWide]);

  const { rows, sorting } = useRows(props.rows, shown, filter);
  const pageCount = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const page = Math.min(wantedPage, pageCount - 1);
  const selected = rows.find(({ id }) => id === selectedId);
  const selection = {
    nameOf,
    isSelected: (row: Row) => row === selected,
    select: (row: Row | null) => setSelectedId(row?.id),
  };
  const count = plural(props.rows.length, 'item');

  return (
    <div className="rounded-lg border bg-surface">
      <div className="flex flex-wrap items-center gap-2 border-b p-2">
        {toolbar}
        {actions.map((action) => (
          <ActionButton key={action.label} action={action} row={selected} />
        ))}
        <div className="ml-auto flex items-center gap-1">
          <span className="px-2 text-xs whitespace-nowrap text-muted">
            {rows.length < props.rows.length ? `${rows.length} of ${count}` : count}
          </span>
          <input
            type="search"
            aria-label={`Filter ${label}`}
            placeholder="Filter"
            className={`${CONTROL} w-32`}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
          <ColumnChooser table={label} columns={columns} shown={shown} />
          <Button
            variant="quiet"
            icon={Download}
            label={`Export ${label} as CSV`}
            onClick={() => exportRows(label, shown, rows)}
          />
        </div>
      </div>
      {rows.length > 0 && (
        <Grid
          label={label}
          columns={shown}
          rows={rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS)}
          sorting={sorting}
          selection={actions.length > 0 ? selection : undefined}
        />
      )}
      {props.rows.length === 0 && empty}
      {props.rows.length > 0 && rows.length === 0 && (
        <EmptyState icon={SearchX} title="Nothing matches this filter">
          <Button onClick={() => setFilter('')}>Clear filter</Button>
        </EmptyState>
      )}
      {pageCount > 1 && <Pager page={page} pageCount={pageCount} onChange={setPage} />}
    </div>
  );
}

function ActionButton<Row>({
  action,
  row,
}: {
  action: RowAction<Row>;
  row: Row | undefined;
}): ReactNode {
  const goTo = useGoTo();
  const refusal = row ? action.refusal?.(row) : { detail: 'Select a row first.' };
  return (
    <Button
      icon={action.icon}
      runs={action.runs}
      refusal={refusal}
      onClick={() => (action.to ? goTo(action.to(row!)) : action.run!(row!))}
    >
      {action.label}
    </Button>
  );
}

function ColumnChooser<Row>({
  table,
  columns,
  shown,
}: {
  table: string;
  columns: Column<Row>[];
  shown: Column<Row>[];
}): ReactNode {
  const showColumn = usePreferences((preferences) => preferences.showColumn);
  return (
    <Popover
      label="Columns"
      trigger={<Button variant="quiet" icon={Columns3} label={`Choose ${table} columns`} />}
    >
      <div className="flex flex-col gap-2">
        {columns.map((column) => (
          <Checkbox
            key={column.header}
            label={column.header}
            value={shown.includes(column)}
            refusal={
              shown.length === 1 && shown[0] === column ? { detail: 'One column must stay.' } : null
            }
            onChange={(isShown) => showColumn(table, column.header, isShown)}
          />
        ))}
      </div>
    </Popover>
  );
}

function Pager({
  page,
  pageCount,
  onChange,
}: {
  page: number;
  pageCount: number;
  onChange(page: number): void;
}): ReactNode {
  const edge = (name: string): Reason => ({ detail: `This is the ${name} page.` });
  return (
    <div className="flex items-center justify-end gap-2 border-t p-2 text-muted">
      Page {page + 1} of {pageCount}
      <Button
        icon={ChevronLeft}
        label="Previous page"
        refusal={page === 0 ? edge('first') : null}
        onClick={() => onChange(page - 1)}
      />
      <Button
        icon={ChevronRight}
        label="Next page"
        refusal={page === pageCount - 1 ? edge('last') : null}
        onClick={() => onChange(page + 1)}
      />
    </div>
  );
}

function exportRows<Row>(label: string, columns: Column<Row>[], rows: Row[]): void {
  void downloadCsv(label, [
    columns.map(({ header, unit }) => (unit ? `${header} (${unit})` : header)),
    ...rows.map((row) => columns.map((column) => (column.value ?? column.text)(row))),
  ]);
}
