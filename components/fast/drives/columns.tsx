import type { ReactNode } from 'react';
import { Status, type Tone } from '@/components/ui/status';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { driveSizeLabel } from '@/engine/drives/drive';
import { TIER_LABELS } from '@/engine/drives/tiers';
import type { ShownDrive } from '../api';
import { TierLabel } from '../layers';

export const driveColumns: Column<ShownDrive>[] = [
  textColumn('Name', (drive) => drive.name),
  textColumn('Type', (drive) => drive.driveType + (drive.rpm > 0 ? ` ${drive.rpm / 1000}K` : '')),
  numberColumn('Size', (drive) => drive.driveSizeGB, {
    unit: 'GB',
    text: (drive) => driveSizeLabel(drive.driveSizeGB),
  }),
  sizeColumn('Usable Size', (drive) => drive.usableBytes),
];

export const tierColumn: Column<Pick<ShownDrive, 'tier'>> = textColumn(
  'Tier',
  ({ tier }) => (tier ? TIER_LABELS[tier] : 'Not assigned'),
  {
    cell: ({ tier }) =>
      tier ? <TierLabel tier={tier} /> : <span className="text-muted">Not assigned</span>,
  },
);

export function driveTrouble({
  usage,
  rebuild,
  copy,
}: ShownDrive): { tone: Tone; label: string } | null {
  if (usage === 'failed') return { tone: 'bad', label: 'Failed' };
  if (copy?.direction === 'to') return { tone: 'busy', label: `Copying to ${copy.driveId}` };
  return (
    rebuild && {
      tone: 'busy',
      label: `${copy ? 'Receiving a copy' : 'Rebuilding'}, ${rebuild.percent}%`,
    }
  );
}

export function DriveStatus({ drive }: { drive: ShownDrive }): ReactNode {
  const { tone, label } = driveTrouble(drive) ?? { tone: 'good', label: 'OK' };
  return <Status tone={tone}>{label}</Status>;
}

export const driveStatusColumn: Column<ShownDrive> = textColumn(
  'Status',
  (drive) => driveTrouble(drive)?.label ?? 'OK',
  {
    cell: (drive) => <DriveStatus drive={drive} />,
  },
);

export function describeUse({ usage, pool }: ShownDrive): string {
  return {
    free: 'Free',
    failed: 'Failed',
    fastCache: 'FAST Cache',
    pool: `Pool ${pool?.name}`,
    raidGroup: `${pool?.name}`,
    vault: 'Vault',
  }[usage];
}
