import type { ReactNode } from 'react';
import { TierLabel } from '@/components/fast/layers';
import { Status, type Tone } from '@/components/ui/status';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { VIRTUAL_DRIVE, driveSizeLabel } from '@/engine/drives/drive';
import { TIER_LABELS } from '@/engine/drives/tiers';
import type { DriveView } from '@/engine/systems/unity/views/drives';

export const driveColumns: Column<DriveView>[] = [
  textColumn('Name', (drive) => drive.name),
  textColumn('Type', (drive) => drive.driveType + (drive.rpm > 0 ? ` ${drive.rpm / 1000}K` : '')),
  numberColumn('Size', (drive) => drive.driveSizeGB, {
    unit: 'GB',
    text: (drive) => driveSizeLabel(drive.driveSizeGB),
  }),
  sizeColumn('Usable Size', (drive) => drive.usableBytes),
];

export const tierColumn: Column<Pick<DriveView, 'tier'>> = textColumn(
  'Tier',
  ({ tier }) => (tier ? TIER_LABELS[tier] : 'Not assigned'),
  {
    cell: ({ tier }) =>
      tier ? <TierLabel tier={tier} /> : <span className="text-muted">Not assigned</span>,
  },
);

export function driveTrouble({ usage, rebuild }: DriveView): { tone: Tone; label: string } | null {
  if (usage === 'failed') return { tone: 'bad', label: 'Failed' };
  return rebuild && { tone: 'busy', label: `Rebuilding, ${rebuild.percent}%` };
}

export function DriveStatus({ drive }: { drive: DriveView }): ReactNode {
  const { tone, label } = driveTrouble(drive) ?? { tone: 'good', label: 'OK' };
  return <Status tone={tone}>{label}</Status>;
}

export const driveStatusColumn: Column<DriveView> = textColumn(
  'Status',
  (drive) => driveTrouble(drive)?.label ?? 'OK',
  {
    cell: (drive) => <DriveStatus drive={drive} />,
  },
);

export function describeUse({ usage, pool }: DriveView): string {
  return { free: 'Free', failed: 'Failed', fastCache: 'FAST Cache', pool: `Pool ${pool?.name}` }[
    usage
  ];
}

export const TIER_HINT =
  'The system cannot see what a virtual drive is stored on, so FAST VP trusts the tier that you give it. A drive needs one only to join a pool, and keeps it from then on.';

export const virtualDriveColumns: Column<DriveView>[] = [
  textColumn('Name', (drive) => drive.name),
  textColumn('SCSI ID', (drive) => drive.scsiId ?? ''),
  textColumn('Stored On', (drive) => drive.driveType.slice(VIRTUAL_DRIVE.length)),
  sizeColumn('Size', (drive) => drive.usableBytes),
];
