import type { DriveType } from '@/engine/systems/ontap/terms';

export const MEMORY_COLOR = 'var(--color-system-cache)';
export const CACHE_COLOR = 'var(--color-fast-cache)';
/** Blocks that live only on SSD. */
export const WRITE_CACHE_COLOR = 'var(--color-extreme-performance)';
export const FREE_COLOR = 'var(--color-edge)';

export const DISK_COLORS: Record<DriveType, string> = {
  SSD: CACHE_COLOR,
  SAS: 'var(--color-performance)',
  FSAS: 'var(--color-capacity)',
};
