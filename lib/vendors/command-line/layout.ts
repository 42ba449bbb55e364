import { stringify } from 'csv-stringify/browser/esm/sync';

/** Laying text out in columns. Each function gives lines. */

function widest(texts: string[]): number {
  return texts.reduce((width, text) => Math.max(width, text.length), 0);
}

/** Labels padded to the longest, each followed by its value. */
export function alignPairs(pairs: [label: string, value: string][], between: string): string[] {
  const width = widest(pairs.map(([label]) => label));
  return pairs.map(([label, value]) => `${label.padEnd(width)}${between}${value}`.trimEnd());
}

/** Fills lines with whole pieces. One that is too long has a line to itself. */
export function wrap(pieces: string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && lines.at(-1)!.length + 1 + piece.length <= width)
      lines[lines.length - 1] += ` ${piece}`;
    else lines.push(piece);
  }
  return lines;
}

export interface TableStyle {
  between: string;
  /** What joins the dashes under the labels. */
  crossing: string;
  /** Cells longer than this go on to further lines. */
  wrapAt?: number;
}

export function table(
  labels: string[],
  rows: string[][],
  { between, crossing, wrapAt }: TableStyle,
): string[] {
  const linesOf = (row: string[]): string[][] => {
    const cells = row.map((cell) => (wrapAt ? wrap(cell.split(' '), wrapAt) : [cell]));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      cells.map((cell) => cell[line] ?? ''),
    );
  };
  const [head, body] = [linesOf(labels), rows.flatMap(linesOf)];
  const widths = labels.map((_, column) => widest([...head, ...body].map((line) => line[column])));
  const draw = (line: string[]): string =>
    line
      .map((cell, column) => cell.padEnd(widths[column]))
      .join(between)
      .trimEnd();
  return [
    ...head.map(draw),
    widths.map((width) => '-'.repeat(width)).join(crossing),
    ...body.map(draw),
  ];
}

/** A cell that a spreadsheet would run as a formula gets an apostrophe. */
export function csv(labels: string[], rows: string[][]): string[] {
  return [stringify([labels, ...rows], { escape_formulas: true, eof: false })];
}
