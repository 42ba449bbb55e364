import { sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { VIRTUAL_DRIVE } from '@/engine/drives/drive';
import type { DriveView } from '@/engine/systems/unity/views/drives';

export const TIER_HINT =
  'The system cannot see what a virtual drive is stored on, so FAST VP trusts the tier that you give it. A drive needs one only to join a pool, and keeps it from then on.';

export const virtualDriveColumns: Column<DriveView>[] = [
  textColumn('Name', (drive) => drive.name),
  textColumn('SCSI ID', (drive) => drive.scsiId ?? ''),
  textColumn('Stored On', (drive) => drive.driveType.slice(VIRTUAL_DRIVE.length)),
  sizeColumn('Size', (drive) => drive.usableBytes),
];
