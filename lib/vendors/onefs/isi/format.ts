import { KB } from '@/engine/core/units';

/** Figures and layouts as OneFS prints them. */

function scaled(value: number, base: number, units: string): [number, string] {
  const power = Math.min(units.length, Math.max(0, Math.floor(Math.log(value) / Math.log(base))));
  return [value / base ** power, units[power - 1] ?? ''];
}

/** Such as `15.79T`. */
export function size(bytes: number): string {
  const [value, unit] = scaled(bytes, KB, 'kMGTP');
  return value.toFixed(2) + unit;
}

/** Such as `5.5k`. */
export function rate(perSecond: number): string {
  const [value, unit] = scaled(perSecond, 1000, 'kMG');
  return value.toFixed(1) + unit;
}

/** At most four characters, such as `2.3T`, `318G` or `0.0B`. */
export function amount(bytes: number): string {
  const [value, unit] = scaled(bytes, KB, 'KMGTP');
  if (value >= 999.5) return amount((KB * bytes) / value);
  return value.toFixed(value < 9.95 ? 1 : 0) + (unit || 'B');
}

/** Such as `1d 15h 37m`. */
export function runningTime(seconds: number): string {
  if (seconds < 60) return seconds > 0 ? `${seconds}s` : '-';
  const parts = { d: seconds / 86_400, h: (seconds / 3600) % 24, m: (seconds / 60) % 60 };
  return Object.entries(parts)
    .flatMap(([unit, count]) => (count >= 1 ? Math.floor(count) + unit : []))
    .join(' ');
}

/** Aligned on the colon. */
export function pairs(items: [label: string, value: string][]): string[] {
  const width = Math.max(...items.map(([label]) => label.length));
  return items.map(([label, value]) => `${label.padStart(width)}: ${value}`);
}

export function rightAligned(lines: string[][]): string[] {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  return lines.map((line) => line.map((cell, column) => cell.padStart(widths[column])).join('  '));
}
