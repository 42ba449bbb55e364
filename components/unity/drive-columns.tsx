import { TierLabel } from '@/components/fast/layers';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { driveSizeLabel } from '@/engine/drives/drive';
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
  ({ tier }) => TIER_LABELS[tier],
  {
    cell: ({ tier }) => <TierLabel tier={tier} />,
  },
);
