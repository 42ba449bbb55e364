import { formatBytes } from '@/engine/core/units';
import type { ComparisonResult, Outcome, SizingPoint } from '@/lib/protocol/comparison';
import { NO_VALUE, formatNumber, formatPercent } from '@/lib/protocol/format';
import type { CsvRow } from './csv';

/** How a result is laid out, in the console and at the command line alike. */

type FigureName = {
  [Name in keyof Outcome]: Outcome[Name] extends number | null ? Name : never;
}[keyof Outcome];

export interface Figure {
  name: FigureName;
  label: string;
  format(value: number): string;
  isRatio?: boolean;
}

const milliseconds = (value: number): string => `${formatNumber(value, 2)} ms`;
const percent = (value: number): string => formatPercent(value, 1);

export const FIGURES: Figure[] = [
  { name: 'flashHitRatio', label: 'Flash cache hits', format: percent, isRatio: true },
  { name: 'memoryHitRatio', label: 'Memory hits', format: percent, isRatio: true },
  { name: 'responseTimeMs', label: 'Response time', format: milliseconds },
  { name: 'readResponseTimeMs', label: 'Read response time', format: milliseconds },
  { name: 'driveLoad', label: 'Busiest drives', format: percent, isRatio: true },
  { name: 'iops', label: 'IOPS served', format: (value) => formatNumber(value) },
  {
    name: 'bandwidthMBps',
    label: 'Bandwidth',
    format: (value) => `${formatNumber(value, 1)} MB/s`,
  },
];

export const SIZING_FIGURES = FIGURES.filter(({ name }) =>
  ['flashHitRatio', 'responseTimeMs', 'driveLoad', 'iops'].includes(name),
);

export function figureText({ name, format }: Figure, outcome: Outcome): string {
  return outcome[name] === null ? NO_VALUE : format(outcome[name]);
}

export function marksOf({ isKnee, isPresent }: SizingPoint): string {
  return [isKnee && 'Knee', isPresent && 'Now'].filter(Boolean).join(', ');
}

/** With a heading row. */
export function textRows(result: ComparisonResult): string[][] {
  if (result.kind === 'sizing') {
    return [
      ['Drives', 'Size', 'In use', ...SIZING_FIGURES.map(({ label }) => label), ''],
      ...result.points.map((point) => [
        point.name,
        formatBytes(point.sizeBytes),
        formatBytes(point.usedBytes),
        ...SIZING_FIGURES.map((figure) => figureText(figure, point)),
        marksOf(point),
      ]),
    ];
  }
  const row = (label: string, text: (outcome: Outcome) => string): string[] => [
    label,
    ...result.outcomes.map(text),
  ];
  const driveNames = new Set(
    result.outcomes.flatMap(({ drives }) => drives.map(({ name }) => name)),
  );
  return [
    row('', ({ name }) => name),
    row('Model', ({ model }) => model),
    ...FIGURES.map((figure) => row(figure.label, (outcome) => figureText(figure, outcome))),
    ...[...driveNames].map((name) =>
      row(`Load on ${name}`, ({ drives }) => {
        const found = drives.find((set) => set.name === name);
        return found ? percent(found.utilization) : NO_VALUE;
      }),
    ),
  ];
}

/** One row for each run, with plain numbers under the names that JSON has. */
export function csvRows(result: ComparisonResult): CsvRow[] {
  const names = FIGURES.map(({ name }) => name);
  const cells = (outcome: Outcome): CsvRow => [
    outcome.name,
    outcome.model,
    ...names.map((name) => outcome[name]),
  ];
  if (result.kind === 'compare')
    return [['name', 'model', ...names], ...result.outcomes.map(cells)];
  return [
    ['name', 'model', ...names, 'sizeBytes', 'usedBytes', 'isKnee'],
    ...result.points.map((point) => [
      ...cells(point),
      point.sizeBytes,
      point.usedBytes,
      String(point.isKnee),
    ]),
  ];
}
