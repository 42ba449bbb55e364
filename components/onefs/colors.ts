export const COLORS = {
  l1: 'var(--color-system-cache)',
  l2: 'var(--color-performance)',
  l3: 'var(--color-fast-cache)',
  ssd: 'var(--color-extreme-performance)',
  hdd: 'var(--color-capacity)',
  prefetch: 'var(--color-edge)',
  metadata: 'var(--color-muted)',
};
