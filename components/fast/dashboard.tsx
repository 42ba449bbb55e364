import type { ReactNode } from 'react';
import { AlertsCard } from '@/components/console/alerts-card';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { CardRow, Page } from '@/components/ui/layout';
import { FastCacheCard, HealthCard, PoolsCard, TierCapacityCard } from './dashboard-cards';
import { FastChart } from './fast-chart';

/** `children` are a system's own cards, which come last. */
export function Dashboard({ children }: { children?: ReactNode }): ReactNode {
  return (
    <Page title="Dashboard">
      <CardRow>
        <HealthCard />
        <TierCapacityCard />
        <FastCacheCard />
      </CardRow>
      <div className="grid grid-cols-2 gap-4">
        <FastChart object="system" metric="iops" last="1h" height={140} />
        <FastChart object="system" metric="responseTimeMs" last="1h" height={140} />
      </div>
      <CardRow>
        <PoolsCard className="col-span-2" />
        <AlertsCard />
      </CardRow>
      {children}
      <Bottlenecks />
    </Page>
  );
}
