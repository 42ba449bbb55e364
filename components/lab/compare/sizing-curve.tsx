import type { ReactNode } from 'react';
import { SizeChart } from '@/components/ui/chart/size-chart';
import { Section } from '@/components/ui/layout';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { formatBytes } from '@/engine/core/units';
import { SIZING_FIGURES, figureText, marksOf } from '@/lib/client/comparison-report';
import type { SizingPoint } from '@/lib/protocol/comparison';
import { formatNumber } from '@/lib/protocol/format';

const CHART_HEIGHT = 190;

type Row = SizingPoint & { id: string };

const columns: Column<Row>[] = [
  textColumn('Drives', ({ name }) => name),
  sizeColumn('Size', ({ sizeBytes }) => sizeBytes),
  sizeColumn('In Use', ({ usedBytes }) => usedBytes),
  ...SIZING_FIGURES.map((figure) =>
    numberColumn<Row>(figure.label, (point) => point[figure.name] ?? 0, {
      text: (point) => figureText(figure, point),
    }),
  ),
  textColumn('Note', marksOf, {
    cell: (point) => <strong className="text-accent">{marksOf(point)}</strong>,
  }),
];

export function SizingCurve({ points }: { points: SizingPoint[] }): ReactNode {
  const knee = points.find(({ isKnee }) => isKnee);
  const marks = [knee, points.find(({ isPresent }) => isPresent)]
    .filter((point) => point !== undefined)
    .filter((point, index) => index === 0 || point !== knee)
    .map((point) => ({ name: marksOf(point), sizeBytes: point.sizeBytes }));
  const chart = { points, marks, height: CHART_HEIGHT };
  return (
    <>
      {knee && (
        <p>
          The knee is at <strong>{formatBytes(knee.sizeBytes)}</strong> ({knee.name}). Past it, more
          cache gains little.
        </p>
      )}
      <div className="grid grid-cols-2 gap-4">
        <Section title="FAST Cache hit ratio">
          <SizeChart
            {...chart}
            label="Hit ratio by the size of FAST Cache"
            lines={[
              {
                name: 'Hits',
                color: 'var(--color-fast-cache)',
                ratio: (point) => point.flashHitRatio ?? 0,
              },
            ]}
          />
        </Section>
        <Section title="Response time">
          <SizeChart
            {...chart}
            label="Response time by the size of FAST Cache"
            formatValue={(ms) => `${formatNumber(ms, ms < 10 ? 1 : 0)} ms`}
            lines={[
              {
                name: 'Response time',
                color: 'var(--color-accent)',
                ratio: (point) => point.responseTimeMs ?? 0,
              },
            ]}
          />
        </Section>
      </div>
      <div className="rounded-md border">
        <Grid
          label="Sizes"
          columns={columns}
          rows={points.map((point) => ({ ...point, id: point.name }))}
        />
      </div>
    </>
  );
}
