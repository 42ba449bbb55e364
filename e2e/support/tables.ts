import { expect, type Locator } from '@playwright/test';
import { download } from './files';
import { field, type Scope } from './find';

export type Row = Record<string, string>;

export function table(scope: Scope, name: string): Locator {
  return scope.getByRole('table', { name, exact: true });
}

/** Each row's cells by column name. A cell that is only a picture gives the picture's label. */
export function readRows(grid: Locator): Promise<Row[]> {
  return grid.evaluateAll((tables: HTMLTableElement[]) => {
    const read = (cell: HTMLElement): string =>
      cell.innerText.replace(/\s+/g, ' ').trim() ||
      (cell.querySelector('[role=img]')?.ariaLabel ?? '');
    return tables.flatMap(({ rows: [head, ...body] }) =>
      body.map(({ cells }) =>
        Object.fromEntries([...cells].map((cell, at) => [read(head.cells[at]), read(cell)])),
      ),
    );
  });
}

/** Waits for a row with these cells, whatever else it has, and returns all of it. */
export async function expectRow(
  grid: Locator,
  cells: Record<string, string | RegExp>,
): Promise<Row> {
  const wanted = expect.objectContaining(
    Object.fromEntries(
      Object.entries(cells).map(([column, text]) => [
        column,
        typeof text === 'string' ? text : expect.stringMatching(text),
      ]),
    ),
  );
  let rows: Row[] = [];
  await expect.poll(async () => (rows = await readRows(grid))).toContainEqual(wanted);
  return rows.find((row) => wanted.asymmetricMatch(row))!;
}

/** Waits until a column reads exactly this, from top to bottom. */
export async function expectColumn(grid: Locator, column: string, texts: string[]): Promise<void> {
  await expect.poll(async () => (await readRows(grid)).map((row) => row[column])).toEqual(texts);
}

export async function selectRow(scope: Scope, name: string): Promise<void> {
  await field(scope, `Select ${name}`).check();
}

/** Presses an export button, and returns the file's name and lines. */
export async function downloadCsv(control: Locator): Promise<{ name: string; lines: string[] }> {
  const { name, buffer } = await download(control);
  return { name, lines: buffer.toString().trim().split('\r\n') };
}
