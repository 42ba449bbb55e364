import type { ReactNode } from 'react';
import { FieldGrid, NumberField, SelectField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { RAID_TYPES, type ProtectedRaidType } from '@/engine/drives/raid';
import { TIERS, TIER_LABELS, type TierName } from '@/engine/drives/tiers';
import { DEFAULT_POOL_RAID, POOL_WIDTHS } from '@/engine/systems/vnx2/raid';
import type { PoolView } from '@/engine/systems/vnx2/views/storage';
import { useView, type CommandOf } from '../api';
import { ManualDisks, ModeField, automatically, type Mode } from '../disks/disk-choice';

const CONFIGURATIONS = RAID_TYPES.flatMap((raid) =>
  POOL_WIDTHS[raid].map((width) => ({ raid, width, label: `${raid} (${width})` })),
);

interface PoolDisks {
  tiers: CommandOf<'pool.create'>['tiers'];
  isChanged: boolean;
  fields: ReactNode;
}

/** The disks and RAID configurations for a new pool, or for one that is being expanded. */
export function usePoolDisks(pool?: PoolView): PoolDisks {
  const kinds = useView('drive-groups').filter(({ freeDrives }) => freeDrives > 0);
  const free = useView('drives').filter(({ usage }) => usage === 'free');
  const draft = useDraft({
    mode: 'automatic' as Mode,
    disks: [] as string[],
    counts: {} as Record<string, number>,
    labels: {} as Record<string, string>,
  });
  const { mode, disks, counts, labels } = draft.values;

  const offered = TIERS.filter((tier) => kinds.some((kind) => kind.tier === tier)).map((tier) => {
    const fixed = pool?.tiers.find((each) => each.tier === tier)?.raid as
      ProtectedRaidType | undefined;
    const options = CONFIGURATIONS.filter(({ raid }) => raid === (fixed ?? raid));
    const usual = options.find(({ raid }) => raid === (fixed ?? DEFAULT_POOL_RAID[tier]))!;
    return { tier, options, chosen: options.find(({ label }) => label === labels[tier]) ?? usual };
  });
  const choicesIn = (tier: TierName) => {
    if (mode === 'automatic')
      return kinds
        .filter((kind) => kind.tier === tier && counts[kind.id])
        .map((kind) => automatically(kind, counts[kind.id]));
    const own = free.filter((disk) => disk.tier === tier && disks.includes(disk.id));
    return own.length > 0 ? [{ disks: own.map(({ id }) => id) }] : [];
  };

  return {
    tiers: offered.flatMap(({ tier, chosen: { raid, width } }) =>
      choicesIn(tier).map((choice) => ({ ...choice, raid, width })),
    ),
    isChanged: draft.isChanged,
    fields: (
      <>
        <ModeField {...draft.bind('mode')} />
        {offered.map(({ tier, options, chosen }) => (
          <FieldGrid key={tier} columns={3}>
            <SelectField
              label={`${TIER_LABELS[tier]} RAID`}
              options={options.map(({ label }) => ({ value: label, label }))}
              value={chosen.label}
              onChange={(label) => draft.set({ labels: { ...labels, [tier]: label } })}
            />
            {mode === 'manual' ? (
              <div className="col-span-2 flex flex-col gap-3">
                <ManualDisks
                  disks={free.filter((disk) => disk.tier === tier)}
                  {...draft.bind('disks')}
                />
              </div>
            ) : (
              kinds
                .filter((kind) => kind.tier === tier)
                .map(({ id, label, freeDrives }) => (
                  <NumberField
                    key={id}
                    label={`${label} (${freeDrives} free)`}
                    min={0}
                    value={counts[id] ?? 0}
                    onChange={(count) => draft.set({ counts: { ...counts, [id]: count } })}
                  />
                ))
            )}
          </FieldGrid>
        ))}
      </>
    ),
  };
}
