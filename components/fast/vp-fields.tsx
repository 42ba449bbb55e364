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

export const POLICY_HINTS: Record<TieringPolicy, string> = {
  startHighThenAuto: 'New data goes to the fastest tier with room, then moves by its temperature.',
  auto: 'New data is spread over the tiers by their free space, then moves by its temperature.',
  highest: 'Data takes the fastest tier ahead of every other policy, however cold it is.',
  lowest: 'Data stays on the slowest tier with room, however hot it is.',
};

export const RATE_HINT = 'A higher rate finishes sooner, but takes more drive time from hosts.';

type PolicyFieldProps = Omit<Binding<TieringPolicy>, 'value'> & {
  value: TieringPolicy | null;
  className?: string;
};

/** A null value is a group whose members differ. */
export function TieringPolicyField({ value, onChange, ...field }: PolicyFieldProps): ReactNode {
  return (
    <SelectField<TieringPolicy | ''>
      {...field}
      label="Tiering Policy"
      hint={
        value
          ? POLICY_HINTS[value]
          : 'Its members have different policies. Choosing one sets them all.'
      }
      options={[
        ...(value ? [] : [{ value: '' as const, label: 'Mixed' }]),
        ...optionsOf(TIERING_POLICY_LABELS),
      ]}
      value={value ?? ''}
      onChange={(policy) => policy && onChange(policy)}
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
