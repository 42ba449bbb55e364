import type { ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { GitFork } from 'lucide-react';
import type { CommonViews } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { setParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { toolParams } from '@/components/browser/tools';
import { Button } from '@/components/ui/button';
import {
  FieldGrid,
  SelectField,
  TextField,
  namedOptions,
  type Option,
} from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { useDraft, type Binding } from '@/components/ui/form/use-draft';
import { ErrorNotice } from '@/components/ui/notice';
import { toastDone } from '@/components/ui/toaster';
import type { ComparisonRequest } from '@/lib/protocol/comparison';
import { consolePath } from '@/lib/protocol/lab';

const SCENARIO = 'scenario:';

function subjectOf(choice: string, target: string): ComparisonRequest['subjects'][number] {
  const source = choice.startsWith(SCENARIO)
    ? { scenario: choice.slice(SCENARIO.length) }
    : { lab: choice };
  return { ...source, target: target || undefined };
}

/** Other labs, those of the same system and the newest first, and then the busy scenarios. */
function useRivals(): Option<string>[] {
  const { id, system } = useLabIdentity();
  const labs = useSuspenseQuery(queries.labs()).data.filter((lab) => lab.id !== id);
  const scenarios = useSuspenseQuery(queries.scenarios()).data.items;
  return [
    ...namedOptions(
      labs.toReversed().sort((a, b) => +(b.system === system) - +(a.system === system)),
    ),
    ...scenarios
      .filter(({ name, origin }) => origin !== 'built-in' || name.endsWith('-demo'))
      .map(({ name, title }) => ({ value: SCENARIO + name, label: `Scenario: ${title}` })),
  ];
}

export function ComparisonForm({ isSizing = false }: { isSizing?: boolean }): ReactNode {
  const { id } = useLabIdentity();
  const router = useRouter();
  const rivals = useRivals();
  const traces = useSuspenseQuery(queries.traces()).data.items;
  const draft = useDraft({
    rival: rivals[0].value,
    trace: '',
    target: '',
    rivalTarget: '',
    warmUp: '',
    for: '',
  });
  const { rival, trace, target, rivalTarget, warmUp, for: span } = draft.values;

  const start = useMutation({
    mutationFn: () =>
      api.startComparison({
        sizing: isSizing,
        subjects: [subjectOf(id, target), ...(isSizing ? [] : [subjectOf(rival, rivalTarget)])],
        trace: trace || undefined,
        warmUp: warmUp.trim() || undefined,
        for: span.trim() || undefined,
      }),
    onSuccess: (comparison) => setParams(toolParams('compare', comparison.id)),
  });
  const fork = useMutation({
    mutationFn: () => api.forkLab(id),
    onSuccess(lab) {
      toastDone('This is the fork. Change it, then open Compare again.');
      router.push(consolePath(lab));
    },
  });

  return (
    <Form error={start.error} onSubmit={start.mutate} className="flex flex-col gap-4">
      <p className="text-muted">
        {isSizing
          ? 'Runs a copy of this lab with each size of FAST Cache that its model allows, over the same I/O. It is for a Unity or a VNX2.'
          : 'Runs copies of this lab and another over the same I/O. To try a change, fork this lab and make it there.'}{' '}
        No lab is changed.
      </p>
      <FieldGrid columns={3}>
        <SelectField
          label="I/O"
          hint={trace ? 'Run exact, from cold caches.' : 'Upload a trace to use your own.'}
          options={[{ value: '', label: "This lab's workloads" }, ...namedOptions(traces)]}
          {...draft.bind('trace')}
        />
        <TextField
          label="Warm-up"
          hint={`Such as 2h. By default, ${trace ? 'none' : '20h'}.`}
          {...draft.bind('warmUp')}
        />
        <TextField
          label="Measure for"
          hint={`By default, ${trace ? 'one pass' : '4h'}.`}
          {...draft.bind('for')}
        />
        <TargetField label="Target in this lab" labId={id} {...draft.bind('target')} />
        {!isSizing && (
          <>
            <SelectField
              label="Compare with"
              options={rivals}
              value={rival}
              onChange={(value) => draft.set({ rival: value, rivalTarget: '' })}
            />
            <TargetField
              label="Target in the other"
              labId={rival.startsWith(SCENARIO) ? null : rival}
              {...draft.bind('rivalTarget')}
            />
          </>
        )}
      </FieldGrid>
      <ErrorNotice error={start.error ?? fork.error} />
      <div className="flex gap-2">
        <Button type="submit" variant="primary" busy={start.isPending}>
          {isSizing ? 'Draw Curve' : 'Run Both'}
        </Button>
        {!isSizing && (
          <Button icon={GitFork} busy={fork.isPending} onClick={() => fork.mutate()}>
            Fork This Lab
          </Button>
        )}
      </div>
    </Form>
  );
}

function TargetField({
  labId,
  ...field
}: Binding<string> & { label: string; labId: string | null }): ReactNode {
  const { data } = useQuery({
    ...queries.view<CommonViews['workload-targets']>(labId ?? '', 'workload-targets'),
    staleTime: 0,
    enabled: labId !== null,
  });
  return (
    <SelectField
      {...field}
      hint="Takes all of the I/O."
      refusal={labId === null ? { detail: 'Make a lab of the scenario to choose.' } : null}
      options={[
        { value: '', label: 'Spread it' },
        ...namedOptions(data?.targets.filter(({ isGroup }) => !isGroup) ?? []),
      ]}
    />
  );
}
