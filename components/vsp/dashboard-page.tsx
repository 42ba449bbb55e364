'use client';

import type { ReactNode } from 'react';
import { AlertsCard } from '@/components/console/alerts-card';
import { SystemHealthCard } from '@/components/console/health-card';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { Swatch } from '@/components/ui/bars';
import { Card, Fact, Facts, Figure, Page } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import { formatBytes, plural } from '@/engine/core/units';
import { DRIVE_TYPES } from '@/engine/systems/vsp/terms';
import type { ControllerView } from '@/engine/systems/vsp/views';
import { formatPercent } from '@/lib/protocol/format';
import { useView } from './api';
import { CacheBar, pendingText, usedText } from './cache-bar';
import { VspChart } from './charts';
import { COLORS } from './colors';
import { Chip, Diagram } from './diagram';

function controllerContents({ cache, ldevCount, sharedMemory }: ControllerView): ReactNode {
  return (
    <>
      <CacheBar cache={cache} />
      <span className="flex flex-wrap justify-between gap-x-2 text-muted tabular-nums">
        <span>Used {usedText(cache)}</span> <span>Pending {pendingText(cache)}</span>
      </span>
      <span className="flex min-h-5 flex-wrap items-center justify-between gap-x-2">
        <span className="text-muted">{plural(ldevCount, 'LDEV')}</span>{' '}
        {sharedMemory && (
          <Chip color={sharedMemory === 'reserved' ? COLORS.control : COLORS.mirror}>
            SM {sharedMemory}
          </Chip>
        )}
      </span>
    </>
  );
}

export function DashboardPage(): ReactNode {
  const { health, model, serial, generation, cache, isWriteThrough, worstWritePendingRatio } =
    useView('system');
  const legend = (
    <div className="flex gap-x-4 text-xs text-muted">
      <Swatch color={COLORS.pending}>Write pending</Swatch>
      <Swatch color={COLORS.cache}>Clean</Swatch>
      <Swatch color={COLORS.mirror}>SM: shared memory</Swatch>
    </div>
  );
  return (
    <Page title="Dashboard">
      <div className="grid grid-cols-2 gap-4">
        <SystemHealthCard health={health} version={`Serial ${serial}`}>
          <Fact label="Model">
            {model}
            {generation === 'previous' && ', as the previous generation'}
          </Fact>
        </SystemHealthCard>
        <Card title="Global Cache">
          <div className="flex flex-wrap gap-x-6 gap-y-2">
            <Figure label="Size">{formatBytes(cache.totalBytes)}</Figure>
            <Figure label="Used">{usedText(cache)}</Figure>
            <Figure label="Write pending">{pendingText(cache)}</Figure>
            <Figure label="At worst">{formatPercent(worstWritePendingRatio, 1)}</Figure>
          </div>
          <Facts>
            <Fact label="Write mode">
              <Status tone={isWriteThrough ? 'bad' : 'good'}>
                {isWriteThrough ? 'Write-through' : 'Write-behind'}
              </Status>
            </Fact>
          </Facts>
        </Card>
      </div>
      <Card title="Controllers" actions={legend}>
        <Diagram
          controller={controllerContents}
          group={({ name, driveType, recent }) => (
            <Chip color={COLORS.drives}>
              {name}: {DRIVE_TYPES[driveType].label}s, {formatPercent(recent.driveUtilization)} busy
            </Chip>
          )}
        />
      </Card>
      <div className="grid grid-cols-2 gap-4">
        <VspChart object="system" metric="iops" last="1h" height={140} />
        <VspChart object="system" metric="writeResponseTimeMs" last="1h" height={140} />
      </div>
      <AlertsCard />
      <Bottlenecks />
    </Page>
  );
}
