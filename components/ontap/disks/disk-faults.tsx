import type { ReactNode } from 'react';
import { ChosenFault, DriveReplacement, FaultList } from '@/components/lab/faults/fault-list';
import { useView, type OntapCommand } from '../api';
import { describeUse } from './disk-words';

const EFFECTS = {
  SSD: 'The cache is RAID-protected, so it keeps its blocks. Every aggregate that shares the SSD is degraded.',
  HDD: 'Its RAID group is degraded, and slower, until a spare has been reconstructed.',
};

export function DiskFaults(): ReactNode {
  const disks = useView('drives');
  // Those in use come first, since a spare's failure shows little.
  const working = ['aggregate', 'shared', 'spare'].flatMap((usage) =>
    disks.filter((disk) => disk.usage === usage),
  );
  return (
    <FaultList>
      {Object.entries(EFFECTS).map(([kind, effect]) => (
        <ChosenFault
          key={kind}
          title={`${kind} failure`}
          effect={effect}
          button={`Fail ${kind}`}
          label={`${kind} to fail`}
          items={working.filter(({ driveType }) => (driveType === 'SSD') === (kind === 'SSD'))}
          describe={(disk) => `${disk.id} (${describeUse(disk)})`}
          none={`There is no ${kind}.`}
          strike={({ id, refusals }) => ({
            command: { type: 'drive.fail', drive: id } satisfies OntapCommand,
            refusal: refusals.fail,
            done: `Disk ${id} has failed.`,
          })}
        />
      ))}
      <DriveReplacement
        failed={disks.filter(({ state }) => state === 'broken')}
        effect="The new disk is reconstructed if its group still waits for one, and is otherwise a spare."
      />
    </FaultList>
  );
}
