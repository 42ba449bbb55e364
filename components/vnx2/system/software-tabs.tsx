import type { ReactNode } from 'react';
import { KeyRound, Lock } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { dialogParams } from '@/components/browser/location';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { UpgradeButton } from '@/components/fast/upgrade-dialog';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { Card, Fact, Facts } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import { toastDone, toastError } from '@/components/ui/toaster';
import { SAS_FLASH_2_OE, type Enabler } from '@/engine/systems/vnx2/terms';
import type { EnablerView } from '@/engine/systems/vnx2/views/system';
import { useView, type VnxCommand } from '../api';

const PURPOSES: Record<Enabler, string> = {
  FASTCache: 'Pools and Classic LUNs made after it is installed use FAST Cache by default.',
  FAST: 'Pools with several tiers, and tiering policies.',
  ThinProvisioning: 'Thin LUNs.',
  DataAtRestEncryption: 'Encryption of every disk.',
};

function EnablerRow({ enabler: { id, name, isInstalled } }: { enabler: EnablerView }): ReactNode {
  const command = useCommand<VnxCommand>(({ warnings }) =>
    toastDone([`${name} is installed.`, ...warnings].join(' ')),
  );
  return (
    <li className="flex min-h-14 items-center gap-4 px-3 py-2">
      <div className="flex-1">
        <p className="font-medium">{name}</p>
        <p className="text-xs text-muted">{PURPOSES[id]}</p>
      </div>
      <Status tone={isInstalled ? 'good' : 'idle'}>
        {isInstalled ? 'Active' : 'Not installed'}
      </Status>
      {!isInstalled && (
        <Button
          icon={KeyRound}
          label={`Install ${name}`}
          runs="enabler.install"
          busy={command.isPending}
          onClick={() =>
            command.mutate({ type: 'enabler.install', enabler: id }, { onError: toastError })
          }
        >
          Install
        </Button>
      )}
    </li>
  );
}

export function SoftwareTab(): ReactNode {
  const { oeVersion, refusals } = useView('system');
  return (
    <>
      <Card title="VNX OE for Block" actions={<UpgradeButton refusal={refusals.upgrade} />}>
        <Facts>
          <Fact
            label="Revision"
            hint={`From ${SAS_FLASH_2_OE}, FAST Cache can be made of SAS Flash 2 drives.`}
          >
            {oeVersion}
          </Fact>
        </Facts>
      </Card>
      <Card title="Enablers">
        <ul className="divide-y rounded-md border">
          {useView('enablers').map((enabler) => (
            <EnablerRow key={enabler.id} enabler={enabler} />
          ))}
        </ul>
      </Card>
    </>
  );
}

export function EncryptionTab(): ReactNode {
  const { isEncrypted, refusals } = useView('system');
  const enable = (
    <Button
      icon={Lock}
      runs="encryption.enable"
      refusal={refusals.encrypt}
      to={dialogParams('encrypt')}
    >
      Enable Encryption
    </Button>
  );
  return (
    <Card title="Data-at-Rest Encryption" actions={enable}>
      <Facts>
        <Fact
          label="Encryption Mode"
          hint={isEncrypted ? 'It cannot be turned off again.' : refusals.encrypt?.detail}
        >
          <Status tone={isEncrypted ? 'good' : 'idle'}>
            {isEncrypted ? 'Controller Based Encryption' : 'Unencrypted'}
          </Status>
        </Fact>
      </Facts>
    </Card>
  );
}

export function EncryptDialog(): ReactNode {
  const { encrypt } = useView('system').refusals;
  const command: VnxCommand = { type: 'encryption.enable' };
  if (encrypt) return <UnavailableDialog title="Enable Encryption" reason={encrypt.detail} />;
  return (
    <CommandDialog
      title="Enable Encryption"
      submitLabel="Enable"
      command={command}
      doneMessage="Encryption is enabled."
    >
      <p>Encrypt the data on every disk? FAST Cache can be created afterwards.</p>
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}
