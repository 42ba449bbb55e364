'use client';

import type { ReactNode } from 'react';
import { formatLatency } from '@/components/console/load-columns';
import { PATTERNS, ProbePanel, type Sent } from '@/components/console/probe/probe-panel';
import { ProbeSteps, type LayerStyle } from '@/components/console/probe/probe-steps';
import { Checkbox } from '@/components/ui/form/choices';
import { SelectField, namedOptions } from '@/components/ui/form/fields';
import { Figure } from '@/components/ui/layout';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import type { LockChange, ProbeResult, ProbeStep } from '@/engine/systems/onefs/probe';
import { capitalize } from '@/lib/protocol/format';
import { useView } from './api';
import { COLORS } from './colors';

const LAYERS: Record<ProbeStep['layer'], LayerStyle> = {
  l1: { name: 'L1', color: COLORS.l1 },
  l2: { name: 'L2', color: COLORS.l2 },
  l3: { name: 'L3', color: COLORS.l3 },
  ssd: { name: 'SSD', color: COLORS.ssd },
  hdd: { name: 'HDD', color: COLORS.hdd },
  prefetch: { name: 'Prefetch', color: COLORS.prefetch },
  metadata: { name: 'Metadata', color: COLORS.metadata },
  journal: { name: 'Journal', color: COLORS.l1 },
};

const MESI = { M: 'Modified', E: 'Exclusive', S: 'Shared', I: 'Invalid' };

type LockRow = LockChange & { id: string };

/** One row for all the nodes whose copies changed alike. */
function groupLocks(locks: LockChange[]): LockRow[] {
  const rows = new Map<string, LockRow>();
  for (const lock of locks) {
    const id = `${lock.block} ${lock.before}${lock.after}`;
    rows.set(id, {
      ...lock,
      id,
      node: rows.has(id) ? `${rows.get(id)!.node}, ${lock.node}` : lock.node,
    });
  }
  return [...rows.values()];
}

const lockColumns: Column<LockRow>[] = [
  textColumn('L1 of', ({ node }) => node, { wraps: true }),
  textColumn('Block', ({ block }) => capitalize(block)),
  textColumn('Before', ({ before }) => MESI[before]),
  textColumn('After', ({ after }) => MESI[after], {
    cell: ({ before, after }) => (before === after ? MESI[after] : <strong>{MESI[after]}</strong>),
  }),
];

const columns: Column<Sent<ProbeResult>>[] = [
  textColumn('Through', ({ node }) => node),
  textColumn('Served By', ({ servedBy }) => LAYERS[servedBy].name),
];

function pathOf({
  op,
  servedBy,
  node,
  owner,
  latencyMs,
  steps,
  locks,
}: Sent<ProbeResult>): ReactNode {
  return (
    <>
      <div role="status" className="flex flex-wrap gap-x-8 gap-y-2">
        <Figure label={op === 'read' ? 'Served by' : 'Stored on'}>{LAYERS[servedBy].name}</Figure>
        <Figure label="Client's node">{node}</Figure>
        <Figure label="Owner">{owner}</Figure>
        {latencyMs !== null && <Figure label="Data latency">{formatLatency(latencyMs)}</Figure>}
      </div>
      <ProbeSteps steps={steps} styleOf={(layer) => LAYERS[layer]} />
      {locks.length > 0 && (
        <Grid label="MESI states" columns={lockColumns} rows={groupLocks(locks)} />
      )}
    </>
  );
}

export function ProbePage(): ReactNode {
  const nodes = useView('nodes');
  return (
    <ProbePanel
      help="Sends one real request through a node. Read with an eviction and then again, to see L3 answer. Read through two nodes and then write, to see MESI invalidate the other's copy."
      patterns={PATTERNS.filter(({ value }) => value !== 'zeroFill')}
      options={{ node: nodes.at(0)?.id ?? '', evict: false }}
      controls={(draft) => (
        <>
          <SelectField label="Through node" options={namedOptions(nodes)} {...draft.bind('node')} />
          <Checkbox
            label="Then evict from L2"
            hint="That offers the blocks to L3, as other reads would in time."
            {...draft.bind('evict')}
          />
        </>
      )}
      path={pathOf}
      columns={columns}
    />
  );
}
