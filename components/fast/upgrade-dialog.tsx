import type { ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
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
