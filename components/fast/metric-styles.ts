import { UNITS, type MetricStyle } from '@/components/console/metric-styles';
import type { CacheMetric, HostMetric, TierMetric } from '@/engine/fast/metrics';
import { FAST_CACHE_COLOR, SYSTEM_CACHE_COLOR } from './layers';

export type FastMetric = HostMetric | TierMetric | CacheMetric;

const color = FAST_CACHE_COLOR;

export const FAST_METRICS: Record<FastMetric, MetricStyle> = {
  iops: { label: 'IOPS', unit: UNITS.iops },
  readIops: { label: 'Read IOPS', unit: UNITS.iops },
  writeIops: { label: 'Write IOPS', unit: UNITS.iops },
  failedWriteIops: { label: 'Failed Writes', unit: UNITS.iops },
  bandwidthMBps: { label: 'Bandwidth', unit: UNITS.bandwidth },
  responseTimeMs: { label: 'Response Time', unit: UNITS.milliseconds },
  readResponseTimeMs: { label: 'Read Response Time', unit: UNITS.milliseconds },
  writeResponseTimeMs: { label: 'Write Response Time', unit: UNITS.milliseconds },
  systemCacheHitRatio: {
    label: 'System Cache Read Hit Ratio',
    unit: UNITS.ratio,
    color: SYSTEM_CACHE_COLOR,
  },
  fastCacheHitRatio: { label: 'FAST Cache Hit Ratio', unit: UNITS.ratio, color },
  processorUtilization: { label: 'SP Utilization', unit: UNITS.ratio },
  utilization: { label: 'Drive Utilization', unit: UNITS.ratio },
  relocationMBps: { label: 'Relocation In', unit: UNITS.bandwidth },
  usedBytes: { label: 'Used Space', unit: UNITS.bytes },
  hitRatio: { label: 'Hit Ratio', unit: UNITS.ratio, color },
  readHitRatio: { label: 'Read Hit Ratio', unit: UNITS.ratio, color },
  writeHitRatio: { label: 'Write Hit Ratio', unit: UNITS.ratio, color },
  usedRatio: { label: 'Used Pages', unit: UNITS.ratio, color },
  dirtyRatio: { label: 'Dirty Pages', unit: UNITS.ratio, color },
  promotionsPerSecond: { label: 'Promotions', unit: UNITS.pageRate, color },
  cleaningsPerSecond: { label: 'Cleanings', unit: UNITS.pageRate, color },
  flushesPerSecond: { label: 'Flushes', unit: UNITS.pageRate, color },
};
