import type { ReactNode } from 'react';
import { ChartLine } from 'lucide-react';
import { useTimeFormat } from '@/components/browser/time-format';
import { SizeChart } from '@/components/ui/chart/size-chart';
import { EmptyState, Figure, Section } from '@/components/ui/layout';
import {
  numberColumn,
  percentColumn,
  sizeColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { formatBytes, plural } from '@/engine/core/units';
import type { CurvePoint } from '@/engine/systems/ontap/awa/projection';
import type { AwaReport, AwaVolume } from '@/engine/systems/ontap/awa/report';
import { formatNumber, formatPercent } from '@/lib/protocol/format';
import { Verdict } from '../awa-verdict';
import { CACHE_COLOR, WRITE_CACHE_COLOR } from '../colors';

const LINES = [
  { name: 'Read hits', color: CACHE_COLOR, ratio: (point: CurvePoint) => point.readHitRatio },
  {
    name: 'Write hits',
    color: WRITE_CACHE_COLOR,
    ratio: (point: CurvePoint) => point.writeHitRatio,
    isDashed: true,
  },
];

const sizeColumns: Column<AwaReport['table'][number] & { id: string }>[] = [
  percentColumn('Share', ({ share }) => share),
  sizeColumn('Size', ({ sizeBytes }) => sizeBytes),
  ...LINES.map(({ name, ratio }) => percentColumn(name.split(' ')[0], ratio)),
];

const throughput = (header: string, value: (volume: AwaVolume) => number): Column<AwaVolume> =>
  numberColumn(header, value, { text: (volume) => `${formatNumber(value(volume), 1)} MB/s` });

const volumeColumns: Column<AwaVolume>[] = [
  textColumn('Volume', ({ name }) => name, { wraps: true }),
  throughput('Peak Reads', ({ readMBps }) => readMBps),
  throughput('Peak Writes', ({ writeMBps }) => writeMBps),
  percentColumn('Cacheable Read', ({ cacheableReadRatio }) => cacheableReadRatio),
  percentColumn('Cacheable Write', ({ cacheableWriteRatio }) => cacheableWriteRatio),
  sizeColumn('Projected Cache', ({ projectedBytes }) => projectedBytes),
];

function Curve({
  report: { curve, table, projected, cacheBytes },
}: {
  report: AwaReport;
}): ReactNode {
  if (projected.sizeBytes === 0)
    return <EmptyState icon={ChartLine} title="No cache of any size would have had a hit" />;
  const marks = [
    { name: 'Projected size', sizeBytes: projected.sizeBytes },
    { name: 'Present cache', sizeBytes: cacheBytes },
  ];
  return (
    <div className="grid grid-cols-[minmax(0,1fr)_19rem] items-start gap-4">
      <SizeChart
        label="Hit rate by cache size"
        points={curve}
        lines={LINES}
        marks={marks}
        height={220}
      />
      <Grid
        label="Hit rates at shares of the projected size"
        columns={sizeColumns}
        rows={table.map((row) => ({ ...row, id: String(row.share) }))}
      />
    </div>
  );
}

export function Report({ report }: { report: AwaReport }): ReactNode {
  const { projected, keptIntervals, volumes } = report;
  const time = useTimeFormat();
  if (keptIntervals === 0) return <Verdict report={report} />;
  return (
    <>
      <Verdict report={report} />
      <div className="flex flex-wrap gap-x-8 gap-y-2">
        <Figure label="Projected cache size">{formatBytes(projected.sizeBytes)}</Figure>
        <Figure label="Projected read hits">{formatPercent(projected.readHitRatio)}</Figure>
        <Figure label="Projected write hits">{formatPercent(projected.writeHitRatio)}</Figure>
        <Figure label="Cacheable read">{formatPercent(report.cacheableReadRatio)}</Figure>
        <Figure label="Cacheable write">{formatPercent(report.cacheableWriteRatio)}</Figure>
      </div>
      <Section
        title="Hit rate by cache size"
        actions={
          <span className="text-xs text-muted">
            At the peak of {plural(keptIntervals, 'interval')}. Started{' '}
            {time.dayAndTime(report.startedAt)}
          </span>
        }
      >
        <Curve report={report} />
      </Section>
      {volumes.length > 0 && (
        <Grid label="Analysis by volume" columns={volumeColumns} rows={volumes} />
      )}
    </>
  );
}
