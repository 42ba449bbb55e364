'use client';

import type { ReactNode } from 'react';
import { PATTERNS, ProbePanel, type Sent } from '@/components/console/probe/probe-panel';
import { ProbeSteps, type LayerStyle } from '@/components/console/probe/probe-steps';
import { Checkbox } from '@/components/ui/form/choices';
import { Figure } from '@/components/ui/layout';
import { textColumn, type Column } from '@/components/ui/table/columns';
import type { ProbeResult, ProbeStep } from '@/engine/systems/ontap/probe';
import { capitalize } from '@/lib/protocol/format';
import { CACHE_COLOR, DISK_COLORS, FREE_COLOR, MEMORY_COLOR } from './colors';

const LAYERS: Record<ProbeStep['layer'], LayerStyle> = {
  memory: { name: 'Memory', color: MEMORY_COLOR },
  nvram: { name: 'NVRAM', color: MEMORY_COLOR },
  metadata: { name: 'Metadata', color: FREE_COLOR },
  ssd: { name: 'SSD cache', color: CACHE_COLOR },
  hdd: { name: 'HDD', color: DISK_COLORS.SAS },
};

function describeCached({ cached }: ProbeResult): string {
  if (!cached) return 'No';
  return `${capitalize(cached.heat)}, ${cached.residence === 'copy' ? 'a copy' : 'only there'}`;
}

const columns: Column<Sent<ProbeResult>>[] = [
  textColumn('Served By', ({ servedBy }) => LAYERS[servedBy].name),
  textColumn('On SSD', describeCached),
];

function pathOf(probe: Sent<ProbeResult>): ReactNode {
  return (
    <>
      <div role="status" className="flex gap-8">
        <Figure label={probe.op === 'read' ? 'Served by' : 'Stored on'}>
          {LAYERS[probe.servedBy].name}
        </Figure>
        <Figure label="On SSD now">{describeCached(probe)}</Figure>
      </div>
      <ProbeSteps steps={probe.steps} styleOf={(layer) => LAYERS[layer]} />
    </>
  );
}

export function ProbePage(): ReactNode {
  return (
    <ProbePanel
      help="Sends one real request and follows it. In a Flash Pool, skip memory and repeat a read to see its blocks warm up, or repeat a small write to see it go only to SSD."
      patterns={PATTERNS.filter(({ value }) => value !== 'zeroFill')}
      options={{ skipSystemCache: false }}
      controls={(draft) => (
        <Checkbox
          label="Skip memory"
          hint="Otherwise it answers every repeated read, and no disk sees them."
          {...draft.bind('skipSystemCache')}
        />
      )}
      path={pathOf}
      columns={columns}
    />
  );
}
