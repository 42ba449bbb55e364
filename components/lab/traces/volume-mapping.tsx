import type { ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { queries } from '@/components/browser/queries';
import { CONTROL, Select, type Option } from '@/components/ui/form/fields';
import type { Binding } from '@/components/ui/form/use-draft';
import { Loading } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import { numberColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { SLICE_BYTES } from '@/engine/workload/sampling';
import type { TapeVolume } from '@/engine/workload/tape';
import { formatNumber } from '@/lib/protocol/format';

const VOLUMES_LISTED = 50;

/** Options that stand beside the targets' ids. */
export const AS_DEFAULT = '';
export const LEFT_OUT = '-';

interface Props extends Binding<Map<string, string>> {
  traceId: string;
  targets: Option<string>[];
}

export function VolumeMapping({ traceId, targets, value, onChange }: Props): ReactNode {
  const { data: trace, error } = useQuery(queries.trace(traceId));
  if (!trace) return error ? <ErrorNotice error={error} /> : <Loading />;
  const rows = trace.volumes
    .toSorted((a, b) => b.requests - a.requests)
    .slice(0, VOLUMES_LISTED)
    .map((volume) => ({ ...volume, id: volume.name }));
  const options = [
    { value: AS_DEFAULT, label: 'Default' },
    ...targets,
    { value: LEFT_OUT, label: 'Leave out' },
  ];
  const columns: Column<TapeVolume & { id: string }>[] = [
    textColumn('Volume', ({ name }) => name, { wraps: true }),
    numberColumn('Requests', ({ requests }) => requests),
    sizeColumn('Slices Touched', ({ slices }) => slices * SLICE_BYTES),
    textColumn('Target', ({ name }) => value.get(name) ?? AS_DEFAULT, {
      cell: ({ name }) => (
        <Select
          aria-label={`Target of volume ${name}`}
          className={`${CONTROL} -my-1 w-44`}
          options={options}
          value={value.get(name) ?? AS_DEFAULT}
          onChange={(target) => onChange(new Map(value).set(name, target))}
        />
      ),
    }),
  ];
  return (
    <div className="max-h-48 overflow-y-auto rounded-md border">
      <Grid label="Volumes" columns={columns} rows={rows} />
      {trace.volumeCount > rows.length && (
        <p className="border-t px-3 py-2 text-xs text-muted">
          These are the busiest. The other {formatNumber(trace.volumeCount - rows.length)} go to the
          default target.
        </p>
      )}
    </div>
  );
}
