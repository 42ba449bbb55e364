'use client';

import type { ReactNode } from 'react';
import { ProbePanel, type Sent } from '@/components/console/probe/probe-panel';
import { ProbeSteps, type LayerStyle } from '@/components/console/probe/probe-steps';
import { Checkbox } from '@/components/ui/form/choices';
import { Figure } from '@/components/ui/layout';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import type { ProbeResult } from '@/engine/fast/insight/probe';
import type { ProbeStep } from '@/engine/fast/insight/probe-trace';
import { yesNo } from '@/lib/protocol/format';
import { useMemoryName } from './api';
import { FAST_CACHE_COLOR, SYSTEM_CACHE_COLOR, TIER_COLORS } from './layers';

function styleOf(layer: ProbeStep['layer'], { names, tier }: ProbeResult): LayerStyle {
  if (layer === 'systemCache') return { name: names.systemCache, color: SYSTEM_CACHE_COLOR };
  if (layer === 'pool')
    return { name: names.pool, color: tier ? TIER_COLORS[tier] : 'var(--color-edge)' };
  const name = { memoryMap: 'Memory map', fastCache: 'FAST Cache', policyEngine: 'Policy engine' }[
    layer
  ];
  return { name, color: FAST_CACHE_COLOR };
}

const columns: Column<Sent<ProbeResult>>[] = [
  textColumn('Served By', (probe) => styleOf(probe.servedBy, probe).name),
  numberColumn('Count', ({ accessCount }) => accessCount),
  textColumn('Promoted', ({ promoted }) => yesNo(promoted)),
];

function pathOf(probe: ProbeResult): ReactNode {
  return (
    <>
      <div role="status" className="flex gap-8">
        <Figure label="Served by">{styleOf(probe.servedBy, probe).name}</Figure>
        <Figure label="Access count">{probe.accessCount}</Figure>
        <Figure label="Promoted">{yesNo(probe.promoted)}</Figure>
      </div>
      <ProbeSteps steps={probe.steps} styleOf={(layer) => styleOf(layer, probe)} />
    </>
  );
}

export function ProbePage(): ReactNode {
  const memory = useMemoryName();
  return (
    <ProbePanel
      help={`Sends one real request and follows it. To see a promotion, pick cold data on spinning drives, skip ${memory}, and send the same read four times.`}
      options={{ skipSystemCache: false, clean: true }}
      controls={(draft, op) => (
        <>
          <Checkbox
            label={`Skip ${memory}`}
            hint="Otherwise it answers every repeat, and nothing below sees them."
            {...draft.bind('skipSystemCache')}
          />
          {op === 'write' && !draft.values.skipSystemCache && (
            <Checkbox
              label="Clean it at once"
              hint={`Follows the write down as ${memory} saves it.`}
              {...draft.bind('clean')}
            />
          )}
        </>
      )}
      path={pathOf}
      columns={columns}
    />
  );
}
