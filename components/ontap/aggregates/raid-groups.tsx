import type { ReactNode } from 'react';
import { tinted } from '@/components/console/shelf';
import { StatusIcon } from '@/components/ui/status';
import type { DriveType } from '@/engine/systems/ontap/terms';
import type { DiskView } from '@/engine/systems/ontap/views/hardware';
import { DISK_COLORS } from '../colors';
import { DISK_STATES } from '../disks/disk-words';

export interface DrawnGroup {
  name: string;
  note: string;
  disks: { id: string; position: string; driveType: DriveType; state?: DiskView['state'] }[];
}

/** Parity is hatched, so that it does not rest on colour alone. */
export function positionFill(color: string, position: string): string {
  const fill = tinted(color, 22);
  return position === 'data'
    ? fill
    : `repeating-linear-gradient(135deg, ${fill} 0 4px, var(--color-surface) 4px 8px)`;
}

export function RaidGroups({ groups }: { groups: DrawnGroup[] }): ReactNode {
  return groups.map(({ name, note, disks }) => (
    <div key={name} className="flex flex-col gap-1.5">
      <p>
        <span className="font-medium">{name}</span> <span className="text-muted">{note}</span>
      </p>
      <ul aria-label={`RAID group ${name}`} className="flex flex-wrap gap-1">
        {disks.map(({ id, position, driveType, state = 'present' }) => (
          <li
            key={id}
            className="w-16 rounded-sm border py-1 text-center text-xs"
            style={{
              borderColor: DISK_COLORS[driveType],
              background: positionFill(DISK_COLORS[driveType], position),
            }}
          >
            <div className="flex items-center justify-center gap-1 font-medium">
              {state !== 'present' && (
                <StatusIcon tone={DISK_STATES[state].tone} className="size-3.5" />
              )}
              {id}
            </div>{' '}
            {position}
            {state !== 'present' && <span className="sr-only">, {DISK_STATES[state].label}</span>}
          </li>
        ))}
      </ul>
    </div>
  ));
}
