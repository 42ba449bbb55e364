import { useMemo, type ReactNode } from 'react';
import { useCommonView, useMetrics } from '@/components/browser/hooks';
import { useTimeFormat, type TimeFormat } from '@/components/browser/time-format';
import { Swatch } from '@/components/ui/bars';
import type { ChartMarker } from '@/components/ui/chart/time-chart';
import { textColumn, timeColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { MarkerView } from '@/engine/core/event-log';

const KINDS: Record<MarkerView['kind'], { name: string; color: string }> = {
  window: { name: 'Window', color: 'var(--color-muted)' },
  job: { name: 'Job', color: 'var(--color-good)' },
  fault: { name: 'Fault', color: 'var(--color-bad)' },
};

export interface Marker extends MarkerView, ChartMarker {
  id: string;
}

/** The jobs, windows and faults that fall in the charts' time range. */
export function useMarkers(last: string): Marker[] {
  const markers = useCommonView('markers');
  const range = useMetrics('system', last).data;
  if (!range) return [];
  return markers
    .filter(({ from, to }) => from <= range.to && (to ?? range.to) >= range.from)
    .map((marker, index) => ({
      ...marker,
      id: String(index),
      color: KINDS[marker.kind].color,
      fromMs: Date.parse(marker.from),
      toMs: Date.parse(marker.to ?? range.to),
      isShaded: marker.kind === 'window',
    }));
}

export function MarkerLegend(): ReactNode {
  const line = (kind: MarkerView['kind']): ReactNode => (
    <span
      aria-hidden
      className="h-3.5 border-l-2 border-dashed"
      style={{ borderColor: KINDS[kind].color }}
    />
  );
  return (
    <p className="-my-1 flex items-center gap-2 text-xs text-muted">
      <Swatch color="var(--color-line)">Scheduled window</Swatch>
      <span className="w-2" />
      {line('job')} Job starts
      <span className="w-2" />
      {line('fault')} Fault
    </p>
  );
}

function markerColumns(time: TimeFormat): Column<Marker>[] {
  return [
    textColumn('Marker', ({ kind }) => KINDS[kind].name, {
      cell: ({ kind, color }) => <Swatch color={color}>{KINDS[kind].name}</Swatch>,
    }),
    textColumn('Description', ({ label }) => label, { wraps: true }),
    timeColumn('From', ({ from }) => from, time),
    timeColumn('To', ({ from, to }) => (to === from ? null : to), time),
  ];
}

export function MarkerTable({ markers }: { markers: Marker[] }): ReactNode {
  const time = useTimeFormat();
  const columns = useMemo(() => markerColumns(time), [time]);
  return (
    markers.length > 0 && (
      <DataTable
        label="Markers"
        columns={columns}
        rows={markers.toReversed()}
        toolbar={<h2 className="pl-2 font-semibold">Markers</h2>}
      />
    )
  );
}
