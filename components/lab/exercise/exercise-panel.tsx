import { useState, type ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { clsx } from 'clsx';
import { PanelRightClose, PanelRightOpen, RotateCcw } from 'lucide-react';
import { useLabChange } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { api, queries } from '@/components/browser/queries';
import { Progress } from '@/components/ui/bars';
import { Button } from '@/components/ui/button';
import { Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { StatusIcon } from '@/components/ui/status';
import type { ExerciseView, StepView } from '@/lib/protocol/exercise';
import { OpenStep } from './open-step';
import { Prose } from './prose';

function StepItem({
  step,
  isOpen,
  hidesSolutions,
}: {
  step: StepView;
  isOpen: boolean;
  hidesSolutions: boolean;
}): ReactNode {
  const { title, passed, solution } = step;
  return (
    <li aria-current={isOpen ? 'step' : undefined} className="flex flex-col gap-2 px-4 py-3">
      <h3 className={clsx('flex gap-2 font-medium', !passed && !isOpen && 'text-muted')}>
        <StatusIcon tone={passed ? 'good' : isOpen ? 'info' : 'idle'} className="mt-0.5 size-4" />
        {title}
        {passed && <span className="sr-only">, passed</span>}
      </h3>
      {passed && solution && <Prose className="text-xs text-muted">{solution.explanation}</Prose>}
      {isOpen && <OpenStep step={step} hidesSolutions={hidesSolutions} />}
    </li>
  );
}

function StartOver({ onDone }: { onDone(): void }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const reset = useLabChange(
    (id) => api.resetLab(id),
    () => {
      setAsking(false);
      onDone();
    },
  );
  return (
    <div className="flex flex-col gap-2 border-t px-4 py-3">
      {isAsking && <p>The lab and your progress go back to the beginning.</p>}
      <ErrorNotice error={reset.error} />
      <div className="flex gap-2">
        <Button
          icon={RotateCcw}
          busy={reset.isPending}
          onClick={() => (isAsking ? reset.mutate() : setAsking(true))}
        >
          {isAsking ? 'Yes, start over' : 'Start over'}
        </Button>
        {isAsking && <Button onClick={() => setAsking(false)}>Cancel</Button>}
      </div>
    </div>
  );
}

function Steps({
  exercise: { score, steps, hidesSolutions },
}: {
  exercise: ExerciseView;
}): ReactNode {
  const [attempt, setAttempt] = useState(0);
  const open = steps.findIndex(({ passed }) => !passed);
  return (
    <>
      <div className="flex flex-col gap-1.5 border-b px-4 pb-3">
        <p role="status" className="text-xs text-muted">
          {steps.filter(({ passed }) => passed).length} of {steps.length} passed
        </p>
        <Progress label="Score" percent={Math.round(100 * score)} />
      </div>
      <div tabIndex={0} className="min-h-0 flex-1 overflow-y-auto -outline-offset-2">
        <ol key={attempt} aria-label="Steps of the exercise" className="divide-y">
          {steps.map((step, index) => (
            <StepItem
              key={index}
              step={step}
              isOpen={index === open}
              hidesSolutions={hidesSolutions}
            />
          ))}
        </ol>
        {open < 0 && (
          <div className="px-4 pb-3">
            <Notice tone="info">
              You have finished. <Link to="/labs">Choose another exercise</Link>
            </Notice>
          </div>
        )}
      </div>
      <StartOver onDone={() => setAttempt(attempt + 1)} />
    </>
  );
}

/** Beside the console, and outside what its dialogs cover, so a step can be read while it is done. */
export function ExercisePanel(): ReactNode {
  const { data, error } = useQuery(queries.exercise(useLabIdentity().id));
  const [isShown, setShown] = useState(true);
  return (
    <aside
      aria-label="Exercise"
      className={clsx(
        'flex shrink-0 flex-col border-l bg-surface wrap-anywhere',
        isShown && 'w-80 max-xl:w-68',
      )}
    >
      <div
        className={clsx(
          'flex items-start justify-between gap-2 pt-2 pb-1',
          isShown ? 'pr-2 pl-4' : 'px-1',
        )}
      >
        {isShown && <h2 className="pt-1.5 font-semibold">{data?.title}</h2>}
        <Button
          variant="quiet"
          icon={isShown ? PanelRightClose : PanelRightOpen}
          label={isShown ? 'Hide the exercise' : 'Show the exercise'}
          onClick={() => setShown(!isShown)}
        />
      </div>
      {isShown &&
        (data ? <Steps exercise={data} /> : error ? <ErrorNotice error={error} /> : <Loading />)}
    </aside>
  );
}
