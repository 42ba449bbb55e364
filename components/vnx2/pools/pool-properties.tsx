import type { ReactNode } from 'react';
import { useParam } from '@/components/browser/location';
import { TierCapacity } from '@/components/fast/tier-capacity';
import { PoolFastVpTab, StartRelocationDialog } from '@/components/fast/vp/pool-fast-vp';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import { FieldGrid, NumberField, TextField } from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft, type Draft } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { HealthStatus } from '@/components/ui/status';
import { formatBytes } from '@/engine/core/units';
import type { PoolView } from '@/engine/systems/vnx2/views/storage';
import { formatPercent, shareOf } from '@/lib/protocol/format';
import { useView, type VnxCommand } from '../api';
import { MemberDisks } from '../disks/disk-choice';
import { FastCacheField } from '../fields';
import { MemberLuns } from '../luns/columns';

export function PoolProperties({ item: pool }: { item: PoolView }): ReactNode {
  const { licenses } = useView('system');
  const isStarting = useParam('sub') === 'start-relocation';
  return (
    <>
      <PropertiesDialog
        name={pool.name}
        footnote={<Bottlenecks of={[pool.id]} place="properties" />}
        tabs={[
          { id: 'general', label: 'General', content: <GeneralTab pool={pool} /> },
          { id: 'disks', label: 'Disks', content: <MemberDisks ids={pool.driveIds} isTiered /> },
          { id: 'luns', label: 'LUNs', content: <MemberLuns homeId={pool.id} /> },
          { id: 'advanced', label: 'Advanced', content: <AdvancedTab pool={pool} /> },
          licenses.fastVp && {
            id: 'tiering',
            label: 'Tiering',
            content: <PoolFastVpTab pool={pool} />,
          },
        ]}
      />
      {isStarting && <StartRelocationDialog pool={pool} />}
    </>
  );
}

function GeneralTab({ pool }: { pool: PoolView }): ReactNode {
  const draft = useDraft({ name: pool.name, description: pool.description });
  return (
    <>
      <div className="grid grid-cols-2 items-start gap-8">
        <Facts>
          <Fact label="State">
            <HealthStatus health={pool.health} explained />
          </Fact>
          <Fact label="ID">{pool.number}</Fact>
          <Fact label="RAID Type">{pool.raid}</Fact>
          <Fact label="User Capacity">{formatBytes(pool.totalBytes)}</Fact>
          <Fact label="Free Capacity">{formatBytes(pool.freeBytes)}</Fact>
          <Fact label="Subscribed">
            {formatPercent(shareOf(pool.subscribedBytes, pool.totalBytes))}
          </Fact>
        </Facts>
        <TierCapacity tiers={pool.tiers} />
      </div>
      <ApplyForm<VnxCommand>
        draft={draft}
        command={{ type: 'pool.modify', pool: pool.id, ...draft.changes }}
      >
        <FieldGrid>
          <TextField label="Name" {...draft.bind('name')} />
          <TextField label="Description" {...draft.bind('description')} />
        </FieldGrid>
      </ApplyForm>
    </>
  );
}

type Advanced = Pick<PoolView, 'useFastCache' | 'alertThresholdPercent'>;

export function AdvancedPoolFields({ draft }: { draft: Pick<Draft<Advanced>, 'bind'> }): ReactNode {
  return (
    <>
      <NumberField
        label="Percent Full Threshold"
        className="max-w-xs"
        hint="An alert is raised when more than this is used."
        {...draft.bind('alertThresholdPercent')}
      />
      <FastCacheField scope="all of the pool's LUNs together" {...draft.bind('useFastCache')} />
    </>
  );
}

function AdvancedTab({
  pool: { id, useFastCache, alertThresholdPercent },
}: {
  pool: PoolView;
}): ReactNode {
  const draft = useDraft({ useFastCache, alertThresholdPercent });
  return (
    <ApplyForm<VnxCommand>
      draft={draft}
      command={{ type: 'pool.modify', pool: id, ...draft.changes }}
    >
      <AdvancedPoolFields draft={draft} />
    </ApplyForm>
  );
}
