import { Suspense, useState, type ReactNode } from 'react';
import { Radar, Send } from 'lucide-react';
import { useCommand, useCommonView } from '@/components/browser/hooks';
import { Button } from '@/components/ui/button';
import {
  FieldGrid,
  NumberField,
  SelectField,
  namedOptions,
  optionsOf,
  type Option,
} from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { useDraft, type Draft } from '@/components/ui/form/use-draft';
import { Card, EmptyState, Loading, Page } from '@/components/ui/layout';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { textColumn, type Column } from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import type { CommandResult } from '@/engine/core/command';
import type { Named } from '@/engine/core/objects';
import { KB, withArticle } from '@/engine/core/units';
import type { Probe } from '@/engine/workload/probe';
import { IO_SIZES_KB } from '@/engine/workload/profiles';
import { capitalize } from '@/lib/protocol/format';

const PROBES_KEPT = 8;

const OPERATIONS = optionsOf({ read: 'Read', write: 'Write' });
const SIZES = IO_SIZES_KB.map((size) => ({ value: size * KB, label: `${size} KB` }));
export const PATTERNS = optionsOf<Probe['pattern']>({
  random: 'Random',
  sequential: 'Sequential',
  zeroFill: 'Zero fill',
});

type Request = Omit<Probe, 'skipSystemCache'>;

export type Sent<Result> = Result &
  CommandResult & { id: string; op: Probe['op']; targetName: string };

interface PanelProps<Options, Result> {
  help: string;
  patterns?: Option<Probe['pattern']>[];
  /** The system's own fields of `io.probe`, as they start, and their controls. */
  options: Options;
  controls(draft: Draft<Options>, op: Probe['op']): ReactNode;
  path(probe: Sent<Result>): ReactNode;
  /** Of the recent probes, after their number and request. */
  columns: Column<Sent<Result>>[];
}

/** Sends one request by hand, and shows where it went. */
export function ProbePanel<Options extends object, Result>(
  props: PanelProps<Options, Result>,
): ReactNode {
  const { help, path, columns } = props;
  const { noun, targets: all } = useCommonView('workload-targets');
  const targets = all.filter(({ isGroup }) => !isGroup);
  const [probes, setProbes] = useState<Sent<Result>[]>([]);
  const add = (probe: Sent<Result>): void =>
    setProbes((before) =>
      [{ ...probe, id: String(Number(before.at(0)?.id ?? 0) + 1) }, ...before].slice(
        0,
        PROBES_KEPT,
      ),
    );
  const latest = probes.at(0);
  const history = [
    textColumn<Sent<Result>>('Probe', ({ id }) => id),
    textColumn<Sent<Result>>('Request', ({ op, targetName }) => `${capitalize(op)} ${targetName}`, {
      wraps: true,
    }),
    ...columns,
  ];
  return (
    <Page title="I/O Probe" help={help}>
      {targets.length === 0 ? (
        <EmptyState
          icon={Radar}
          title="Nothing to probe yet"
          hint={`Create ${withArticle(noun)} first.`}
        />
      ) : (
        <div className="grid grid-cols-[19rem_minmax(0,1fr)] items-start gap-4">
          <ProbeForm {...props} targets={targets} onSent={add} />
          <div className="flex flex-col gap-4">
            <Card title="Path">
              {latest ? (
                <Suspense fallback={<Loading />}>{path(latest)}</Suspense>
              ) : (
                <EmptyState icon={Radar} title="No probe has been sent" hint={help} />
              )}
              {latest?.warnings.map((warning) => (
                <Notice key={warning} tone="info">
                  {warning}
                </Notice>
              ))}
            </Card>
            {probes.length > 1 && (
              <Card title="Recent probes">
                <Grid label="Recent probes" columns={history} rows={probes} />
              </Card>
            )}
          </div>
        </div>
      )}
    </Page>
  );
}

function ProbeForm<Options extends object, Result>(
  props: PanelProps<Options, Result> & { targets: Named[]; onSent(probe: Sent<Result>): void },
): ReactNode {
  const { targets, patterns = PATTERNS, controls, onSent } = props;
  const draft = useDraft<Request>({
    target: targets[0].id,
    op: 'read',
    pattern: 'random',
    offsetBytes: 0,
    sizeBytes: 8 * KB,
  });
  const options = useDraft(props.options);
  const { op, offsetBytes } = draft.values;
  const target = targets.find(({ id }) => id === draft.values.target) ?? targets[0];
  const command = useCommand<Request & { type: 'io.probe' }>();
  const send = (): void =>
    command.mutate(
      {
        type: 'io.probe',
        ...draft.values,
        ...options.values,
        target: target.id,
        offsetBytes: Math.round(offsetBytes),
      },
      {
        onSuccess: (result) => onSent({ ...(result as Sent<Result>), op, targetName: target.name }),
      },
    );
  return (
    <Card title="Request">
      <Form error={command.error} onSubmit={send} className="flex flex-col gap-4">
        <SelectField label="Target" options={namedOptions(targets)} {...draft.bind('target')} />
        <FieldGrid>
          <SelectField label="Operation" options={OPERATIONS} {...draft.bind('op')} />
          <SelectField label="Pattern" options={patterns} {...draft.bind('pattern')} />
          <NumberField
            label="Offset (MB)"
            min={0}
            scale={1 / (KB * KB)}
            {...draft.bind('offsetBytes')}
          />
          <SelectField label="Size" options={SIZES} {...draft.bind('sizeBytes')} />
        </FieldGrid>
        {controls(options, op)}
        <ErrorNotice error={command.error} />
        <Button type="submit" variant="primary" icon={Send} busy={command.isPending}>
          Send
        </Button>
      </Form>
    </Card>
  );
}
