import type { ReactNode } from 'react';
import { formatLatency } from '@/components/console/load-columns';
import { Wizard } from '@/components/console/wizard';
import { RadioGroup } from '@/components/ui/form/choices';
import { FieldGrid, NumberField, SelectField, optionsOf } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts, Figure } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { formatBytes, plural } from '@/engine/core/units';
import type { CachePreview } from '@/engine/systems/ontap/commands/cache';
import { PARITY_DISKS, RAID_LABELS } from '@/engine/systems/ontap/terms';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import { NO_VALUE, formatPercent } from '@/lib/protocol/format';
import { useDryRun, useView, type CommandOf } from '../api';
import { Verdict } from '../awa-verdict';
import { byCount, spareKinds } from '../disks/disk-words';
import { usePaths } from '../paths';
import { LivePreview, PlannedGroups } from './layout-preview';

const SOURCES = { ssds: 'Dedicated SSDs', pool: 'Storage pool' };
type Source = keyof typeof SOURCES;

function Candidacy({ aggregate: { id, name, recent } }: { aggregate: AggregateView }): ReactNode {
  const report = useView('awa').find((each) => each.id === id);
  const analysis = usePaths().analysis(id);
  return (
    <>
      <div className="flex gap-8">
        <Figure label="HDD busy, 5 min">{formatPercent(recent.hddUtilization)}</Figure>
        <Figure label="Latency, 5 min">
          {recent.responseTimeMs === null ? NO_VALUE : formatLatency(recent.responseTimeMs)}
        </Figure>
        {report && report.keptIntervals > 0 && (
          <Figure label="Projected cache size">{formatBytes(report.projected.sizeBytes)}</Figure>
        )}
      </div>
      {report ? (
        <Verdict report={report} />
      ) : (
        <Notice tone="info">
          Busy disks alone do not show that a cache would help.{' '}
          <Link to={analysis} className="text-accent underline">
            Run AWA on {name}
          </Link>{' '}
          to learn that, and how large it should be.
        </Notice>
      )}
      <Notice tone="warn">
        An SSD cache can never be removed from its aggregate, and its RAID type is fixed by the
        first SSDs.
      </Notice>
    </>
  );
}

function describeProjection({ projection }: CachePreview): string {
  if (!projection) return 'Needs AWA';
  return `${projection.isLowerBound && projection.readHitRatio > 0 ? 'At least ' : ''}${formatPercent(projection.readHitRatio)}`;
}

function Summary({
  aggregate,
  preview,
}: {
  aggregate: AggregateView;
  preview: CachePreview;
}): ReactNode {
  return (
    <>
      <Facts>
        <Fact
          label="Aggregate"
          hint={aggregate.hybridEnabled ? undefined : 'It will be marked hybrid-enabled first.'}
        >
          {aggregate.name}, on {preview.node}
        </Fact>
        <Fact label="Cache added">{formatBytes(preview.addedBytes)}</Fact>
        <Fact label="Total hybrid cache size">{formatBytes(preview.totalBytes)}</Fact>
        <Fact label="Projected read hits">{describeProjection(preview)}</Fact>
      </Facts>
      <PlannedGroups preview={preview} />
    </>
  );
}

export function AddCacheWizard({ item: aggregate }: { item: AggregateView }): ReactNode {
  const { id, node, cache, hdd } = aggregate;
  const kinds = spareKinds(
    useView('drives').filter((disk) => disk.driveType === 'SSD' && disk.node.id === node.id),
  );
  const pools = useView('storage-pools').map((pool) => {
    const free = pool.units.filter((unit) => unit.use === null && unit.node.id === node.id).length;
    return { value: pool.id, label: `${pool.name} (${plural(free, 'free unit')})`, free };
  });
  const usualPool = pools.find(({ free }) => free > 0) ?? pools.at(0);
  const usualRaid = cache?.raidType ?? hdd.raidType;
  const usesPool = cache ? cache.storagePools.length > 0 : kinds.length === 0 && pools.length > 0;
  const draft = useDraft({
    source: (usesPool ? 'pool' : 'ssds') as Source,
    kindId: '',
    count: cache ? 1 : PARITY_DISKS[usualRaid] + 1,
    storagePool: usualPool?.value ?? '',
    allocationUnits: 1,
    raidType: usualRaid,
    cacheRaidSize: NaN,
  });
  const { source, kindId, count, storagePool, allocationUnits, raidType, cacheRaidSize } =
    draft.values;
  const kind = kinds.find((each) => each.id === kindId) ?? kinds.at(0);
  const lack =
    source === 'ssds'
      ? !kind && `${node.name} has no spare SSD.`
      : !usualPool && 'There is no storage pool.';
  const command: CommandOf<'aggregate.addCache'> = {
    type: 'aggregate.addCache',
    aggregate: id,
    enableHybrid: true,
    checksumStyle: 'block',
    raidType,
    ...(source === 'pool'
      ? { storagePool, allocationUnits }
      : { ...(kind && byCount(kind, count)), cacheRaidSize: cacheRaidSize || undefined }),
  };
  const { data, error } = useDryRun(lack ? null : command);
  const preview = data?.preview;

  const raidField = (
    <SelectField
      label="RAID type"
      options={optionsOf(RAID_LABELS)}
      refusal={cache && { detail: 'Fixed by the first SSDs.' }}
      {...draft.bind('raidType')}
    />
  );
  const fields =
    source === 'pool' ? (
      <FieldGrid columns={3}>
        <SelectField label="Pool" options={pools} {...draft.bind('storagePool')} />
        <NumberField label="Allocation units" min={1} {...draft.bind('allocationUnits')} />
        {raidField}
      </FieldGrid>
    ) : (
      <FieldGrid>
        <SelectField
          label="SSD type"
          options={kinds.map((each) => ({ value: each.id, label: each.label }))}
          {...draft.bind('kindId')}
          value={kind?.id ?? ''}
        />
        <NumberField label="Number of SSDs" min={1} {...draft.bind('count')} />
        {raidField}
        <NumberField
          label="RAID group size"
          hint="Leave it empty for the usual size."
          {...draft.bind('cacheRaidSize')}
        />
      </FieldGrid>
    );
  const choice = (
    <>
      <RadioGroup
        label="Take the cache from"
        className="flex gap-6"
        options={optionsOf(SOURCES)}
        {...draft.bind('source')}
      />
      {lack ? (
        <Notice tone="info">{lack}</Notice>
      ) : (
        <>
          {fields}
          <LivePreview preview={preview} error={error}>
            {preview && <Figure label="Total cache">{formatBytes(preview.totalBytes)}</Figure>}
            {preview && <Figure label="Projected read hits">{describeProjection(preview)}</Figure>}
          </LivePreview>
        </>
      )}
    </>
  );
  return (
    <Wizard
      title={`Add Cache to ${aggregate.name}`}
      refusal={aggregate.refusals.addCache}
      command={command}
      hasUnsavedChanges={draft.isChanged}
      steps={[
        {
          title: 'Candidacy',
          heading: 'Would a cache help?',
          content: <Candidacy aggregate={aggregate} />,
        },
        {
          title: 'Cache',
          heading: 'Choose the SSDs',
          content: choice,
          refusal: lack ? { detail: lack } : error && { detail: error.message },
        },
      ]}
      summary={preview && <Summary aggregate={aggregate} preview={preview} />}
    />
  );
}
