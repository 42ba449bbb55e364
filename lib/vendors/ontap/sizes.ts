import { KB } from '@/engine/core/units';

export const SIZE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'] as const;

/** About four digits, unless `units` names one, or is `raw`. */
export function formatSize(bytes: number, units = 'auto'): string {
  if (units === 'raw') return String(bytes);
  const power =
    units === 'auto'
      ? Math.max(
          0,
          SIZE_UNITS.findLastIndex((_, index) => bytes >= KB ** index),
        )
      : SIZE_UNITS.findIndex((unit) => unit === units);
  const value = bytes / KB ** power;
  const decimals =
    units !== 'auto' || Number.isInteger(value) || value >= 1000 ? 0 : value >= 100 ? 1 : 2;
  return `${value.toFixed(decimals)}${SIZE_UNITS[power]}`;
}
