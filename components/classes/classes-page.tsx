'use client';

import type { ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { GraduationCap, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { PlainPage } from '@/components/lab/plain-page';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog/form-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox, CheckboxGroup } from '@/components/ui/form/choices';
import { TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { EmptyState, Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { deleteAction } from '@/components/ui/table/actions';
import { numberColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable } from '@/components/ui/table/data-table';
import type { ClassSummary } from '@/lib/protocol/classes';
import { ActionDialog } from './action-dialog';

const columns: Column<ClassSummary>[] = [
  textColumn('Name', ({ name }) => name, {
    wraps: true,
    cell: ({ id, name }) => <Link to={`/classes/${id}`}>{name}</Link>,
  }),
  textColumn('State', ({ endedAt }) => (endedAt ? 'Ended' : 'Open')),
  textColumn('Opened', ({ createdAt }) => new Date(createdAt).toLocaleDateString(), {
    value: ({ createdAt }) => createdAt,
  }),
  numberColumn('Exercises', ({ exercises }) => exercises.length),
  numberColumn('Learners', ({ learnerCount }) => learnerCount),
];

function OpenClassDialog(): ReactNode {
  const router = useRouter();
  const options = useSuspenseQuery(queries.exercises()).data.map(({ name, title, model }) => ({
    value: name,
    label: title,
    hint: model,
  }));
  const draft = useDraft({ name: '', exercises: [] as string[], hidesSolutions: true });
  const create = useMutation({
    mutationFn: () => api.classes.create(draft.values),
    onSuccess: ({ id }) => router.replace(`/classes/${id}`),
  });
  return (
    <FormDialog
      title="Open a Class"
      size="large"
      submitLabel="Open"
      hasUnsavedChanges={draft.isChanged}
      onSubmit={create.mutate}
      error={create.error}
      busy={create.isPending || create.isSuccess}
    >
      <TextField label="Name" {...draft.bind('name')} />
      <Checkbox
        label="Hide the solutions"
        hint="Hints stay. You can change this during the class."
        {...draft.bind('hidesSolutions')}
      />
      <CheckboxGroup
        label="Exercises"
        className="grid grid-cols-2 gap-2"
        options={options}
        {...draft.bind('exercises')}
      />
    </FormDialog>
  );
}

function DeleteClassDialog({ item: { id, name } }: { item: ClassSummary }): ReactNode {
  return (
    <ActionDialog
      title="Delete Class"
      submitLabel="Delete"
      isDestructive
      act={() => api.classes.delete(id)}
    >
      <p className="wrap-anywhere">
        Delete <strong>{name}</strong>? Its labs and its results go with it.
      </p>
    </ActionDialog>
  );
}

export function ClassesPage(): ReactNode {
  const router = useRouter();
  const { data: classes, error } = useQuery(queries.classes());
  const isHosted = useQuery(queries.me()).data?.isHosted;
  const signOut = useMutation({
    mutationFn: () => api.classes.signOut(),
    onSuccess: () => router.replace('/sign-in'),
  });
  const actions = (
    <>
      <Link to="/labs">Labs</Link>
      {isHosted && (
        <Button variant="quiet" onClick={() => signOut.mutate()}>
          Sign out
        </Button>
      )}
    </>
  );
  return (
    <PlainPage
      title="Classes"
      help="A class has a set of exercises and a join link. Each learner who follows it gets labs of their own."
      actions={actions}
    >
      <ErrorNotice error={error ?? signOut.error} />
      {!classes && !error && <Loading />}
      {classes && (
        <>
          <DataTable
            label="Classes"
            columns={columns}
            rows={classes}
            actions={[deleteAction()]}
            toolbar={
              <Button variant="primary" icon={Plus} to={dialogParams('open')}>
                Open a Class
              </Button>
            }
            empty={
              <EmptyState
                icon={GraduationCap}
                title="No classes yet"
                hint="Open one, and share its link."
              />
            }
          />
          <RoutedDialogs
            items={classes}
            dialogs={{ open: OpenClassDialog }}
            itemDialogs={{ delete: DeleteClassDialog }}
          />
        </>
      )}
    </PlainPage>
  );
}
