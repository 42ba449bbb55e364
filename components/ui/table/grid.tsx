import type { ReactNode } from 'react';
import { clsx } from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { Column } from './columns';

export type SortOrder = 'ascending' | 'descending';

export interface GridProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  sorting?: {
    orderOf(column: Column<Row>): SortOrder | undefined;
    toggle(column: Column<Row>): void;
  };
  selection?: {
    nameOf(row: Row): string;
    isSelected(row: Row): boolean;
    select(row: Row | null): void;
  };
}

/** The markup of a table. Use `DataTable`, unless the rows are a fixed few. */
export function Grid<Row extends { id: string }>({
  label,
  columns,
  rows,
  sorting,
  selection,
}: GridProps<Row>): ReactNode {
  return (
    // Focusable, so that it can be scrolled sideways by keyboard.
    <div tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} className="w-full border-collapse text-left">
        <thead className="bg-raised text-xs text-muted">
          <tr>
            {selection && (
              <th scope="col" className="w-8">
                <span className="sr-only">Selected</span>
              </th>
            )}
            {columns.map((column) => (
              <Heading key={column.header} column={column} sorting={sorting} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={row.id}
              onClick={
                selection &&
                (({ target }) => !(target instanceof HTMLInputElement) && selection.select(row))
              }
              className={clsx(
                'border-t',
                selection?.isSelected(row) ? 'bg-accent-soft' : selection && 'hover:bg-raised',
              )}
            >
              {selection && (
                <td className="pl-3">
                  <input
                    type="checkbox"
                    aria-label={`Select ${selection.nameOf(row)}`}
                    className="block size-4"
                    checked={selection.isSelected(row)}
                    onChange={({ target }) => selection.select(target.checked ? row : null)}
                  />
                </td>
              )}
              {columns.map((column) => (
                <td
                  key={column.header}
                  className={clsx(
                    'px-3 py-2 max-xl:px-2',
                    column.alignRight && 'text-right',
                    column.wraps ? 'min-w-28 wrap-anywhere' : 'whitespace-nowrap',
                  )}
                >
                  {column.cell ? column.cell(row) : column.text(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Heading<Row>({
  column,
  sorting,
}: { column: Column<Row> } & Pick<GridProps<Row>, 'sorting'>): ReactNode {
  const order = sorting?.orderOf(column);
  const Arrow = order === 'descending' ? ArrowDown : ArrowUp;
  return (
    <th
      scope="col"
      aria-sort={order}
      className={clsx(
        'px-3 py-2 font-medium whitespace-nowrap max-xl:px-2',
        column.alignRight && 'text-right',
      )}
    >
      {sorting ? (
        <button
          type="button"
          onClick={() => sorting.toggle(column)}
          className="inline-flex items-center gap-1 hover:text-ink"
        >
          {column.header}
          {order && <Arrow aria-hidden className="size-3" />}
        </button>
      ) : (
        column.header
      )}
    </th>
  );
}
