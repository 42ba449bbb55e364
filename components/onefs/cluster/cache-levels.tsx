import type { ReactNode } from 'react';
import { Bar } from '@/components/ui/bars';
import { sumOf } from '@/engine/core/collections';
import { formatBytes } from '@/engine/core/units';
import type { NodeView } from '@/engine/systems/onefs/views/hardware';
import { COLORS } from '../colors';

/** How full each level is, over one node or many. */
export function CacheLevels({ nodes }: { nodes: NodeView[] }): ReactNode {
  return (
    <dl className="flex flex-col gap-2">
      {(['l1', 'l2', 'l3'] as const).map((level) => {
        const [used, total] = [
          sumOf(nodes, (node) => node[level].usedBytes),
          sumOf(nodes, (node) => node[level].totalBytes),
        ];
        return (
          <div key={level} className="grid grid-cols-[auto_1fr] gap-y-0.5 text-xs">
            <dt className="font-medium">{level.toUpperCase()}</dt>
            <dd className="text-right text-muted tabular-nums">
              {total > 0 ? `${formatBytes(used)} of ${formatBytes(total)}` : 'None'}
            </dd>
            <dd className="col-span-2">
              <Bar
                total={total}
                segments={[{ label: 'Used', value: used, color: COLORS[level] }]}
              />
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
