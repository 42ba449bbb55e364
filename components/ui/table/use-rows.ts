import { useMemo } from 'react';
import {
  columnFilteringFeature,
  createFilteredRowModel,
  createSortedRowModel,
  globalFilteringFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
} from '@tanstack/react-table';
import type { Column } from './columns';
import type { GridProps } from './grid';

const features = tableFeatures({
  rowSortingFeature,
  columnFilteringFeature,
  globalFilteringFeature,
  sortedRowModel: createSortedRowModel(),
  filteredRowModel: createFilteredRowModel(),
});

/** "Disk 2" comes before "Disk 10". */
const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

function compare<Row>(column: Column<Row>, a: Row, b: Row): number {
  const [first, second] = [a, b].map(column.value ?? column.text);
  return typeof first === 'number'
    ? first - Number(second)
    : collator.compare(first, String(second));
}

export interface ArrangedRows<Row> {
  rows: Row[];
  sorting: GridProps<Row>['sorting'];
}

/** The rows that match the filter in any of these columns, in the order that the user chose. */
export function useRows<Row extends { id: string }>(
  data: Row[],
  columns: Column<Row>[],
  filter: string,
): ArrangedRows<Row> {
  const definitions = useMemo(
    () =>
      columns.map((column): ColumnDef<typeof features, Row> => ({
        id: column.header,
        accessorFn: (row) => column.text(row),
        sortFn: (a, b) => compare(column, a.original, b.original),
        sortDescFirst: false,
      })),
    [columns],
  );
  // The table's row models are cached by data, and must be worked out again for other columns too.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  const rows = useMemo(() => [...data], [data, definitions]);
  const table = useTable({
    features,
    columns: definitions,
    data: rows,
    getRowId: (row) => row.id,
    state: { globalFilter: filter.trim().toLowerCase() },
    globalFilterFn: (row, id, wanted: string) =>
      row.getValue<string>(id).toLowerCase().includes(wanted),
  });
  const orders = { asc: 'ascending', desc: 'descending' } as const;
  return {
    rows: table.getRowModel().rows.map((row) => row.original),
    sorting: {
      orderOf({ header }) {
        const sorted = table.getColumn(header)?.getIsSorted();
        return sorted ? orders[sorted] : undefined;
      },
      toggle: ({ header }) => table.getColumn(header)?.toggleSorting(),
    },
  };
}
