'use client';

import type { ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import { api, queries } from '@/components/browser/queries';
import { PlainPage } from '@/components/lab/plain-page';
import { Button } from '@/components/ui/button';
import { Loading } from '@/components/ui/layout';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { formatPercent } from '@/lib/protocol/format';
import { consolePath } from '@/lib/protocol/lab';
import { RowStatus } from './row-status';

export function LearnPage(): ReactNode {
  const router = useRouter();
  const { data: me, error } = useQuery(queries.me());
  const start = useMutation({
    mutationFn: (exercise: string) => api.classes.startExercise(exercise),
    onSuccess: (lab) => router.push(consolePath(lab)),
  });
  const learner = me?.learner;
  return (
    <PlainPage
      title={learner?.className ?? 'Your exercises'}
      actions={learner && <span className="text-muted">{learner.name}</span>}
    >
      <ErrorNotice error={error ?? start.error} />
      {!me && !error && <Loading />}
      {me && !learner && (
        <Notice tone="info">
          You are not in a class. Follow the link that your instructor gave you.
        </Notice>
      )}
      {learner?.isEnded && (
        <Notice tone="info">This class has ended, and its labs are gone.</Notice>
      )}
      {learner && (
        <ul aria-label="Your exercises" className="divide-y rounded-lg border bg-surface">
          {learner.exercises.map(({ exercise, title, state, score, labId }) => (
            <li key={exercise} className="flex min-h-13 items-center gap-6 px-4 py-2.5">
              <h2 className="flex-1 font-semibold wrap-anywhere">{title}</h2>
              <span className="w-28">
                <RowStatus state={state} />
              </span>
              <span className="w-12 text-right tabular-nums">{formatPercent(score)}</span>
              {!learner.isEnded && (
                <Button
                  icon={Play}
                  className="w-24"
                  aria-label={`${labId ? 'Open' : 'Start'} ${title}`}
                  busy={!start.isError && start.variables === exercise}
                  onClick={() => start.mutate(exercise)}
                >
                  {labId ? 'Open' : 'Start'}
                </Button>
              )}
            </li>
          ))}
        </ul>
      )}
    </PlainPage>
  );
}
