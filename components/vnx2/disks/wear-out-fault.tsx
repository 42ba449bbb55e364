import type { ReactNode } from 'react';
import { describeUse } from '@/components/fast/drives/columns';
import { ChosenFault } from '@/components/lab/faults/fault-list';
import { useView, type VnxCommand } from '../api';

export function WearOutFault(): ReactNode {
  return (
    <ChosenFault
      title="Drive nearing failure"
      effect="It is copied to a spare before it fails, so nothing is degraded."
      button="Wear Out Drive"
      label="Drive to wear out"
      items={useView('drives').filter(({ refusals }) => !refusals.copy)}
      describe={(disk) => `${disk.name} (${describeUse(disk)})`}
      none="No drive holds data."
      strike={({ id, name }) => ({
        command: { type: 'drive.wearOut', drive: id } satisfies VnxCommand,
        done: `${name} is being copied to a spare.`,
      })}
    />
  );
}
