import type { WizardStep } from '@/components/console/wizard';
import { CheckboxGroup } from '@/components/ui/form/choices';
import { Select, optionsOf, type Option } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Notice } from '@/components/ui/notice';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { TIER_HINT, virtualDriveColumns } from '@/components/unity/virtual-drive-columns';
import { formatBytes } from '@/engine/core/units';
import { TIER_LABELS, type TierName } from '@/engine/drives/tiers';
import type { DriveView } from '@/engine/systems/unity/views/drives';
import { useView } from '../api';
import { UsableCapacity, type DriveChoice } from './drive-steps';

const TIER_OPTIONS: Option<TierName | ''>[] = [
  { value: '', label: 'Not assigned' },
  ...optionsOf(TIER_LABELS),
];

/** A UnityVSA's drives: first each is given a tier, then some of those are taken. */
export function useVirtualDriveChoice(): DriveChoice {
  const free = useView('drives').filter(({ usage }) => usage === 'free');
  const tiers = useDraft<Record<string, TierName | ''>>(
    Object.fromEntries(free.map(({ id, tier }) => [id, tier ?? ''])),
  );
  const assigned = free.flatMap((drive) => {
    const tier = tiers.values[drive.id];
    return tier ? [{ ...drive, tier }] : [];
  });
  const picks = useDraft({ ids: assigned.map(({ id }) => id) });
  const virtualDrives = assigned
    .filter(({ id }) => picks.values.ids.includes(id))
    .map(({ id, tier }) => ({ drive: id, tier }));

  const tierPicker: Column<DriveView> = textColumn('Storage Tier', () => '', {
    cell: ({ id, name }) => (
      <Select aria-label={`Storage Tier of ${name}`} options={TIER_OPTIONS} {...tiers.bind(id)} />
    ),
  });
  const assignment: WizardStep = {
    title: 'Tier Assignment',
    heading: 'Assign Tiers to Virtual Drives',
    refusal: assigned.length === 0 ? { detail: 'Assign a tier to at least one drive.' } : null,
    content: (
      <>
        <Notice tone="info">{TIER_HINT}</Notice>
        <div className="rounded-md border">
          <Grid label="Virtual drives" columns={[...virtualDriveColumns, tierPicker]} rows={free} />
        </div>
      </>
    ),
  };
  const options = assigned.map(({ id, name, usableBytes, tier }) => ({
    value: id,
    label: name,
    hint: `${formatBytes(usableBytes)}, ${TIER_LABELS[tier]}`,
  }));

  return {
    fields: virtualDrives.length > 0 ? { virtualDrives } : null,
    smallestFields: {
      virtualDrives: free.slice(0, 1).map(({ id }) => ({ drive: id, tier: 'capacity' })),
    },
    isChanged: tiers.isChanged || picks.isChanged,
    steps: (command, preview) => [
      assignment,
      {
        title: 'Drives',
        heading: 'Select Virtual Drives',
        check: command,
        refusal: virtualDrives.length === 0 ? { detail: 'Choose some drives.' } : null,
        content: (
          <>
            <CheckboxGroup
              label="Drives for this pool"
              className="grid grid-cols-2 gap-2"
              options={options}
              {...picks.bind('ids')}
            />
            <UsableCapacity preview={preview} />
          </>
        ),
      },
    ],
  };
}
