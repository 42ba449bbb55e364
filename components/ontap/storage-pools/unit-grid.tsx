import type { CSSProperties, ReactNode } from 'react';
import { StatusIcon } from '@/components/ui/status';
import { formatBytes } from '@/engine/core/units';
import { RAID_LABELS } from '@/engine/systems/ontap/terms';
import type { StoragePoolView, UnitView } from '@/engine/systems/ontap/views/storage-pools';
import { positionFill } from '../aggregates/raid-groups';
import { CACHE_COLOR } from '../colors';
import { DISK_STATES } from '../disks/disk-words';

const SHORT_NAMES: Record<string, string> = {
  data: 'D',
  parity: 'P',
  dparity: 'DP',
  tparity: 'TP',
  unallocated: '',
  unavailable: '×',
};
/** More SSDs than this leave room only for letters. */
const MOST_SPELT_OUT = 8;

function styleOf(partition: string): CSSProperties {
  if (partition === 'unallocated' || partition === 'unavailable')
    return { borderStyle: 'dashed', borderColor: 'var(--color-edge)' };
  return { borderColor: CACHE_COLOR, background: positionFill(CACHE_COLOR, partition) };
}

function describeUnit({ use }: UnitView): string {
  return use
    ? `${use.aggregate.name} ${use.raidGroup}, ${RAID_LABELS[use.raidType]}, ${formatBytes(use.dataBytes)}`
    : 'Unallocated';
}

/** A column for each SSD and a row for each allocation unit, so that a cell is one partition. */
export function UnitGrid({ pool: { name, disks, units } }: { pool: StoragePoolView }): ReactNode {
  const isRoomy = disks.length <= MOST_SPELT_OUT;
  return (
    <div tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table
        aria-label={`Partitions of ${name}`}
        className="border-separate border-spacing-1 text-xs"
      >
        <thead>
          <tr>
            <th scope="col" className="text-left font-medium text-muted">
              Allocation unit
            </th>
            {disks.map(({ id, state }) => (
              <th key={id} scope="col" className="font-medium">
                <span
                  className={`inline-flex items-center gap-1 ${isRoomy ? '' : '[writing-mode:sideways-lr]'}`}
                >
                  {state !== 'present' && (
                    <StatusIcon tone={DISK_STATES[state].tone} className="size-3.5" />
                  )}
                  {id}
                  {state !== 'present' && (
                    <span className="sr-only">, {DISK_STATES[state].label}</span>
                  )}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {units.map((unit) => (
            <tr key={unit.number}>
              <th scope="row" className="w-56 min-w-44 pr-3 text-left font-normal">
                <div className="text-sm">
                  <span className="font-medium">Unit {unit.number}</span>, {unit.node.name}
                </div>{' '}
                <div className="wrap-anywhere text-muted">{describeUnit(unit)}</div>
              </th>
              {unit.partitions.map((partition, index) => (
                <td
                  key={index}
                  title={partition}
                  style={styleOf(partition)}
                  className={`h-11 rounded-sm border text-center ${isRoomy ? 'w-24' : 'w-9 min-w-5'} ${unit.use ? '' : 'text-muted'}`}
                >
                  {!isRoomy && <span aria-hidden>{SHORT_NAMES[partition]}</span>}
                  <span className={isRoomy ? undefined : 'sr-only'}>
                    {partition === 'unallocated' ? 'free' : partition}
                  </span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
