import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useMutation } from '@tanstack/react-query';
import { clsx } from 'clsx';
import { Check } from 'lucide-react';
import { useCommand, useUntypedDryRun } from '@/components/browser/hooks';
import { useLabIdentity, useRoleRefusal } from '@/components/browser/lab-context';
import { closeDialog, setParams, useParam } from '@/components/browser/location';
import { api } from '@/components/browser/queries';
import { Button, type Reason } from '@/components/ui/button';
import { CloseFooter, Dialog, DialogBody, DialogFooter } from '@/components/ui/dialog/dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { Form } from '@/components/ui/form/form';
import { ErrorNotice, Warnings } from '@/components/ui/notice';
import type { AnyCommand } from '@/lib/protocol/systems';
import { JobProgress } from './job-progress';
import { ShowAsCommand } from './show-as-command';

export interface WizardStep {
  title: string;
  heading?: string;
  /** Dry-run when Next is pressed; a refusal keeps the user on this step. */
  check?: AnyCommand;
  /** Why Next cannot be pressed yet. */
  refusal?: Reason;
  content: ReactNode;
}

interface WizardProps<Input> {
  title: string;
  /** False entries are left out. Summary and Results are added. */
  steps: (WizardStep | false)[];
  summary: ReactNode;
  command: Input;
  hasUnsavedChanges: boolean;
  /** Why the wizard cannot be used at all now. */
  refusal?: Reason;
}

/** Builds one command over several steps. The engine checks each step by a dry run. */
export function Wizard<Input extends AnyCommand>({
  title,
  summary,
  command,
  hasUnsavedChanges,
  ...props
}: WizardProps<Input>): ReactNode {
  const steps = props.steps.filter((step) => step !== false);
  const [index, setIndex] = useState(0);
  const jobId = useParam('job');
  const { id: labId } = useLabIdentity();
  const roleRefusal = useRoleRefusal(command.type);
  const step = steps.at(index);

  const finish = useCommand<Input>((result) =>
    setParams({ job: result.jobId! }, { replace: true }),
  );
  const dryRun = useUntypedDryRun(step || jobId || !finish.isIdle ? null : command);
  const next = useMutation({
    mutationFn: async ({ check }: WizardStep) =>
      check && api.command(labId, check, { dryRun: true }),
    onSuccess: () => setIndex(index + 1),
  });
  const back = (): void => {
    next.reset();
    finish.reset();
    setIndex(index - 1);
  };

  const refusal = roleRefusal ?? props.refusal;
  const isUnderWay = jobId !== null || !finish.isIdle;
  if (refusal && !isUnderWay) return <UnavailableDialog title={title} reason={refusal.detail} />;

  const error = step ? next.error : (finish.error ?? dryRun.error);
  const titles = [...steps.map((each) => each.title), 'Summary', 'Results'];
  const current = jobId ? titles.length - 1 : index;
  const heading = (
    <StepHeading key={current}>{(!jobId && step?.heading) || titles[current]}</StepHeading>
  );

  return (
    <Dialog title={title} size="large" hasUnsavedChanges={hasUnsavedChanges && !jobId}>
      <Form
        error={error}
        onSubmit={() => (step ? next.mutate(step) : finish.mutate(command))}
        className="flex min-h-0 flex-1 flex-col"
      >
        <div className="flex min-h-0 flex-1">
          <StepList titles={titles} current={current} />
          <DialogBody>
            {heading}
            {jobId ? <JobProgress jobId={jobId} /> : (step?.content ?? summary)}
            {!jobId && !step && <Warnings warnings={dryRun.data?.warnings} />}
            {!jobId && <ErrorNotice error={error} />}
            {!jobId && !step && !dryRun.error && finish.isIdle && (
              <ShowAsCommand command={command} />
            )}
          </DialogBody>
        </div>
        {jobId ? (
          <CloseFooter />
        ) : (
          <DialogFooter>
            <Button onClick={closeDialog}>Cancel</Button>
            {index > 0 && <Button onClick={back}>Back</Button>}
            <Button
              type="submit"
              variant="primary"
              refusal={step?.refusal}
              busy={next.isPending || finish.isPending || finish.isSuccess}
            >
              {step ? 'Next' : 'Finish'}
            </Button>
          </DialogFooter>
        )}
      </Form>
    </Dialog>
  );
}

/** Takes focus as its step appears, so that Tab goes on into the step and a reader announces it. */
function StepHeading({ children }: { children: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current!.focus(), []);
  return (
    <h3 ref={heading} tabIndex={-1} className="text-base font-semibold">
      {children}
    </h3>
  );
}

function StepList({ titles, current }: { titles: string[]; current: number }): ReactNode {
  return (
    <ol aria-label="Steps" className="flex w-56 shrink-0 flex-col gap-3 border-r bg-raised p-5">
      {titles.map((title, index) => (
        <li
          key={title}
          aria-current={index === current ? 'step' : undefined}
          className={clsx(
            'flex items-center gap-2.5',
            index === current ? 'font-semibold text-accent' : 'text-muted',
          )}
        >
          <span
            aria-hidden
            className={clsx(
              'grid size-5 shrink-0 place-items-center rounded-full border text-xs',
              index <= current ? 'border-accent bg-accent text-on-accent' : 'border-edge',
            )}
          >
            {index < current ? <Check className="size-3" strokeWidth={3} /> : index + 1}
          </span>
          {title}
        </li>
      ))}
    </ol>
  );
}
