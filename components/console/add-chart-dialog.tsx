import type { ReactNode } from 'react';
import { closeDialog } from '@/components/browser/location';
import { Button } from '@/components/ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/components/ui/dialog/dialog';
import { CheckboxGroup } from '@/components/ui/form/choices';
import { FieldGrid, SelectField, namedOptions, plainOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import type { MetricObject } from '@/engine/core/metrics';
import { chartsParam, type ChartChoice } from './chart-choices';
import type { MetricStyle } from './metric-styles';

interface AddChartDialogProps {
  objects: MetricObject[];
  styles: Record<string, MetricStyle>;
  shown: ChartChoice[];
}

export function AddChartDialog({ objects, styles, shown }: AddChartDialogProps): ReactNode {
  const draft = useDraft({ object: objects[0].id, metrics: [] as string[] });
  const object = objects.find(({ id }) => id === draft.values.object) ?? objects[0];
  const kinds = [...new Set(objects.map(({ kind }) => kind))];
  const added = draft.values.metrics
    .filter((metric) => object.metrics.includes(metric))
    .map((metric) => ({ object: object.id, metric }));

  return (
    <Dialog title="Add Charts" size="medium">
      <DialogBody>
        <FieldGrid>
          <SelectField
            label="Type"
            options={plainOptions(kinds)}
            value={object.kind}
            onChange={(kind) =>
              draft.set({ object: objects.find((other) => other.kind === kind)!.id })
            }
          />
          <SelectField
            label="Object"
            options={namedOptions(objects.filter(({ kind }) => kind === object.kind))}
            {...draft.bind('object')}
          />
        </FieldGrid>
        <CheckboxGroup
          label="Metrics"
          className="grid grid-cols-2 gap-x-4 gap-y-2"
          options={object.metrics.map((metric) => ({ value: metric, label: styles[metric].label }))}
          {...draft.bind('metrics')}
        />
      </DialogBody>
      <DialogFooter>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button
          variant="primary"
          refusal={added.length === 0 ? { detail: 'Choose at least one metric.' } : null}
          to={{ dialog: null, charts: chartsParam([...added, ...shown]) }}
        >
          Add
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
