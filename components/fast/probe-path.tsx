import type { ReactNode } from 'react';
import { Card, Figure } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import type { CommandResult } from '@/engine/core/command';
import type { ProbeResult } from '@/engine/fast/insight/probe';
import type { ProbeStep } from '@/engine/fast/insight/probe-trace';
import { capitalize, yesNo } from '@/lib/client/format';
import { FAST_CACHE_COLOR, SYSTEM_CACHE_COLOR, TIER_COLORS } from './layers';

export interface SentProbe extends ProbeResult, CommandResult {
  id: string;
  op: 'read' | 'write';
  targetName: string;
}

function layerName(layer: ProbeStep['layer'], { names }: SentProbe): string {
  return {
    ...names,
    memoryMap: 'Memory map',
    fastCache: 'FAST Cache',
    policyEngine: 'Policy engine',
  }[layer];
}

function layerColor(layer: ProbeStep['layer'], { tier }: SentProbe): string {
  if (layer === 'systemCache') return SYSTEM_CACHE_COLOR;
  if (layer !== 'pool') return FAST_CACHE_COLOR;
  return tier ? TIER_COLORS[tier] : 'var(--color-edge)';
}

export function ProbePath({ probe }: { probe: SentProbe }): ReactNode {
  return (
    <>
      <div role="status" className="flex gap-8">
        <Figure label="Served by">{layerName(probe.servedBy, probe)}</Figure>
        <Figure label="Access count">{probe.accessCount}</Figure>
        <Figure label="Promoted">{yesNo(probe.promoted)}</Figure>
      </div>
      <ol aria-label="Steps" className="mt-1">
        {probe.steps.map(({ layer, result, detail }, index) => (
          <li key={`${probe.id}.${index}`} className="group relative flex gap-3 pb-3 last:pb-0">
            <span
              aria-hidden
              className="absolute top-5 left-2 h-full w-0.5 -translate-x-1/2 bg-line group-last:hidden"
            />
            <span
              aria-hidden
              className="relative mt-3 size-4 shrink-0 rounded-full ring-4 ring-surface"
              style={{ background: layerColor(layer, probe) }}
            />
            <div className="flex-1 rounded-md border bg-raised px-3 py-2">
              <p className="font-semibold">
                {layerName(layer, probe)}: {result}
              </p>
              <p className="text-muted">{detail}</p>
            </div>
          </li>
        ))}
      </ol>
      {probe.warnings.map((warning) => (
        <Notice key={warning} tone="info">
          {warning}
        </Notice>
      ))}
    </>
  );
}

const columns: Column<SentProbe>[] = [
  textColumn('Probe', ({ id }) => id),
  textColumn('Request', ({ op, targetName }) => `${capitalize(op)} ${targetName}`, { wraps: true }),
  textColumn('Served By', (probe) => layerName(probe.servedBy, probe)),
  numberColumn('Count', ({ accessCount }) => accessCount),
  textColumn('Promoted', ({ promoted }) => yesNo(promoted)),
];

export function ProbeHistory({ probes }: { probes: SentProbe[] }): ReactNode {
  return (
    <Card title="Recent probes">
      <Grid label="Recent probes" columns={columns} rows={probes} />
    </Card>
  );
}
