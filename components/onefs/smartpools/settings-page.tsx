'use client';

import type { ReactNode } from 'react';
import { useCommand } from '@/components/browser/hooks';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/form/choices';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Card, Fact, Facts } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import { toastError } from '@/components/ui/toaster';
import { GNA } from '@/engine/systems/onefs/parameters';
import { formatPercent } from '@/lib/protocol/format';
import { useView, type OnefsCommand } from '../api';
import { SmartPoolsPage } from './smartpools-page';

function Ratio({ share, least }: { share: number; least: number }): ReactNode {
  return (
    <Status tone={share >= least ? 'good' : 'warn'}>
      {formatPercent(share, 2)}, of {formatPercent(least)} needed
    </Status>
  );
}

export function SettingsPage(): ReactNode {
  const { l3ByDefault, gna, isLicensed, refusals } = useView('system');
  const draft = useDraft({ l3ByDefault, gna: gna.isEnabled });
  const command = useCommand<OnefsCommand>();
  return (
    <SmartPoolsPage
      tab="settings"
      help="Global Namespace Acceleration (GNA) keeps a mirror of all metadata on SSD, for pools that have none. Pools with L3 count in neither of its ratios."
    >
      <div className="grid grid-cols-2 items-start gap-4">
        <Card title="Options">
          <ApplyForm<OnefsCommand>
            draft={draft}
            command={{ type: 'settings.modify', ...draft.changes }}
          >
            <Checkbox
              label="Use SSDs as L3 cache by default for new node pools"
              hint="Pools that exist keep their setting."
              {...draft.bind('l3ByDefault')}
            />
            <Checkbox
              label="Enable global namespace acceleration"
              refusal={gna.isEnabled ? null : refusals.enableGna}
              {...draft.bind('gna')}
            />
          </ApplyForm>
        </Card>
        <Card title="Status">
          <Facts>
            <Fact label="GNA">
              {gna.isActive ? 'Active' : gna.isEnabled ? 'Enabled, but inactive' : 'Off'}
            </Fact>
            <Fact label="Nodes with SSD">
              <Ratio share={gna.nodeShare} least={GNA.nodeShare} />
            </Fact>
            <Fact label="Capacity on SSD">
              <Ratio share={gna.capacityShare} least={GNA.capacityShare} />
            </Fact>
            <Fact label="SmartPools license" hint="L3 needs none.">
              {isLicensed ? (
                'Installed'
              ) : (
                <Button
                  runs="license.install"
                  busy={command.isPending}
                  onClick={() =>
                    command.mutate({ type: 'license.install' }, { onError: toastError })
                  }
                >
                  Install License
                </Button>
              )}
            </Fact>
          </Facts>
        </Card>
      </div>
    </SmartPoolsPage>
  );
}
