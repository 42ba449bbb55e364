import { useState, type ReactNode } from 'react';
import { Lightbulb } from 'lucide-react';
import { useLabChange } from '@/components/browser/hooks';
import { api } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { StepView } from '@/lib/protocol/exercise';
import { Prose } from './prose';

export function OpenStep({
  step: { text, hints, hintCount, problems, solution },
  hidesSolutions,
}: {
  step: StepView;
  hidesSolutions: boolean;
}): ReactNode {
  const [isChecked, setChecked] = useState(false);
  const check = useLabChange(
    (id) => api.exercise(id),
    () => setChecked(true),
  );
  const ask = useLabChange((id, action: 'hint' | 'solution' | 'solve') =>
    api.actOnExercise(id, action),
  );
  const asking = (action: NonNullable<typeof ask.variables>) => ({
    busy: ask.isPending && ask.variables === action,
    onClick: () => ask.mutate(action),
  });
  return (
    <>
      <Prose>{text!}</Prose>
      {hints.map((hint) => (
        <div
          key={hint}
          role="note"
          aria-label="Hint"
          className="flex gap-2 rounded-md bg-accent-soft px-3 py-2"
        >
          <Lightbulb aria-hidden className="mt-0.5 size-4 shrink-0 text-accent" />
          <Prose>{hint}</Prose>
        </div>
      ))}
      <div aria-live="polite" className="flex flex-col gap-2 empty:hidden">
        {isChecked &&
          problems.map((problem) => (
            <Notice key={problem} tone="warn">
              {problem}
            </Notice>
          ))}
      </div>
      {solution && (
        <div role="note" aria-label="Solution" className="rounded-md border px-3 py-2">
          <Prose>{solution.explanation}</Prose>
        </div>
      )}
      <ErrorNotice error={ask.error ?? check.error} />
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" busy={check.isPending} onClick={() => check.mutate()}>
          Check
        </Button>
        {hints.length < hintCount && <Button {...asking('hint')}>Hint</Button>}
        {solution && <Button {...asking('solve')}>Do it for me</Button>}
        {!solution && !hidesSolutions && <Button {...asking('solution')}>Show solution</Button>}
      </div>
    </>
  );
}
