import { statfsSync } from 'node:fs';
import { RefusalError, invalid } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import { DISK_FULL } from '@/lib/service/store';

function hasNoRoom(folder: string): boolean {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize < MB;
}

/** Gives a refusal for a failure whose cause the user can act on. SQLite reports some full disks as I/O errors. */
export function explainFailure(error: unknown, folder: string): unknown {
  const { code, message = '' } = error as NodeJS.ErrnoException;
  const isFull =
    code === 'ENOSPC' ||
    code === 'EDQUOT' ||
    /database or disk is full/.test(message) ||
    (/disk I\/O error/.test(message) && hasNoRoom(folder));
  if (isFull) return new RefusalError(DISK_FULL);
  if (!/disk image is malformed/.test(message)) return error;
  return new RefusalError(
    invalid('lab_damaged', 'A part of the database that it needs is damaged.'),
  );
}
