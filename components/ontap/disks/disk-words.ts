import type { Tone } from '@/components/ui/status';
import type { DiskView } from '@/engine/systems/ontap/views/hardware';

export const DISK_STATES: Record<DiskView['state'], { tone: Tone; label: string }> = {
  present: { tone: 'good', label: 'OK' },
  reconstructing: { tone: 'busy', label: 'Reconstructing' },
  broken: { tone: 'bad', label: 'Failed' },
};

export function describeUse({ usage, storagePool, aggregates, isPartitioned }: DiskView): string {
  if (usage === 'broken') return 'Failed';
  if (storagePool) return `Storage pool ${storagePool.name}`;
  if (isPartitioned) return 'Root-data partitioned';
  return usage === 'spare' ? 'Spare' : aggregates[0].name;
}

/** Spares that are alike, and can be asked for by count. */
export interface SpareKind {
  id: string;
  label: string;
  disks: DiskView[];
}

/** The most plentiful come first. */
export function spareKinds(disks: DiskView[]): SpareKind[] {
  const spares = disks.filter(({ usage }) => usage === 'spare');
  const keyOf = ({ label, checksumStyle }: DiskView): string =>
    checksumStyle === 'block' ? label : `${label}, ${checksumStyle}`;
  return [...new Set(spares.map(keyOf))]
    .map((id) => {
      const alike = spares.filter((disk) => keyOf(disk) === id);
      return { id, label: `${id} (${alike.length} spare)`, disks: alike };
    })
    .sort((a, b) => b.disks.length - a.disks.length);
}

export function byCount(
  { disks: [disk] }: SpareKind,
  count: number,
): Pick<DiskView, 'driveSizeGB' | 'checksumStyle'> & { count: number } {
  return { driveSizeGB: disk.driveSizeGB, checksumStyle: disk.checksumStyle, count };
}
