'use client';

import { useState, type ReactNode } from 'react';
import { Radar, Send } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/form/choices';
import {
  FieldGrid,
  NumberField,
  SelectField,
  namedOptions,
  optionsOf,
} from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Card, EmptyState, Page } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import type { CommandInput } from '@/engine/core/command';
import type { Named } from '@/engine/core/objects';
import { KB } from '@/engine/core/units';
import type { probeCommands } from '@/engine/fast/insight/probe';
import { IO_SIZES_KB } from '@/engine/workload/profiles';
import { useCommand, useCommonView } from '@/lib/client/hooks';
import { useMemoryName } from './api';
import { ProbeHistory, ProbePath, type SentProbe } from './probe-path';

type ProbeCommand = CommandInput<typeof probeCommands>;

const PROBES_KEPT = 8;

const OPERATIONS = optionsOf({ read: 'Read', write: 'Write' });
const PATTERNS = optionsOf({ random: 'Random', sequential: 'Sequential', zeroFill: 'Zero fill' });
const SIZES = IO_SIZES_KB.map((size) => ({ value: size * KB, label: `${size} KB` }));

export function ProbePage(): ReactNode {
  const targets = useCommonView('workload-targets').targets.filter(({ isGroup }) => !isGroup);
  const help = `Sends one real request and follows it. To see a promotion, pick cold data on spinning drives, skip ${useMemoryName()}, and send the same read four times.`;
  const [probes, setProbes] = useState<SentProbe[]>([]);
  const add = (probe: Omit<SentProbe, 'id'>): void =>
    setProbes((before) =>
      [{ ...probe, id: String(Number(before.at(0)?.id ?? 0) + 1) }, ...before].slice(
        0,
        PROBES_KEPT,
      ),
    );
  return (
    <Page title="I/O Probe" help={help}>
      {targets.length === 0 ? (
        <EmptyState icon={Radar} title="Nothing to probe yet" hint="Create a LUN first." />
      ) : (
        <div className="grid grid-cols-[19rem_minmax(0,1fr)] items-start gap-4">
          <ProbeForm targets={targets} onSent={add} />
          <div className="flex flex-col gap-4">
            <Card title="Path">
              {probes.length > 0 ? (
                <ProbePath probe={probes[0]} />
              ) : (
                <EmptyState icon={Radar} title="No probe has been sent" hint={help} />
              )}
            </Card>
            {probes.length > 1 && <ProbeHistory probes={probes} />}
          </div>
        </div>
      )}
    </Page>
  );
}

function ProbeForm({
  targets,
  onSent,
}: {
  targets: Named[];
  onSent(probe: Omit<SentProbe, 'id'>): void;
}): ReactNode {
  const draft = useDraft({
    target: targets[0].id,
    op: 'read' as ProbeCommand['op'],
    pattern: 'random' as NonNullable<ProbeCommand['pattern']>,
    offsetBytes: 0,
    sizeBytes: 8 * KB,
    skipSystemCache: false,
    clean: true,
  });
  const memory = useMemoryName();
  const { op, skipSystemCache } = draft.values;
  const target = targets.find(({ id }) => id === draft.values.target) ?? targets[0];
  const command = useCommand<ProbeCommand>();
  const send = (): void =>
    command.mutate(
      {
        type: 'io.probe',
        ...draft.values,
        target: target.id,
        offsetBytes: Math.round(draft.values.offsetBytes),
      },
      { onSuccess: (result) => onSent({ ...(result as SentProbe), op, targetName: target.name }) },
    );
  return (
    <Card title="Request">
      <Form error={command.error} onSubmit={send} className="flex flex-col gap-4">
        <SelectField label="Target" options={namedOptions(targets)} {...draft.bind('target')} />
        <FieldGrid>
          <SelectField label="Operation" options={OPERATIONS} {...draft.bind('op')} />
          <SelectField label="Pattern" options={PATTERNS} {...draft.bind('pattern')} />
          <NumberField
            label="Offset (MB)"
            min={0}
            scale={1 / (KB * KB)}
            {...draft.bind('offsetBytes')}
          />
          <SelectField label="Size" options={SIZES} {...draft.bind('sizeBytes')} />
        </FieldGrid>
        <Checkbox
          label={`Skip ${memory}`}
          hint="Otherwise it answers every repeat, and nothing below sees them."
          {...draft.bind('skipSystemCache')}
        />
        {op === 'write' && !skipSystemCache && (
          <Checkbox
            label="Clean it at once"
            hint={`Follows the write down as ${memory} saves it.`}
            {...draft.bind('clean')}
          />
        )}
        <ErrorNotice error={command.error} />
        <Button type="submit" variant="primary" icon={Send} busy={command.isPending}>
          Send
        </Button>
      </Form>
    </Card>
  );
}
