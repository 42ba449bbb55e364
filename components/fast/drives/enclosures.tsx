import type { ReactNode } from 'react';
import { Swatch } from '@/components/ui/bars';
import { Card } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { Status, StatusIcon } from '@/components/ui/status';
import { Tooltip } from '@/components/ui/tooltip';
import { TIERS } from '@/engine/drives/tiers';
import { dialogParams } from '@/lib/client/location';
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
      {enclosures.map(({ id, name, slots }) => {
        const own = drives.filter(({ enclosure }) => enclosure.id === id);
        const kinds = [...new Set(own.map(({ label }) => label))].join(', ');
        return (
          <Card
            key={id}
            title={name}
            className="gap-2! py-3!"
            actions={<span className="max-w-xl truncate text-xs text-muted">{kinds}</span>}
          >
            <ul className="flex gap-1">
              {Array.from({ length: slots }, (_, slot) => (
                <li key={slot} className="min-w-0 flex-1">
                  <Slot slot={slot} drive={own.find((drive) => drive.slot === slot)} />
                </li>
              ))}
            </ul>
          </Card>
        );
      })}
    </div>
  );
}

const SLOT = 'flex h-14 flex-col items-center justify-end gap-1 rounded-sm border pb-1 text-xs';

function Slot({ slot, drive }: { slot: number; drive: ShownDrive | undefined }): ReactNode {
  if (!drive) {
    return (
      <div className={`${SLOT} border-dashed text-muted`}>
        <span className="sr-only">Empty slot</span> {slot}
      </div>
    );
  }
  const trouble = driveTrouble(drive);
  const description = [
    ...new Set([drive.name, drive.label, describeUse(drive), trouble?.label ?? 'OK']),
  ].join(', ');
  const color = colorOf(drive);
  return (
    <Tooltip text={description}>
      <Link
        to={dialogParams('properties', drive.id)}
        aria-label={description}
        className={`${SLOT} border-t-8 hover:brightness-95`}
        style={{
          borderColor: color,
          background: `color-mix(in srgb, ${color} 18%, var(--color-surface))`,
        }}
      >
        {trouble && <StatusIcon tone={trouble.tone} />}
        {slot}
      </Link>
    </Tooltip>
  );
}
