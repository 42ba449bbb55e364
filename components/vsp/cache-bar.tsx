import type { ReactNode } from 'react';
import { Bar } from '@/components/ui/bars';
import type { Fill } from '@/engine/systems/vsp/cache/partitions';
import { formatPercent, shareOf } from '@/lib/protocol/format';
import { COLORS } from './colors';

export const usedText = ({ usedBytes, totalBytes }: Fill): string =>
  formatPercent(shareOf(usedBytes, totalBytes));
export const pendingText = ({ pendingBytes, totalBytes }: Fill): string =>
  formatPercent(shareOf(pendingBytes, totalBytes), 1);

export function CacheBar({ cache, className }: { cache: Fill; className?: string }): ReactNode {
  const segments = [
    { label: 'Write pending', value: cache.pendingBytes, color: COLORS.pending },
    { label: 'Clean', value: cache.usedBytes - cache.pendingBytes, color: COLORS.cache },
  ];
  return <Bar className={className} total={cache.totalBytes} segments={segments} />;
}
