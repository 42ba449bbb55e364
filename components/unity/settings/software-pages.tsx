'use client';

import type { ReactNode } from 'react';
import { KeyRound } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { JobDialog } from '@/components/console/job-progress';
import { UpgradeButton, UpgradeDialog } from '@/components/fast/upgrade-dialog';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Card, Fact, Facts, Page } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import { toastError } from '@/components/ui/toaster';
import { useView, type UnityCommand } from '../api';

const FEATURES = [
  {
    feature: 'fastVp',
    name: 'FAST VP',
    hint: 'Pools with several tiers, tiering policies and the FAST VP tabs.',
  },
  {
    feature: 'fastCache',
    name: 'FAST Cache',
    hint: 'A flash cache in front of spinning drives, on hybrid models.',
  },
] as const;

export function LicensesPage(): ReactNode {
  const { model, licenses, supports, refusals } = useView('system');
  const command = useCommand<UnityCommand>();
  const install = (
    <Button
      icon={KeyRound}
      runs="license.install"
      refusal={refusals.installLicense}
      busy={command.isPending}
      onClick={() => command.mutate({ type: 'license.install' }, { onError: toastError })}
    >
      Install License
    </Button>
  );
  return (
    <Page
      title="License Information"
      help="One license covers every feature that the model supports."
    >
      <Card title="Features" actions={install}>
        <Facts className="gap-y-3!">
          {FEATURES.map(({ feature, name, hint }) => (
            <Fact key={feature} label={name} hint={hint}>
              {licenses[feature] && <Status tone="good">Licensed</Status>}
              {!licenses[feature] &&
                (supports[feature] ? (
                  <Status tone="warn">Not licensed</Status>
                ) : (
                  <Status tone="idle">Not available on a {model}</Status>
                ))}
            </Fact>
          ))}
        </Facts>
      </Card>
    </Page>
  );
}

export function UpgradesPage(): ReactNode {
  const { oeVersion, refusals } = useView('system');
  return (
    <Page
      title="Software Upgrades"
      help="An upgrade runs as a job, one storage processor after the other, while I/O goes on."
    >
      <Card title="Operating Environment" actions={<UpgradeButton refusal={refusals.upgrade} />}>
        <Facts>
          <Fact
            label="Current version"
            hint="From 4.1, hybrid pools take SAS Flash 3 drives. From 4.2, a file system can exceed 64 TB."
          >
            OE {oeVersion}
          </Fact>
        </Facts>
      </Card>
      <RoutedDialogs dialogs={{ upgrade: UpgradeDialog, job: JobDialog }} />
    </Page>
  );
}
