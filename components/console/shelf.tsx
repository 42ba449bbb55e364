import type { ReactNode } from 'react';
import { dialogParams } from '@/components/browser/location';
import { Card } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { StatusIcon, type Tone } from '@/components/ui/status';
import { Tooltip } from '@/components/ui/tooltip';

export interface ShelvedDrive {
  id: string;
  slot: number;
  /** Of its kind. */
  label: string;
  description: string;
  color: string;
  trouble?: Tone;
}

/** An enclosure's slots from the front. Each drive opens its properties. */
export function Shelf({
  name,
  slots,
  drives,
}: {
  name: string;
  slots: number;
  drives: ShelvedDrive[];
}): ReactNode {
  const kinds = [...new Set(drives.map(({ label }) => label))].join(', ');
  return (
    <Card
      title={name}
      className="gap-2! py-3!"
      actions={<span className="max-w-xl truncate text-xs text-muted">{kinds}</span>}
    >
      <ul className="flex gap-1">
        {Array.from({ length: slots }, (_, slot) => (
          <li key={slot} className="min-w-0 flex-1">
            <Slot slot={slot} drive={drives.find((drive) => drive.slot === slot)} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

const SLOT = 'flex h-14 flex-col items-center justify-end gap-1 rounded-sm border pb-1 text-xs';

export function tinted(color: string, percent = 18): string {
  return `color-mix(in srgb, ${color} ${percent}%, var(--color-surface))`;
}

function Slot({ slot, drive }: { slot: number; drive: ShelvedDrive | undefined }): ReactNode {
  if (!drive) {
    return (
      <div className={`${SLOT} border-dashed text-muted`}>
        <span className="sr-only">Empty slot</span> {slot}
      </div>
    );
  }
  const { id, description, color, trouble } = drive;
  return (
    <Tooltip text={description}>
      <Link
        to={dialogParams('properties', id)}
        aria-label={description}
        className={`${SLOT} border-t-8 hover:brightness-95`}
        style={{ borderColor: color, background: tinted(color) }}
      >
        {trouble && <StatusIcon tone={trouble} />}
        {slot}
      </Link>
    </Tooltip>
  );
}
