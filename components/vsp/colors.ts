export const COLORS = {
  cache: 'var(--color-system-cache)',
  pending: 'var(--color-extreme-performance)',
  mirror: 'var(--color-fast-cache)',
  dxbf: 'var(--color-performance)',
  drives: 'var(--color-capacity)',
  control: 'var(--color-muted)',
};
