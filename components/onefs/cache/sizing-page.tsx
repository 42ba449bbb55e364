'use client';

import type { ReactNode } from 'react';
import { Gauge } from 'lucide-react';
import { useTimeFormat } from '@/components/browser/time-format';
import { dialogPath } from '@/components/console/paths';
import { Bar, Swatch } from '@/components/ui/bars';
import { Card, EmptyState, Fact, Facts, Figure, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { Notice, Warnings } from '@/components/ui/notice';
import { Status } from '@/components/ui/status';
import { formatBytes } from '@/engine/core/units';
import { SIZING } from '@/engine/systems/onefs/parameters';
import type { SizingView } from '@/engine/systems/onefs/views/statistics';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import { useView } from '../api';
import { driveLabel } from '../cluster/node-dialogs';
import { COLORS } from '../colors';
import { usePaths } from '../paths';
import { ResetCountersButton } from './reset-button';

function Verdict({ workingSetBytes, isEnough }: SizingView): ReactNode {
  if (workingSetBytes === 0) return <Status tone="idle">No misses yet</Status>;
  return (
    <Status tone={isEnough ? 'good' : 'warn'}>{isEnough ? 'Large enough' : 'Too small'}</Status>
  );
}

function describeOptions({ options }: SizingView): string {
  if (options.length === 0) return 'None. L2 alone is enough.';
  // Once one SSD will do, larger ones add nothing.
  const fitting = options.filter(({ isTooMany }, at) => !isTooMany && options[at - 1]?.count !== 1);
  if (fitting.length === 0) return `More than ${SIZING.mostSsds} of any size. Add nodes.`;
  return fitting
    .map(({ count, driveSizeGB }) => `${count} × ${driveLabel(driveSizeGB)}`)
    .join(', or ');
}

function PoolSizing({ pool }: { pool: SizingView }): ReactNode {
  const { id, name, l2Bytes, l3Bytes, ssdBytes, advisedBytes } = pool;
  const [time, paths] = [useTimeFormat(), usePaths()];
  const segments = [
    { label: 'L2', value: l2Bytes, color: COLORS.l2 },
    { label: 'L3', value: l3Bytes, color: COLORS.l3 },
  ];
  return (
    <Card title={name} actions={<Verdict {...pool} />}>
      <div className="grid grid-cols-2 gap-x-8 gap-y-3 max-xl:grid-cols-1">
        <div className="flex flex-col gap-3">
          <div className="flex gap-8">
            <Figure label="Working set">{formatBytes(pool.workingSetBytes)}</Figure>
            <Figure label={`Advised (${formatPercent(SIZING.headroom)})`}>
              {formatBytes(advisedBytes)}
            </Figure>
            <Figure label="L2 and L3 now">{formatBytes(l2Bytes + l3Bytes)}</Figure>
          </div>
          <Bar
            className="h-3"
            total={Math.max(advisedBytes, l2Bytes + l3Bytes)}
            segments={segments}
          />
          <div className="flex gap-4 text-xs text-muted">
            {segments.map(({ label, value, color }) => (
              <Swatch key={label} color={color}>
                {label} {formatBytes(value)}
              </Swatch>
            ))}
            {l3Bytes === 0 && ssdBytes > 0 && (
              <Link to={dialogPath(paths.pools, 'l3', id)}>
                Enable L3 on its {formatBytes(ssdBytes)} of SSD
              </Link>
            )}
          </div>
        </div>
        <Facts className="content-start gap-y-1!">
          <Fact label="Measured">
            On {pool.node}, since {time.dayAndTime(pool.recentSince)}
          </Fact>
          <Fact label="Counters reset">{time.dayAndTime(pool.since)}</Fact>
          <Fact label="L2 data misses">{formatNumber(pool.dataMissBlocks)} blocks</Fact>
          <Fact label="L2 metadata misses">{formatNumber(pool.metadataMissBlocks)} blocks</Fact>
          <Fact label="SSDs for a node">{describeOptions(pool)}</Fact>
        </Facts>
      </div>
      <Warnings warnings={pool.warnings} />
    </Card>
  );
}

export function SizingPage(): ReactNode {
  const pools = useView('l3-sizing');
  return (
    <Page
      title="L3 Sizing"
      help="The working set is the 8 KB blocks, of data and metadata, that have lately missed in L2. Figures are for one node: the one in each pool with the largest."
      actions={<ResetCountersButton />}
    >
      <Notice tone="info">
        The working set counts each block once, over the last one to two days. To measure one job,
        reset the counters and skip the clock through it. After a single pass over the data, the
        working set is the L2 misses times 8 KB.
      </Notice>
      {pools.length === 0 && (
        <EmptyState
          icon={Gauge}
          title="No node pool can have L3"
          hint="It needs hybrid or archive nodes."
        />
      )}
      {pools.map((pool) => (
        <PoolSizing key={pool.id} pool={pool} />
      ))}
    </Page>
  );
}
