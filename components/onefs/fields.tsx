import type { ReactNode } from 'react';
import { SelectField, optionsOf } from '@/components/ui/form/fields';
import type { Binding } from '@/components/ui/form/use-draft';
import {
  ANYWHERE,
  STRATEGY_LABELS,
  type AccessPattern,
  type ImpactPolicy,
} from '@/engine/systems/onefs/terms';
import { useView } from './api';

export const STRATEGY_OPTIONS = optionsOf(STRATEGY_LABELS);
export const PATTERN_OPTIONS = optionsOf<AccessPattern>({
  concurrency: 'Concurrency',
  streaming: 'Streaming',
  random: 'Random',
});
export const IMPACT_LABELS: Record<ImpactPolicy, string> = {
  LOW: 'Low',
  MEDIUM: 'Medium',
  HIGH: 'High',
  OFF_HOURS: 'Off hours',
};

export function useTargets(): string[] {
  return [ANYWHERE, ...[...useView('tiers'), ...useView('node-pools')].map(({ name }) => name)];
}

export function ImpactField(binding: Binding<ImpactPolicy>): ReactNode {
  return (
    <SelectField
      label="Impact policy"
      hint="A higher one ends sooner, and takes more from clients."
      options={optionsOf(IMPACT_LABELS)}
      {...binding}
    />
  );
}
