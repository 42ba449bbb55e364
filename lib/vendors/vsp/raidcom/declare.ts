import { invalid, refuse } from '@/engine/core/refusal';
import type { Arguments } from '../../command-line/arguments';
import { usageAfter, type Command } from '../../command-line/language';
import type { Printed } from '../../command-line/shell';
import type { VspCommand, VspLab } from '../system';

export type RaidcomCommand = Command<VspLab, Printed>;

export function command(
  start: string,
  options: string,
  summary: string,
  run: RaidcomCommand['run'],
): RaidcomCommand {
  return { usage: usageAfter(start, options), summary, run };
}

/** A change prints nothing. */
export function change(lab: VspLab, ...commands: VspCommand[]): string[] {
  lab.runAll(commands);
  return [];
}

export function needsOneOf(given: Arguments, ...names: string[]): void {
  if (!names.some((name) => given.has(name)))
    refuse(invalid('bad_usage', `It needs ${names.join(' or ')}.`));
}

/** The 5000 series prints its serial after a 5. */
export function serialOf({ state }: VspLab): number {
  return 500_000 + state.serial;
}

/** Each column has a width, which is negative for one that is aligned on the left. */
export function fixedTable(widths: Record<string, number>, rows: (string | number)[][]): string[] {
  const sizes = Object.values(widths);
  const draw = (cells: (string | number)[]): string =>
    cells
      .map((cell, at) =>
        sizes[at] < 0 ? String(cell).padEnd(-sizes[at]) : String(cell).padStart(sizes[at]),
      )
      .join(' ')
      .trimEnd();
  return [Object.keys(widths), ...rows].map(draw);
}
