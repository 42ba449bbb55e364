import { useState, type ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import {
  FieldGrid,
  SelectField,
  TextField,
  namedOptions,
  plainOptions,
} from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { formatBytes } from '@/engine/core/units';
import { PROTECTION_NAMES, type ImpactPolicy } from '@/engine/systems/onefs/terms';
import type { NodePoolView } from '@/engine/systems/onefs/views/smartpools';
import { useView, type OnefsCommand } from '../api';
import { OnefsChart } from '../charts';
import { driveLabel } from '../cluster/node-dialogs';
import { L3Status } from '../columns';
import { ImpactField } from '../fields';

type Props = { item: NodePoolView };

export function SwitchL3Dialog({ item: pool }: Props): ReactNode {
  // The pool changes under the dialog as its command is applied.
  const [{ id, name, l3Status, refusals, ssdUsedBytes, l3Bytes }] = useState(pool);
  const [impact, setImpact] = useState<ImpactPolicy>('LOW');
  const l3 = l3Status === 'storage';
  const title = `${l3 ? 'Enable' : 'Disable'} L3 Cache on ${name}`;
  if (refusals.switchL3)
    return <UnavailableDialog title={title} reason={refusals.switchL3.detail} />;
  const evacuates = l3 && ssdUsedBytes > 0;
  const command: OnefsCommand = {
    type: 'nodePool.modify',
    nodePool: id,
    l3,
    ...(evacuates && { impact }),
  };
  return (
    <CommandDialog
      title={title}
      size="medium"
      submitLabel={l3 ? 'Enable' : 'Disable'}
      isDestructive={!l3}
      command={command}
      onJob={evacuates ? showJob : undefined}
    >
      <p>
        {l3
          ? 'Every SSD of the pool becomes cache, and none can then hold files or their metadata.'
          : `The ${formatBytes(l3Bytes.data + l3Bytes.metadata)} in the cache are dropped at once, and the SSDs become storage again.`}
        {evacuates && ` A job first moves the ${formatBytes(ssdUsedBytes)} on them to HDD.`}
      </p>
      {evacuates && <ImpactField value={impact} onChange={setImpact} />}
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}

function General({ item: pool }: Props): ReactNode {
  const { id, name, protection, lnns, model, ssdSizesGB } = pool;
  const draft = useDraft({ name, protection, tier: pool.tier?.id ?? '' });
  const { tier, ...changes } = draft.changes;
  return (
    <>
      <Facts>
        <Fact label="Nodes">
          {model}: {lnns.join(', ')}
        </Fact>
        <Fact label="SSDs in each">
          {ssdSizesGB.length > 0
            ? `${ssdSizesGB.length} × ${[...new Set(ssdSizesGB)].map(driveLabel).join(', ')}`
            : 'None'}
        </Fact>
        <Fact label="Used">
          {formatBytes(pool.usedBytes)} of {formatBytes(pool.hddBytes + pool.ssdBytes)}
        </Fact>
        <Fact label="L3 cache">
          <L3Status pool={pool} />
        </Fact>
      </Facts>
      <ApplyForm<OnefsCommand>
        draft={draft}
        command={{
          type: 'nodePool.modify',
          nodePool: id,
          ...changes,
          tier: tier === '' ? null : tier,
        }}
      >
        <FieldGrid columns={3}>
          <TextField label="Name" {...draft.bind('name')} />
          <SelectField
            label="Requested protection"
            options={plainOptions(PROTECTION_NAMES)}
            {...draft.bind('protection')}
          />
          <SelectField
            label="Tier"
            options={[{ value: '', label: 'None' }, ...namedOptions(useView('tiers'))]}
            {...draft.bind('tier')}
          />
        </FieldGrid>
      </ApplyForm>
    </>
  );
}

function Caching({ item: { id, l3Status, role } }: Props): ReactNode {
  const onSsd =
    role === 'archive'
      ? (['l3MetadataHitRatio', 'l3MetadataBytes'] as const)
      : (['l3DataHitRatio', 'l3DataBytes'] as const);
  const metrics = l3Status === 'l3' ? onSsd : (['ssdShare', 'ssdUtilization'] as const);
  return (
    <div className="grid grid-cols-2 gap-4">
      {(['readResponseTimeMs', 'l2DataHitRatio', ...metrics] as const).map((metric) => (
        <OnefsChart key={metric} object={id} metric={metric} last="24h" height={110} />
      ))}
    </div>
  );
}

export function PoolProperties({ item }: Props): ReactNode {
  return (
    <PropertiesDialog
      name={item.name}
      footnote={<Bottlenecks of={[item.id]} place="properties" />}
      tabs={[
        { id: 'general', label: 'General', content: <General item={item} /> },
        { id: 'cache', label: 'Caching', content: <Caching item={item} /> },
      ]}
    />
  );
}
