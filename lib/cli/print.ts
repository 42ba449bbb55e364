/** Users' text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

/** They go to standard error, which leaves the result alone for a pipe. */
export function printNotes(notes: string[]): void {
  for (const note of notes) console.error(`Note: ${printable(note)}`);
}

export function formatFacts(...groups: Record<string, string | number>[]): string {
  const width = Math.max(...groups.flatMap(Object.keys).map(({ length }) => length)) + 2;
  const line = ([name, value]: [string, string | number]): string =>
    name.padEnd(width) +
    (typeof value === 'number'
      ? value.toLocaleString('en-US', { maximumFractionDigits: 3 })
      : printable(value));
  return groups.map((group) => Object.entries(group).map(line).join('\n')).join('\n\n');
}

/** The first column is set left, and the others right. */
export function formatTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const cell = (text: string, column: number): string =>
    column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]);
  return printable(rows.map((row) => row.map(cell).join('  ').trimEnd()).join('\n'));
}
