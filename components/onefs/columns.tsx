import type { ReactNode } from 'react';
import { JobLink } from '@/components/console/job-progress';
import { optionalColumn } from '@/components/console/load-columns';
import { Status, type Tone } from '@/components/ui/status';
import { textColumn, type Column } from '@/components/ui/table/columns';
import type { NodePoolView, Recent } from '@/engine/systems/onefs/views/smartpools';
import { formatPercent } from '@/lib/protocol/format';

export function ratioColumn<Row extends { recent: Recent }>(
  header: string,
  name: keyof Recent,
): Column<Row> {
  return optionalColumn(header, ({ recent }) => recent[name], formatPercent, 'ratio');
}

function l3Of({ l3Status, role }: NodePoolView): { tone: Tone; label: string } {
  if (l3Status === 'migrating') return { tone: 'busy', label: 'Migrating' };
  if (l3Status === 'l3')
    return { tone: 'good', label: role === 'archive' ? 'Metadata only' : 'On' };
  return { tone: 'idle', label: role === 'flash' ? 'All flash' : 'Off' };
}

export function L3Status({ pool }: { pool: NodePoolView }): ReactNode {
  return <Status tone={l3Of(pool).tone}>{l3Of(pool).label}</Status>;
}

export const l3Column: Column<NodePoolView> = textColumn('L3 Cache', (pool) => l3Of(pool).label, {
  cell: (pool) => <L3Status pool={pool} />,
});

/** For a page that routes `job` to its dialog. */
export const l3AndJobColumn: Column<NodePoolView> = {
  ...l3Column,
  cell: (pool) =>
    pool.job && pool.l3Status === 'migrating' ? (
      <span className="flex gap-2">
        Migrating <JobLink job={pool.job} />
      </span>
    ) : (
      <L3Status pool={pool} />
    ),
};

export const nodesColumn: Column<NodePoolView> = textColumn(
  'Nodes',
  ({ lnns, model }) => `${lnns.length} × ${model}`,
);

/** On a pool without L3 nothing reaches it, which is not the same as missing it. */
export const l3HitsColumn: Column<NodePoolView> = optionalColumn(
  'L3 Data Hits',
  ({ l3Status, role, recent }) =>
    l3Status === 'l3' && role === 'hybrid' ? recent.l3DataHitRatio : null,
  formatPercent,
  'ratio',
);
