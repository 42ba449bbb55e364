import type { ReactNode } from 'react';
import { RefreshCw, Siren } from 'lucide-react';
import { TierLabel } from '@/components/fast/layers';
import { Button } from '@/components/ui/button';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { Fact, Facts } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { formatBytes } from '@/engine/core/units';
import type { DriveView } from '@/engine/systems/unity/views/drives';
import { useCommand } from '@/lib/client/hooks';
import { dialogParams } from '@/lib/client/location';
import type { UnityCommand } from '../api';
import { DriveStatus, describeUse } from '../drive-columns';

export function DriveDialog({ item: drive }: { item: DriveView }): ReactNode {
  const command = useCommand<UnityCommand>();
  return (
    <Dialog title={drive.name}>
      <DialogBody>
        <Facts>
          <Fact label="Status">
            <DriveStatus drive={drive} />
          </Fact>
          {drive.rebuild && (
            <Fact label="Job">
              <Link to={dialogParams('job', drive.rebuild.id)}>{drive.rebuild.title}</Link>
            </Fact>
          )}
          <Fact label="Type">{drive.label}</Fact>
          <Fact label="Usable size">{formatBytes(drive.usableBytes)}</Fact>
          <Fact label="Tier">{drive.tier ? <TierLabel tier={drive.tier} /> : 'Not assigned'}</Fact>
          <Fact label="Use">{describeUse(drive)}</Fact>
          {drive.raidGroupId && <Fact label="RAID group">{drive.raidGroupId}</Fact>}
          {drive.scsiId && <Fact label="SCSI ID">{drive.scsiId}</Fact>}
          <Fact label="CLI ID">{drive.id}</Fact>
        </Facts>
        <ErrorNotice error={command.error} />
      </DialogBody>
      <CloseFooter>
        <Button
          icon={Siren}
          refusal={drive.refusals.fail}
          busy={command.isPending}
          onClick={() => command.mutate({ type: 'drive.fail', drive: drive.id })}
        >
          Fail Drive
        </Button>
        <Button
          icon={RefreshCw}
          className="mr-auto"
          refusal={drive.refusals.replace}
          busy={command.isPending}
          onClick={() => command.mutate({ type: 'drive.replace', drive: drive.id })}
        >
          Replace Drive
        </Button>
      </CloseFooter>
    </Dialog>
  );
}
