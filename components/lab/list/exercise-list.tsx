import type { ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation } from '@tanstack/react-query';
import { Play, Trash2 } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { api } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { ErrorNotice } from '@/components/ui/notice';
import { consolePath, type ScenarioSummary } from '@/lib/protocol/lab';
import { DeleteScenarioDialog } from './lab-dialogs';

export function ExerciseList({ exercises }: { exercises: ScenarioSummary[] }): ReactNode {
  const router = useRouter();
  const start = useMutation({
    mutationFn: (exercise: string) => api.createLab({ exercise }),
    onSuccess: (lab) => router.push(consolePath(lab)),
  });
  return (
    <>
      <h2 id="exercises" className="mt-2 text-base font-semibold">
        Work through an exercise
      </h2>
      <ErrorNotice error={start.error} />
      <ul aria-label="Exercises" className="divide-y rounded-lg border bg-surface">
        {exercises.map(({ name, title, description, model, origin }) => (
          <li key={name} className="flex items-center gap-4 px-4 py-2.5 wrap-anywhere">
            <span className="w-28 shrink-0 text-xs text-muted">{model}</span>
            <div className="flex-1">
              <h3 className="font-semibold">{title}</h3>
              <p className="text-muted">{description}</p>
            </div>
            {origin === 'uploaded' && (
              <Button
                variant="quiet"
                icon={Trash2}
                label={`Delete ${title}`}
                to={dialogParams('delete-exercise', name)}
              />
            )}
            <Button
              icon={Play}
              aria-label={`Start ${title}`}
              busy={!start.isError && start.variables === name}
              onClick={() => start.mutate(name)}
            >
              Start
            </Button>
          </li>
        ))}
      </ul>
      <RoutedDialogs
        items={exercises.map((exercise) => ({ ...exercise, id: exercise.name }))}
        itemDialogs={{ 'delete-exercise': DeleteScenarioDialog }}
      />
    </>
  );
}
