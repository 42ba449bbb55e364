import type { ReactNode } from 'react';
import { POLICY_HINTS } from '@/components/fast/vp-fields';
import { Checkbox } from '@/components/ui/form/choices';
import { SelectField, optionsOf } from '@/components/ui/form/fields';
import type { Binding } from '@/components/ui/form/use-draft';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { LUN_POLICY_LABELS, type LunPolicy } from '@/engine/systems/vnx2/terms';
import { useView } from './api';

export const onOff = (isOn: boolean): string => (isOn ? 'On' : 'Off');

/** As on the real console, it is shown only once it has been chosen among the columns. */
export const fastCacheColumn: Column<{ useFastCache: boolean }> = textColumn(
  'FAST Cache',
  ({ useFastCache }) => onOff(useFastCache),
  { hiddenByDefault: true },
);

export function FastCacheField({
  scope,
  ...binding
}: Binding<boolean> & { scope: string }): ReactNode {
  const waits =
    useView('fast-cache').state === 'none'
      ? ' It takes effect once FAST Cache has been created.'
      : '';
  return (
    <Checkbox
      label="FAST Cache"
      hint={`For ${scope}. Turning it off flushes its cached pages.${waits}`}
      refusal={useView('system').refusals.useFastCache}
      {...binding}
    />
  );
}

export function WriteCacheField(binding: Binding<boolean>): ReactNode {
  return (
    <Checkbox
      label="Use SP Write Cache"
      hint="Without it, each write waits for FAST Cache or the disks."
      {...binding}
    />
  );
}

const LUN_POLICY_HINTS: Record<LunPolicy, string> = {
  ...POLICY_HINTS,
  noMovement: 'Data stays in the tier that it is in, however hot or cold it gets.',
};

export function PolicyField(binding: Binding<LunPolicy>): ReactNode {
  return (
    <SelectField
      label="Tiering Policy"
      className="max-w-md"
      hint={LUN_POLICY_HINTS[binding.value]}
      refusal={useView('system').refusals.tiering}
      options={optionsOf(LUN_POLICY_LABELS)}
      {...binding}
    />
  );
}
