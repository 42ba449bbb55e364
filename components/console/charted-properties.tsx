import type { ReactNode } from 'react';
import { Bottlenecks } from '@/components/lab/bottlenecks';
import { PropertiesDialog } from '@/components/ui/dialog/properties-dialog';
import type { Named } from '@/engine/core/objects';

interface Props<Metric> {
  item: Named;
  general: ReactNode;
  metrics: NoInfer<Metric>[];
  Chart(props: { object: string; metric: Metric; last: '24h'; height: number }): ReactNode;
}

/** The properties of something that takes I/O, with a day of its caching on a second tab. */
export function ChartedProperties<Metric extends string>({
  item,
  general,
  metrics,
  Chart,
}: Props<Metric>): ReactNode {
  const charts = (
    <div className="grid grid-cols-2 gap-4">
      {metrics.map((metric) => (
        <Chart key={metric} object={item.id} metric={metric} last="24h" height={110} />
      ))}
    </div>
  );
  return (
    <PropertiesDialog
      name={item.name}
      footnote={<Bottlenecks of={[item.id]} place="properties" />}
      tabs={[
        { id: 'general', label: 'General', content: general },
        { id: 'cache', label: 'Caching', content: charts },
      ]}
    />
  );
}
