import { useState, type ReactNode } from 'react';
import { describeUse } from '@/components/fast/drives/columns';
import { Fault, Picker } from '@/components/fast/faults-tool';
import { Button } from '@/components/ui/button';
import { toastDone, toastError } from '@/components/ui/toaster';
import { useCommand } from '@/lib/client/hooks';
import { useView, type VnxCommand } from '../api';

export function WearOutFault(): ReactNode {
  const disks = useView('drives').filter(({ refusals }) => !refusals.copy);
  const [wanted, setWanted] = useState('');
  const disk = disks.find(({ id }) => id === wanted) ?? disks.at(0);
  const command = useCommand<VnxCommand>();
  const wearOut = (): void =>
    command.mutate(
      { type: 'drive.wearOut', drive: disk!.id },
      {
        onSuccess: () => toastDone(`${disk!.name} is being copied to a spare.`),
        onError: toastError,
      },
    );
  return (
    <Fault
      title="Drive nearing failure"
      effect="It is copied to a spare before it fails, so nothing is degraded."
    >
      <Picker
        label="Drive to wear out"
        options={disks.map((each) => ({
          value: each.id,
          label: `${each.name} (${describeUse(each)})`,
        }))}
        value={disk?.id ?? ''}
        onChange={setWanted}
      />
      <Button
        className="w-40"
        refusal={disk ? null : { detail: 'No drive holds data.' }}
        busy={command.isPending}
        onClick={wearOut}
      >
        Wear Out Drive
      </Button>
    </Fault>
  );
}
