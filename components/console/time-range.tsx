import type { ReactNode } from 'react';
import { setParams, useParam } from '@/components/browser/location';
import { Select, optionsOf } from '@/components/ui/form/fields';

/** The span that a page shows, such as `1h`, kept in its URL; and the control that changes it. */
export function useTimeRange(
  labels: Record<string, string>,
  usual: string,
): [last: string, control: ReactNode] {
  const wanted = useParam('last');
  const last = Object.keys(labels).find((range) => range === wanted) ?? usual;
  const control = (
    <Select
      aria-label="Time range"
      options={optionsOf(labels)}
      value={last}
      onChange={(range) => setParams({ last: range }, { replace: true })}
    />
  );
  return [last, control];
}
