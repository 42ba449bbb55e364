import type { ReactNode } from 'react';
import { SelectField, optionsOf } from '@/components/ui/form/fields';
import type { Binding } from '@/components/ui/form/use-draft';
import { Status, type Tone } from '@/components/ui/status';
import {
  RELOCATION_RATE_LABELS,
  TIERING_POLICY_LABELS,
  type RelocationRate,
  type RelocationStatus,
  type TieringPolicy,
} from '@/engine/fast/vp/terms';

const POLICY_HINTS: Record<TieringPolicy, string> = {
  startHighThenAuto: 'New data goes to the fastest tier with room, then moves by its temperature.',
  auto: 'New data is spread over the tiers by their free space, then moves by its temperature.',
  highest: 'Data takes the fastest tier ahead of every other policy, however cold it is.',
  lowest: 'Data stays on the slowest tier with room, however hot it is.',
};

export const RATE_HINT = 'A higher rate finishes sooner, but takes more drive time from hosts.';

export function TieringPolicyField({
  className,
  ...binding
}: Binding<TieringPolicy> & { className?: string }): ReactNode {
  return (
    <SelectField
      label="Tiering Policy"
      hint={POLICY_HINTS[binding.value]}
      options={optionsOf(TIERING_POLICY_LABELS)}
      className={className}
      {...binding}
    />
  );
}

export function RateField(binding: Binding<RelocationRate>): ReactNode {
  return (
    <SelectField
      label="Data relocation rate"
      hint={RATE_HINT}
      options={optionsOf(RELOCATION_RATE_LABELS)}
      {...binding}
    />
  );
}

const STATUS_TONES: Record<RelocationStatus, Tone> = {
  Active: 'busy',
  Paused: 'paused',
  Completed: 'good',
  Failed: 'bad',
  'Not Started': 'idle',
  'Stopped by user': 'idle',
  'Not Applicable': 'idle',
};

export function RelocationStatusText({ status }: { status: RelocationStatus }): ReactNode {
  return <Status tone={STATUS_TONES[status]}>{status}</Status>;
}
