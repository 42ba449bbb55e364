import { useState, type ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { describeError } from '@/components/browser/errors';
import {
  useCommonView,
  useLab,
  useLabChange,
  useUntypedDryRun,
  type CommonCommand,
} from '@/components/browser/hooks';
import { withParams } from '@/components/browser/location';
import { api } from '@/components/browser/queries';
import { toolParams } from '@/components/browser/tools';
import { FormDialog } from '@/components/ui/dialog/form-dialog';
import { FieldGrid, SelectField, namedOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Section } from '@/components/ui/layout';
import { Warnings } from '@/components/ui/notice';
import { toastDone } from '@/components/ui/toaster';
import { formatBytes, plural } from '@/engine/core/units';
import type { PlacementPreview } from '@/engine/workload/trace-commands';
import { consolePath, type Lab } from '@/lib/protocol/lab';
import type { TraceSummary } from '@/lib/protocol/trace';
import { RequestSizes, TraceFigures } from './trace-preview';
import { AS_DEFAULT, LEFT_OUT, VolumeMapping } from './volume-mapping';

const PLACES = [
  { value: 'copy', label: 'A new, exact copy of this lab' },
  { value: 'here', label: 'This lab' },
];
const REPEATS = [
  { value: 'once', label: 'Once' },
  { value: 'loop', label: 'Looped' },
];

function referenceOf(choice: string): string | null {
  return choice === LEFT_OUT ? null : choice;
}

/** A lab that is made only for the trace is not left behind if the trace is refused. */
async function runInCopy(labId: string, command: CommonCommand): Promise<Lab> {
  const copy = await api.rebuildLab(labId);
  try {
    await api.command(copy.id, command);
  } catch (error) {
    await api.deleteLab(copy.id);
    throw error;
  }
  toastDone(['The trace is ready in a new lab, which is paused.', ...copy.warnings].join(' '));
  return copy;
}

function describePlacements(placements: PlacementPreview[]): string {
  const parts = placements.map(
    ({ target, volumes, bytes }) =>
      `${plural(volumes, 'volume')} on ${target.name} (${formatBytes(bytes)})`,
  );
  return `It will put ${parts.join(', ')}.`;
}

export function RunTraceDialog({
  summary,
  onClose,
}: {
  summary: TraceSummary;
  onClose(): void;
}): ReactNode {
  const router = useRouter();
  const lab = useLab();
  const { targets, refusals } = useCommonView('workload-targets');
  const targetOptions = namedOptions(targets.filter(({ isGroup }) => !isGroup));
  const [mapping, setMapping] = useState(new Map<string, string>());
  const draft = useDraft({
    target: AS_DEFAULT,
    repeat: 'once',
    place: lab.sampling === 1 ? 'here' : 'copy',
  });
  const { target, repeat, place } = draft.values;

  const command: CommonCommand = {
    type: 'trace.start',
    trace: summary.id,
    target: target === AS_DEFAULT ? undefined : referenceOf(target),
    volumes: [...mapping]
      .filter(([, choice]) => choice !== AS_DEFAULT)
      .map(([volume, choice]) => ({ volume, target: referenceOf(choice) })),
    loop: repeat === 'loop',
  };
  const dryRun = useUntypedDryRun<PlacementPreview[]>(refusals.start ? null : command);
  const run = useLabChange(
    async (id) =>
      place === 'copy' ? runInCopy(id, command) : api.command(id, command).then(() => lab),
    (where) => router.push(consolePath(where) + withParams('', toolParams('workloads'))),
  );
  const placements = dryRun.data?.preview ?? [];
  const overlaps = placements
    .filter(({ bytes, targetBytes }) => bytes > targetBytes)
    .map(
      ({ target }) =>
        `They do not all fit on "${target.name}". They will overlap, which flatters the caches.`,
    );

  return (
    <FormDialog
      title={`Trace ${summary.name}`}
      size="wide"
      submitLabel="Run"
      refusal={refusals.start ?? (dryRun.error && { detail: describeError(dryRun.error) })}
      onSubmit={run.mutate}
      onClose={onClose}
      error={run.error ?? dryRun.error}
      busy={run.isPending || run.isSuccess}
    >
      <TraceFigures trace={summary} />
      <div className="grid grid-cols-[15rem_minmax(0,1fr)] gap-6">
        <RequestSizes trace={summary} />
        <Section title="Volumes">
          <VolumeMapping
            traceId={summary.id}
            targets={targetOptions}
            value={mapping}
            onChange={setMapping}
          />
        </Section>
      </div>
      <FieldGrid columns={3}>
        <SelectField
          label="Default target"
          hint={placements.length > 0 ? describePlacements(placements) : undefined}
          options={[
            { value: AS_DEFAULT, label: 'Wherever there is most room' },
            ...targetOptions,
            { value: LEFT_OUT, label: 'Leave out' },
          ]}
          {...draft.bind('target')}
        />
        <SelectField label="Play" options={REPEATS} {...draft.bind('repeat')} />
        <SelectField
          label="Run in"
          hint={
            place === 'copy'
              ? 'The same configuration, with cold caches and no other workload.'
              : 'Beside any workloads that it has.'
          }
          options={PLACES}
          {...draft.bind('place')}
        />
      </FieldGrid>
      <Warnings
        warnings={
          refusals.start
            ? [refusals.start.detail]
            : place === 'copy'
              ? overlaps
              : dryRun.data?.warnings
        }
      />
    </FormDialog>
  );
}
