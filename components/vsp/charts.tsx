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
import type { VspMetric } from '@/engine/systems/vsp/metrics';
import { COLORS } from './colors';

const STYLES: Record<VspMetric, MetricStyle> = {
  ...LOAD_STYLES,
  readHitRatio: ratioStyle('Read Hits', COLORS.cache),
  randomReadHitRatio: ratioStyle('Random Read Hits', COLORS.cache),
  dxbfShare: ratioStyle('Reads through DXBF', COLORS.dxbf),
  writeThroughShare: ratioStyle('Writes That Waited for Drives', COLORS.pending),
  transfersPerSecond: {
    label: 'Transfers between Controllers',
    unit: UNITS.operationRate,
    color: COLORS.mirror,
  },
  driveOperationsPerSecond: {
    label: 'Drive Operations',
    unit: UNITS.operationRate,
    color: COLORS.drives,
  },
  directoryUpdatesPerSecond: { label: 'Directory Updates', unit: UNITS.operationRate },
  driveUtilization: ratioStyle('Drives Busy', COLORS.drives),
  cacheUsedRatio: ratioStyle('Cache Used', COLORS.cache),
  writePendingRatio: ratioStyle('Write Pending', COLORS.pending),
  worstWritePendingRatio: ratioStyle('Worst Write Pending', COLORS.pending),
};

export function VspChart(props: {
  object: string;
  metric: VspMetric;
  last: `${number}h`;
  height?: number;
}): ReactNode {
  return <RecentChart {...props} style={STYLES[props.metric]} />;
}

const CHARTED: VspMetric[] = [
  'iops',
  'responseTimeMs',
  'randomReadHitRatio',
  'worstWritePendingRatio',
  'driveOperationsPerSecond',
  'transfersPerSecond',
];
const CHARTS = CHARTED.map((metric) => ({ object: 'system', metric }));

export function VspPerformancePage(): ReactNode {
  return <PerformancePage styles={STYLES} defaultCharts={CHARTS} />;
}
