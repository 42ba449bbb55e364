import { useMemo, type ReactNode } from 'react';
import { Database, Plus, Zap } from 'lucide-react';
import { useMetrics } from '@/components/browser/hooks';
import { SystemHealthCard } from '@/components/console/health-card';
import { dialogPath } from '@/components/console/paths';
import { Button } from '@/components/ui/button';
import { Card, EmptyState, Fact, Figure } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import {
  gaugeColumn,
  healthColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { formatBytes } from '@/engine/core/units';
import type { CacheMetric } from '@/engine/fast/metrics';
import type { PoolFacts } from '@/engine/fast/views/pools';
import { NO_VALUE, formatPercent, shareOf } from '@/lib/protocol/format';
import { useFastView } from './api';
import { CacheStatus } from './cache-status';
import { PageUsage } from './page-usage';
import { usePlaces } from './places';
import { TierCapacity } from './tier-capacity';
import { RelocationStatusText } from './vp-fields';

export function HealthCard(): ReactNode {
  const { health, model, oeVersion, driveCount, freeDriveCount, systemCache } =
    useFastView('system');
  return (
    <SystemHealthCard health={health} version={`OE ${oeVersion}`}>
      <Fact label="Model">{model}</Fact>
      <Fact label="Drives">
        {driveCount}, {freeDriveCount} free
      </Fact>
      <Fact label={systemCache.name}>{formatBytes(systemCache.sizeBytes)}</Fact>
    </SystemHealthCard>
  );
}

export function TierCapacityCard(): ReactNode {
  const { tiers, freeBytes } = useFastView('system');
  return (
    <Card
      title="Tier Capacity"
      actions={<span className="text-xs text-muted">{formatBytes(freeBytes)} free</span>}
    >
      <TierCapacity tiers={tiers} />
    </Card>
  );
}

export function FastCacheCard(): ReactNode {
  const cache = useFastView('fast-cache');
  const { supports } = useFastView('system');
  const hitRatio = useMetrics<CacheMetric>('fast-cache', '5m').data?.summary.hitRatio;
  const paths = usePlaces();
  return (
    <Card title="FAST Cache" actions={<Link to={paths.fastCache}>Manage</Link>}>
      {cache.state === 'none' ? (
        <EmptyState
          icon={Zap}
          title={supports.fastCache ? 'Not configured' : 'Not available on this model'}
        />
      ) : (
        <>
          <div className="flex flex-wrap gap-x-6 gap-y-2">
            <Figure label="Hit ratio, 5 min">
              {hitRatio === undefined ? NO_VALUE : formatPercent(hitRatio, 1)}
            </Figure>
            <Figure label="Size">{formatBytes(cache.sizeBytes)}</Figure>
          </div>
          <CacheStatus state={cache.state} />
          <PageUsage pages={cache} pageBytes={cache.pageBytes} />
        </>
      )}
    </Card>
  );
}

function poolColumns(pools: string): Column<PoolFacts>[] {
  return [
    healthColumn(),
    textColumn('Name', (pool) => pool.name, {
      wraps: true,
      cell: (pool) => <Link to={dialogPath(pools, 'properties', pool.id)}>{pool.name}</Link>,
    }),
    sizeColumn('Size', (pool) => pool.totalBytes),
    gaugeColumn('Used', (pool) => shareOf(pool.usedBytes, pool.totalBytes)),
    textColumn('Relocation', (pool) => pool.relocation.status, {
      cell: (pool) => <RelocationStatusText status={pool.relocation.status} />,
    }),
  ];
}

export function PoolsCard({ className }: { className: string }): ReactNode {
  const pools = useFastView('pools');
  const { refusals } = useFastView('system');
  const paths = usePlaces();
  const columns = useMemo(() => poolColumns(paths.pools), [paths.pools]);
  return (
    <Card title="Pools" className={className} actions={<Link to={paths.pools}>All pools</Link>}>
      {pools.length > 0 ? (
        <Grid label="Pools" columns={columns} rows={pools} />
      ) : (
        <EmptyState
          icon={Database}
          title="No pools yet"
          hint="Start with a pool, add a LUN to it, then run a workload from the lab bar."
        >
          <Button
            variant="primary"
            icon={Plus}
            to={dialogPath(paths.pools, 'create')}
            runs="pool.create"
            refusal={refusals.createPool}
          >
            Create Pool
          </Button>
        </EmptyState>
      )}
    </Card>
  );
}
