'use client';

import { useState, type ReactNode } from 'react';
import { SlidersHorizontal } from 'lucide-react';
import { closeDialog, dialogParams } from '@/components/browser/location';
import { usePreferences } from '@/components/browser/stores';
import type { ChartChoice } from '@/components/console/chart-choices';
import { PerformancePage } from '@/components/console/performance-page';
import { useMemoryName } from '@/components/fast/api';
import { fastMetrics, type FastMetric } from '@/components/fast/metric-styles';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog/form-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox } from '@/components/ui/form/choices';
import { Notice } from '@/components/ui/notice';
import { useView } from './api';

const BASIC_METRICS = new Set<string>([
  'iops',
  'readIops',
  'writeIops',
  'failedWriteIops',
  'bandwidthMBps',
  'responseTimeMs',
  'readResponseTimeMs',
  'writeResponseTimeMs',
  'queueLength',
  'processorUtilization',
  'utilization',
  'relocationMBps',
  'usedBytes',
] satisfies FastMetric[]);

const charts = (object: string, ...metrics: FastMetric[]): ChartChoice[] =>
  metrics.map((metric) => ({ object, metric }));

export function AnalyzerPage(): ReactNode {
  const showsAdvanced = usePreferences((preferences) => preferences.showsAdvanced);
  const styles = Object.entries(fastMetrics(useMemoryName())).filter(
    ([metric]) => showsAdvanced || BASIC_METRICS.has(metric),
  );
  const cached = [...useView('pools'), ...useView('luns')].find(({ useFastCache }) => useFastCache);
  return (
    <PerformancePage
      title="Analyzer"
      styles={Object.fromEntries(styles)}
      defaultCharts={[
        ...charts('spa', 'fastCacheDirtyRatio', 'fastCacheFlushedMBps'),
        ...(cached ? charts(cached.id, 'fastCacheReadHitRatio', 'fastCacheWriteHitRatio') : []),
        ...charts('system', 'iops', 'responseTimeMs', 'bandwidthMBps', 'processorUtilization'),
      ]}
      actions={
        <Button icon={SlidersHorizontal} to={dialogParams('customize')}>
          Customize Charts
        </Button>
      }
    >
      {!showsAdvanced && (
        <Notice tone="info">
          To see the FAST Cache statistics, select Advanced under Customize Charts.
        </Notice>
      )}
      <RoutedDialogs dialogs={{ customize: CustomizeDialog }} />
    </PerformancePage>
  );
}

function CustomizeDialog(): ReactNode {
  const { showsAdvanced, setShowsAdvanced } = usePreferences();
  const [choice, setChoice] = useState<boolean | null>(null);
  const isAdvanced = choice ?? showsAdvanced;
  const apply = (): void => {
    setShowsAdvanced(isAdvanced);
    closeDialog();
  };
  return (
    <FormDialog title="Customize Charts" onSubmit={apply} error={null} busy={false}>
      <Checkbox
        label="Advanced"
        hint="Adds the cache statistics: dirty pages and flushing for each SP, and hits and misses for each pool and LUN."
        value={isAdvanced}
        onChange={setChoice}
      />
    </FormDialog>
  );
}
