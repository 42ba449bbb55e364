'use client';

import type { ReactNode } from 'react';
import { PATTERNS, ProbePanel, type Sent } from '@/components/console/probe/probe-panel';
import { ProbeSteps, type LayerStyle } from '@/components/console/probe/probe-steps';
import { Checkbox } from '@/components/ui/form/choices';
import { Figure } from '@/components/ui/layout';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import type { ProbeResult, ProbeStep } from '@/engine/systems/vsp/probe';
import { formatNumber } from '@/lib/protocol/format';
import { COLORS } from './colors';
import { Chip, Diagram } from './diagram';

const LAYERS: Record<ProbeStep['layer'], LayerStyle> = {
  directory: { name: 'Directory', color: COLORS.control },
  cache: { name: 'Cache', color: COLORS.cache },
  mirror: { name: 'Mirror', color: COLORS.mirror },
  dxbf: { name: 'DXBF', color: COLORS.dxbf },
  drives: { name: 'Drives', color: COLORS.drives },
  integrity: { name: 'Integrity', color: COLORS.control },
};

const SERVICES: Record<ProbeResult['servedBy'], string> = {
  hit: 'Cache hit',
  prefetch: 'Prefetched',
  miss: 'Cache miss',
  dxbf: 'DXBF',
  writeBehind: 'Write-behind',
  writeThrough: 'Write-through',
  inflow: 'Inflow control',
};

const columns: Column<Sent<ProbeResult>>[] = [
  textColumn('Served As', ({ servedBy }) => SERVICES[servedBy]),
  numberColumn('Drive Ops', ({ driveOperations }) => driveOperations, {
    text: ({ driveOperations }) => String(driveOperations),
  }),
];

function pathOf(probe: Sent<ProbeResult>): ReactNode {
  const roles = [
    { label: 'Owner', name: probe.owner, color: COLORS.control },
    { label: 'Primary', name: probe.primary, color: COLORS.cache },
    { label: 'Mirror', name: probe.mirror, color: COLORS.mirror },
  ];
  return (
    <>
      <div role="status" className="flex flex-wrap gap-x-6 gap-y-2">
        <Figure label="Served as">{SERVICES[probe.servedBy]}</Figure>
        <Figure label="Response">{formatNumber(1000 * probe.latencyMs)} µs</Figure>
        <Figure label="Transfers">{probe.transfers}</Figure>
        <Figure label="Drive operations">{probe.driveOperations}</Figure>
      </div>
      <Diagram
        controller={({ name }) =>
          roles
            .filter((role) => role.name === name)
            .map(({ label, color }) => (
              <Chip key={label} color={color}>
                {label}
              </Chip>
            ))
        }
        group={({ name }) =>
          name === probe.parityGroup && <Chip color={COLORS.drives}>Drives of {name}</Chip>
        }
      />
      <ProbeSteps steps={probe.steps} styleOf={(layer) => LAYERS[layer]} />
    </>
  );
}

export function ProbePage(): ReactNode {
  return (
    <ProbePanel
      help="Sends one real request, and draws where it was cached. Compare a random write with a sequential one. Destage one of 8 KB and one of 16 KB, to see that gathering makes them cost the same."
      patterns={PATTERNS.filter(({ value }) => value !== 'zeroFill')}
      options={{ destage: false }}
      controls={(draft) => (
        <Checkbox
          label="Then destage"
          hint="Writes what has gathered in the segment to the drives now."
          {...draft.bind('destage')}
        />
      )}
      path={pathOf}
      columns={columns}
    />
  );
}
