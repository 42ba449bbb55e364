import type { ReactNode } from 'react';
import { ArrowUpCircle } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { showJob } from '@/components/console/job-progress';
import { Button, type Reason } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { SelectField, plainOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { useFastView } from './api';

export function UpgradeDialog(): ReactNode {
  const { newerVersions, refusals } = useFastView('system');
  const draft = useDraft({ oeVersion: newerVersions.at(-1)! });
  if (refusals.upgrade)
    return <UnavailableDialog title="Upgrade Software" reason={refusals.upgrade.detail} />;
  return (
    <CommandDialog
      title="Upgrade Software"
      submitLabel="Upgrade"
      command={{ type: 'system.upgrade', ...draft.values }}
      onJob={showJob}
    >
      <SelectField
        label="New version"
        options={plainOptions(newerVersions)}
        {...draft.bind('oeVersion')}
      />
    </CommandDialog>
  );
}

export function UpgradeButton({ refusal }: { refusal: Reason }): ReactNode {
  return (
    <Button
      icon={ArrowUpCircle}
      runs="system.upgrade"
      refusal={refusal}
      to={dialogParams('upgrade')}
    >
      Start Upgrade
    </Button>
  );
}
