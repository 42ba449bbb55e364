import { DAY_MS, GB, TB } from '@/engine/core/units';

export const NO_VALUE = '–';

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

export function formatPercent(ratio: number, decimals = 0): string {
  return `${formatNumber(100 * ratio, decimals)}%`;
}

export function shareOf(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}

/** For a column whose heading carries the unit. */
export function inGB(bytes: number): string {
  return formatNumber(bytes / GB, 1);
}

export function inTB(bytes: number): string {
  return bytes > 0 && bytes < 0.1 * TB ? '< 0.1' : formatNumber(bytes / TB, 1);
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** From milliseconds to days. */
export function formatSpan(ms: number): string {
  if (ms < 10_000) return ms < 1000 ? `${formatNumber(ms)} ms` : `${formatNumber(ms / 1000, 1)} s`;
  return ms < 3 * DAY_MS
    ? formatDuration(ms / 1000).replace(' h 0 min', ' h')
    : `${formatNumber(ms / DAY_MS, 1)} days`;
}

export function yesNo(value: boolean): string {
  return value ? 'Yes' : 'No';
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The first of `stem1`, `stem2` and so on that no object has. */
export function freeName(stem: string, objects: { name: string }[]): string {
  let number = 1;
  while (objects.some(({ name }) => name === `${stem}${number}`)) number += 1;
  return `${stem}${number}`;
}
