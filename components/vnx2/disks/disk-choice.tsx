import type { ReactNode } from 'react';
import { describeError } from '@/components/browser/errors';
import { driveColumns, driveStatusColumn, tierColumn } from '@/components/fast/drives/columns';
import { CheckboxGroup, RadioGroup } from '@/components/ui/form/choices';
import type { Binding } from '@/components/ui/form/use-draft';
import { DataTable } from '@/components/ui/table/data-table';
import type { DiskChoice } from '@/engine/systems/vnx2/commands/disks';
import type { DiskKindView, DiskView } from '@/engine/systems/vnx2/views/disks';
import { useView } from '../api';

/** The parts of a dialog that picks disks, automatically or by hand. */

export type Mode = 'automatic' | 'manual';

export function automatically(
  { driveType, driveSizeGB, rpm }: DiskKindView,
  count: number,
): DiskChoice {
  return { driveType, driveSizeGB, rpm, count };
}

export function ModeField(binding: Binding<Mode>): ReactNode {
  const options = [
    { value: 'automatic' as const, label: 'Automatic' },
    { value: 'manual' as const, label: 'Manual' },
  ];
  return (
    <RadioGroup label="Disk selection" className="flex gap-6" options={options} {...binding} />
  );
}

export function ManualDisks({
  disks,
  value,
  onChange,
}: Binding<string[]> & { disks: DiskView[] }): ReactNode {
  return [...new Set(disks.map(({ label }) => label))].map((label) => {
    const own = disks.filter((disk) => disk.label === label);
    const others = value.filter((id) => !own.some((disk) => disk.id === id));
    return (
      <CheckboxGroup
        key={label}
        label={label}
        className="grid grid-cols-[repeat(auto-fill,minmax(7rem,1fr))] gap-1.5 tabular-nums"
        options={own.map(({ id, isVault }) => ({
          value: id,
          label: isVault ? `${id} (vault)` : id,
        }))}
        value={value}
        onChange={(chosen) => onChange([...others, ...chosen])}
      />
    );
  });
}

interface ChosenDisksProps {
  error: Error | null;
  ids: string[] | undefined;
  size: string | undefined;
}

/** What the system would take, or why it would take nothing. */
export function ChosenDisks({ error, ids, size }: ChosenDisksProps): ReactNode {
  return (
    <div
      role="status"
      aria-label="Chosen disks"
      className="min-h-15 rounded-md border bg-raised px-3 py-2"
    >
      {error || !ids ? (
        <p className="text-muted">{error ? describeError(error) : 'No disks are chosen yet.'}</p>
      ) : (
        <>
          <p className="font-medium">
            {size} from {ids.length} disks
          </p>
          <p className="text-muted tabular-nums">{ids.join(', ')}</p>
        </>
      )}
    </div>
  );
}

const memberColumns = [driveStatusColumn, ...driveColumns];
const tieredColumns = [...memberColumns, tierColumn];

export function MemberDisks({ ids, isTiered }: { ids: string[]; isTiered?: boolean }): ReactNode {
  return (
    <DataTable
      label="Member disks"
      columns={isTiered ? tieredColumns : memberColumns}
      rows={useView('drives').filter(({ id }) => ids.includes(id))}
    />
  );
}
