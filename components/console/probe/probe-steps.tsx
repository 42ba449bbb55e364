import type { ReactNode } from 'react';
import type { TraceStep } from '@/engine/workload/probe';

export interface LayerStyle {
  name: string;
  color: string;
}

export function ProbeSteps<Layer extends string>({
  steps,
  styleOf,
}: {
  steps: TraceStep<Layer>[];
  styleOf(layer: Layer): LayerStyle;
}): ReactNode {
  return (
    <ol aria-label="Steps" className="mt-1">
      {steps.map(({ layer, result, detail }, index) => (
        <li key={index} className="group relative flex gap-3 pb-3 last:pb-0">
          <span
            aria-hidden
            className="absolute top-5 left-2 h-full w-0.5 -translate-x-1/2 bg-line group-last:hidden"
          />
          <span
            aria-hidden
            className="relative mt-3 size-4 shrink-0 rounded-full ring-4 ring-surface"
            style={{ background: styleOf(layer).color }}
          />
          <div className="flex-1 rounded-md border bg-raised px-3 py-2">
            <p className="font-semibold">
              {styleOf(layer).name}: {result}
            </p>
            <p className="text-muted">{detail}</p>
          </div>
        </li>
      ))}
    </ol>
  );
}
