import type { ReactNode } from 'react';
import { Shelf, type ShelvedDrive } from '@/components/console/shelf';
import { Swatch } from '@/components/ui/bars';
import { Status } from '@/components/ui/status';
import { TIERS } from '@/engine/drives/tiers';
import { useFastView, type ShownDrive } from '../api';
import { FAST_CACHE_COLOR, TIER_COLORS, TierLabel } from '../layers';
import { describeUse, driveTrouble } from './columns';

const FREE_COLOR = 'var(--color-edge)';
const VAULT_COLOR = 'var(--color-muted)';

function colorOf({ usage, tier }: ShownDrive): string {
  if (usage === 'pool' || usage === 'raidGroup') return TIER_COLORS[tier!];
  return {
    free: FREE_COLOR,
    vault: VAULT_COLOR,
    fastCache: FAST_CACHE_COLOR,
    failed: 'var(--color-bad)',
  }[usage];
}

export function Enclosures({ drives }: { drives: ShownDrive[] }): ReactNode {
  const enclosures = useFastView('enclosures');
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
        {TIERS.map((tier) => (
          <TierLabel key={tier} tier={tier} />
        ))}
        <Swatch color={FAST_CACHE_COLOR}>FAST Cache</Swatch>
        <Swatch color={FREE_COLOR}>Free</Swatch>
        {drives.some(({ usage }) => usage === 'vault') && (
          <Swatch color={VAULT_COLOR}>Vault</Swatch>
        )}
        <Status tone="bad">Failed</Status>
        <Status tone="busy">Rebuilding</Status>
      </div>
      {enclosures.map(({ id, name, slots }) => (
        <Shelf
          key={id}
          name={name}
          slots={slots}
          drives={drives.filter(({ enclosure }) => enclosure.id === id).map(shelved)}
        />
      ))}
    </div>
  );
}

function shelved(drive: ShownDrive): ShelvedDrive {
  const { id, name, slot, label } = drive;
  const trouble = driveTrouble(drive);
  const description = [...new Set([name, label, describeUse(drive), trouble?.label ?? 'OK'])].join(
    ', ',
  );
  return { id, slot, label, description, color: colorOf(drive), trouble: trouble?.tone };
}
