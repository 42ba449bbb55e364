export type CsvRow = (string | number | null)[];

export async function toCsv(rows: CsvRow[]): Promise<string> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  // A spreadsheet would run a cell that starts with = + - or @. The mark tells it that this is UTF-8.
  return stringify(rows, { escape_formulas: true, bom: true, record_delimiter: 'windows' });
}
