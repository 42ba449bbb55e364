import type { ReactNode } from 'react';
import { Bar, Swatch } from '@/components/ui/bars';
import { formatBytes } from '@/engine/core/units';
import type { CacheView } from '@/engine/systems/ontap/views/aggregates';
import { CACHE_COLOR, WRITE_CACHE_COLOR } from './colors';

export function CacheUsage({
  sizeBytes,
  readCachedBytes,
  writeCachedBytes,
}: Pick<CacheView, 'sizeBytes' | 'readCachedBytes' | 'writeCachedBytes'>): ReactNode {
  const segments = [
    { label: 'Read-cached', value: readCachedBytes, color: CACHE_COLOR },
    { label: 'Write-cached', value: writeCachedBytes, color: WRITE_CACHE_COLOR },
  ];
  return (
    <div className="flex flex-col gap-2">
      <Bar className="h-3" total={sizeBytes} segments={segments} />
      <div className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
        {segments.map(({ label, value, color }) => (
          <Swatch key={label} color={color}>
            {label} {formatBytes(value)}
          </Swatch>
        ))}
      </div>
    </div>
  );
}
