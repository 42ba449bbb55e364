import type { ReactNode } from 'react';
import { FastChart } from '@/components/fast/fast-chart';
import { DistributionBar } from '@/components/fast/layers';
import { TieringPolicyField } from '@/components/fast/vp-fields';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import { FieldGrid, NumberField, TextField } from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts, Section } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { HealthStatus } from '@/components/ui/status';
import { percentColumn, sizeColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { GB, formatBytes } from '@/engine/core/units';
import type { TierName } from '@/engine/drives/tiers';
import type { TieringPolicy } from '@/engine/fast/vp/terms';
import type { LunView } from '@/engine/systems/unity/views/luns';
import { shareOf, yesNo } from '@/lib/client/format';
import { useTimeFormat } from '@/lib/client/time-format';
import { useView, type UnityCommand } from '../api';
import { tierColumn } from '../drive-columns';
import { usePaths } from '../paths';

export function LunProperties({ item: lun }: { item: LunView }): ReactNode {
  const { tieringPolicy } = lun;
  return (
    <PropertiesDialog
      name={lun.name}
      tabs={[
        { id: 'general', label: 'General', content: <GeneralTab lun={lun} /> },
        tieringPolicy !== null && {
          id: 'fast-vp',
          label: 'FAST VP',
          content: <FastVpTab lun={lun} tieringPolicy={tieringPolicy} />,
        },
        { id: 'performance', label: 'Performance', content: <PerformanceTab lun={lun} /> },
      ]}
    />
  );
}

function GeneralTab({ lun }: { lun: LunView }): ReactNode {
  const paths = usePaths();
  const draft = useDraft({
    name: lun.name,
    description: lun.description,
    sizeGB: lun.sizeBytes / GB,
  });
  return (
    <>
      <Facts>
        <Fact label="Status">
          <HealthStatus health={lun.health} explained />
        </Fact>
        <Fact label="Pool">
          <Link to={paths.pool(lun.pool.id)}>{lun.pool.name}</Link>
        </Fact>
        <Fact label="Thin">{yesNo(lun.thin)}</Fact>
        <Fact label="Allocated">{formatBytes(lun.allocatedBytes)}</Fact>
        <Fact label="CLI ID">{lun.id}</Fact>
      </Facts>
      <ApplyForm<UnityCommand>
        draft={draft}
        command={{ type: 'lun.modify', lun: lun.id, ...draft.changes }}
      >
        <FieldGrid>
          <TextField label="Name" {...draft.bind('name')} />
          <NumberField
            label="Size (GB)"
            hint="It can grow, but not shrink."
            {...draft.bind('sizeGB')}
          />
          <TextField label="Description" className="col-span-2" {...draft.bind('description')} />
        </FieldGrid>
      </ApplyForm>
    </>
  );
}

interface TierShare {
  id: TierName;
  tier: TierName;
  bytes: number;
  share: number;
}

const shareColumns: Column<TierShare>[] = [
  tierColumn,
  percentColumn('Data Distribution', ({ share }) => share),
  sizeColumn('Size', ({ bytes }) => bytes),
];

function FastVpTab({
  lun,
  tieringPolicy,
}: {
  lun: LunView;
  tieringPolicy: TieringPolicy;
}): ReactNode {
  const draft = useDraft({ tieringPolicy });
  const time = useTimeFormat();
  const pool = useView('pools').find(({ id }) => id === lun.pool.id);
  const rows = (pool?.tiers ?? []).map(({ tier }) => {
    const bytes = lun.bytesByTier[tier];
    return { id: tier, tier, bytes, share: shareOf(bytes, lun.allocatedBytes) };
  });
  return (
    <>
      <ApplyForm<UnityCommand>
        draft={draft}
        command={{ type: 'lun.modify', lun: lun.id, ...draft.changes }}
      >
        <TieringPolicyField className="max-w-xl" {...draft.bind('tieringPolicy')} />
      </ApplyForm>
      <Section title="Data Distribution">
        <DistributionBar bytesByTier={lun.bytesByTier} className="h-4" />
        <div className="rounded-md border">
          <Grid label="Data Distribution" columns={shareColumns} rows={rows} />
        </div>
        {pool && (
          <p className="text-xs text-muted">
            A new policy is taken up by the analysis at {time.time(pool.relocation.nextAnalysisAt)}.
            Data moves in the relocation after that.
          </p>
        )}
      </Section>
    </>
  );
}

function PerformanceTab({ lun }: { lun: LunView }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-4">
      {(['iops', 'responseTimeMs', 'fastCacheHitRatio', 'systemCacheHitRatio'] as const).map(
        (metric) => (
          <FastChart key={metric} object={lun.id} metric={metric} last="24h" height={110} />
        ),
      )}
    </div>
  );
}
