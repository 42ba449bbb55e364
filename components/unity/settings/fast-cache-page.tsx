'use client';

import type { ReactNode } from 'react';
import { Expand, Plus, Shrink, Trash2, Zap } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog } from '@/components/console/job-progress';
import { CacheStatus } from '@/components/fast/cache-status';
import { FastChart } from '@/components/fast/fast-chart';
import { PageUsage } from '@/components/fast/page-usage';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Card, EmptyState, Fact, Facts, Page } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { formatBytes } from '@/engine/core/units';
import type { FastCacheView } from '@/engine/systems/unity/views/fast-cache';
import { useView } from '../api';
import {
  CreateCacheWizard,
  DeleteCacheDialog,
  ExpandCacheDialog,
  ShrinkCacheDialog,
} from './fast-cache-dialogs';

const HELP =
  'FAST Cache is flash between System Cache and the pools. A 64 KB chunk on spinning drives is copied into it on its third access within an hour, so it warms up over hours.';

export function FastCachePage(): ReactNode {
  const cache = useView('fast-cache');
  return (
    <Page title="FAST Cache" help={HELP}>
      {cache.state === 'none' ? (
        <div className="rounded-lg border bg-surface">
          <EmptyState
            icon={Zap}
            title="FAST Cache is not configured"
            hint={
              cache.refusals.create?.detail ??
              'Mirrored pairs of flash drives can hold the busiest data of every pool.'
            }
          >
            <Button
              variant="primary"
              icon={Plus}
              to={dialogParams('create')}
              runs="fastCache.create"
              refusal={cache.refusals.create}
            >
              Create
            </Button>
          </EmptyState>
        </div>
      ) : (
        <>
          <Configuration cache={cache} />
          <div className="grid grid-cols-2 gap-4">
            <FastChart object="fast-cache" metric="hitRatio" last="24h" height={150} />
            <FastChart object="fast-cache" metric="usedRatio" last="24h" height={150} />
          </div>
        </>
      )}
      <RoutedDialogs
        dialogs={{
          create: CreateCacheWizard,
          expand: ExpandCacheDialog,
          shrink: ShrinkCacheDialog,
          delete: DeleteCacheDialog,
          job: JobDialog,
        }}
      />
    </Page>
  );
}

function Configuration({ cache }: { cache: FastCacheView }): ReactNode {
  const { job, refusals } = cache;
  const pools = useView('pools').filter((pool) => pool.useFastCache);
  const actions = (
    <>
      <Button
        icon={Expand}
        to={dialogParams('expand')}
        runs="fastCache.expand"
        refusal={refusals.expand}
      >
        Expand
      </Button>
      <Button
        icon={Shrink}
        to={dialogParams('shrink')}
        runs="fastCache.shrink"
        refusal={refusals.shrink}
      >
        Shrink
      </Button>
      <Button
        icon={Trash2}
        to={dialogParams('delete')}
        runs="fastCache.delete"
        refusal={refusals.delete}
      >
        Delete
      </Button>
    </>
  );
  return (
    <Card title="Configuration" actions={actions}>
      <Facts>
        <Fact label="Status">
          <CacheStatus state={cache.state} />
          {cache.health.state !== 'ok' && (
            <span className="ml-2 text-muted">{cache.health.detail}</span>
          )}
        </Fact>
        {job && (
          <Fact label="Job">
            <Link to={dialogParams('job', job.id)}>{`${job.title}, ${job.percent}%`}</Link>
          </Fact>
        )}
        <Fact label="Size">{formatBytes(cache.sizeBytes)}</Fact>
        <Fact
          label="Drives"
          hint={`In RAID 1 pairs, so half of their space is usable. This model takes up to ${cache.maxDriveCount}.`}
        >
          {cache.driveCount} × {cache.drive?.label}
        </Fact>
        <Fact label="Enabled for" hint="Each pool has its own switch, on its General tab.">
          {pools.map(({ name }) => name).join(', ') || 'No pool'}
        </Fact>
        <Fact
          label="Pages"
          hint="A dirty page is newer than the pool's copy. Cleaning writes it back and keeps it cached."
        >
          <PageUsage pages={cache} pageBytes={cache.pageBytes} />
        </Fact>
      </Facts>
    </Card>
  );
}
