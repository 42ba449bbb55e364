'use client';

import type { ReactNode } from 'react';
import { RecentChart } from '@/components/console/metric-chart';
import {
  LOAD_STYLES,
  UNITS,
  ratioStyle,
  type MetricStyle,
} from '@/components/console/metric-styles';
import { PerformancePage } from '@/components/console/performance-page';
import type { OnefsMetric } from '@/engine/systems/onefs/metrics';
import { useView } from './api';
import { COLORS } from './colors';

const STYLES: Record<OnefsMetric, MetricStyle> = {
  ...LOAD_STYLES,
  l1DataHitRatio: ratioStyle('L1 Data Hits', COLORS.l1),
  l2DataHitRatio: ratioStyle('L2 Data Hits', COLORS.l2),
  l3DataHitRatio: ratioStyle('L3 Data Hits', COLORS.l3),
  l1MetadataHitRatio: ratioStyle('L1 Metadata Hits', COLORS.l1),
  l2MetadataHitRatio: ratioStyle('L2 Metadata Hits', COLORS.l2),
  l3MetadataHitRatio: ratioStyle('L3 Metadata Hits', COLORS.l3),
  l1Share: ratioStyle('Reads from L1', COLORS.l1),
  l2Share: ratioStyle('Reads from L2', COLORS.l2),
  memoryShare: ratioStyle('Reads from L1 or L2', COLORS.l2),
  l3Share: ratioStyle('Reads from L3', COLORS.l3),
  prefetchedShare: ratioStyle('Reads Prefetched', COLORS.metadata),
  ssdShare: ratioStyle('Reads from SSD Storage', COLORS.ssd),
  hddShare: ratioStyle('Reads from HDD', COLORS.hdd),
  hddUtilization: ratioStyle('HDD Busy', COLORS.hdd),
  ssdUtilization: ratioStyle('SSD Busy', COLORS.ssd),
  l3DataBytes: { label: 'Data in L3', unit: UNITS.bytes, color: COLORS.l3 },
  l3MetadataBytes: { label: 'Metadata in L3', unit: UNITS.bytes, color: COLORS.l3 },
  ssdUsedBytes: { label: 'Stored on SSD', unit: UNITS.bytes, color: COLORS.ssd },
};

interface ChartProps {
  object: string;
  metric: OnefsMetric;
  last: `${number}h`;
  height?: number;
}

export function OnefsChart(props: ChartProps): ReactNode {
  return <RecentChart {...props} style={STYLES[props.metric]} />;
}

const POOLS_CHARTED = 2;

export function OnefsPerformancePage(): ReactNode {
  const charts: Pick<ChartProps, 'object' | 'metric'>[] = [
    { object: 'system', metric: 'iops' },
    { object: 'system', metric: 'responseTimeMs' },
    ...useView('node-pools')
      .filter(({ role }) => role === 'hybrid')
      .slice(0, POOLS_CHARTED)
      .flatMap(({ id, l3Status }) => [
        { object: id, metric: 'hddUtilization' as const },
        {
          object: id,
          metric: l3Status === 'l3' ? ('l3DataHitRatio' as const) : ('readResponseTimeMs' as const),
        },
      ]),
  ];
  return <PerformancePage styles={STYLES} defaultCharts={charts} />;
}
