import type { ReactNode } from 'react';
import { Zap } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Button } from '@/components/ui/button';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import { Checkbox } from '@/components/ui/form/choices';
import { TextField } from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState, Fact, Facts, Figure } from '@/components/ui/layout';
import { HealthStatus } from '@/components/ui/status';
import { formatBytes, plural } from '@/engine/core/units';
import { RAID_LABELS } from '@/engine/systems/ontap/terms';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import { NO_VALUE, capitalize, formatPercent } from '@/lib/protocol/format';
import type { OntapCommand } from '../api';
import { CacheUsage } from '../cache-usage';
import { OntapChart } from '../charts';
import { RaidGroups } from './raid-groups';

type Props = { aggregate: AggregateView };

function General({ aggregate }: Props): ReactNode {
  const { id, name, hybridEnabled, hdd, cache } = aggregate;
  const draft = useDraft({ name, hybridEnabled });
  return (
    <>
      <Facts>
        <Fact label="Health">
          <HealthStatus health={aggregate.health} explained />
        </Fact>
        <Fact label="State">{capitalize(aggregate.state)}</Fact>
        <Fact label="Node">{aggregate.node.name}</Fact>
        <Fact label="Size">
          {formatBytes(aggregate.totalBytes)}, {formatBytes(aggregate.freeBytes)} available
        </Fact>
        <Fact label="HDDs">
          {hdd.diskCount} {hdd.driveType}, in {RAID_LABELS[hdd.raidType]} groups of up to{' '}
          {hdd.raidSize}
        </Fact>
        <Fact label="Checksum style">{aggregate.checksumStyle}</Fact>
        <Fact label="Volumes">{aggregate.volumeCount}</Fact>
      </Facts>
      <ApplyForm<OntapCommand>
        draft={draft}
        command={{ type: 'aggregate.modify', aggregate: id, ...draft.changes }}
      >
        <TextField label="Name" className="w-72" {...draft.bind('name')} />
        <Checkbox
          label="Hybrid enabled"
          hint="Lets it take SSDs. It becomes a Flash Pool when it has them."
          refusal={cache && { detail: 'It has an SSD cache, which can never be removed.' }}
          {...draft.bind('hybridEnabled')}
        />
      </ApplyForm>
    </>
  );
}

function FlashPool({ aggregate: { id, cache, recent, refusals } }: Props): ReactNode {
  if (!cache) {
    return (
      <EmptyState
        icon={Zap}
        title="It has no SSD cache"
        hint="A cache takes random reads and small overwrites off the HDDs."
      >
        <Button
          variant="primary"
          to={dialogParams('add-cache', id)}
          runs="aggregate.addCache"
          refusal={refusals.addCache}
        >
          Add Cache
        </Button>
      </EmptyState>
    );
  }
  const source = cache.storagePools
    .map(({ name, units }) => `${plural(units, 'unit')} of ${name}`)
    .join(', ');
  return (
    <>
      <div className="flex flex-wrap gap-x-8 gap-y-2">
        <Figure label="Total hybrid cache size">{formatBytes(cache.sizeBytes)}</Figure>
        <Figure label="Read hits, 5 min">
          {recent.readHitRatio === null ? NO_VALUE : formatPercent(recent.readHitRatio)}
        </Figure>
        <Figure label="RAID type">{RAID_LABELS[cache.raidType]}</Figure>
        <Figure label="Made of">{source || plural(cache.diskCount, 'SSD')}</Figure>
      </div>
      <CacheUsage {...cache} />
      <div className="grid grid-cols-2 gap-4">
        <OntapChart object={id} metric="readHitRatio" last="24h" height={130} />
        <OntapChart object={id} metric="hddUtilization" last="24h" height={130} />
      </div>
    </>
  );
}

export function AggregateProperties({ item: aggregate }: { item: AggregateView }): ReactNode {
  const groups = aggregate.raidGroups.map(
    ({ name, disks, raidType, status, storagePool, dataBytes, isCache }) => ({
      name,
      disks,
      note: [
        RAID_LABELS[raidType],
        `${formatBytes(dataBytes)} of ${isCache ? 'cache' : 'data'}`,
        storagePool && `shared from ${storagePool.name}`,
        status,
      ]
        .filter(Boolean)
        .join(', '),
    }),
  );
  return (
    <PropertiesDialog
      name={aggregate.name}
      footnote={<Bottlenecks of={[aggregate.id]} place="properties" />}
      tabs={[
        { id: 'general', label: 'General', content: <General aggregate={aggregate} /> },
        { id: 'cache', label: 'Flash Pool', content: <FlashPool aggregate={aggregate} /> },
        { id: 'raid', label: 'RAID Groups', content: <RaidGroups groups={groups} /> },
      ]}
    />
  );
}
